// Decides when the server runs, and which documents it is given.
import { commands, languages, workspace, type Disposable, type TextDocument } from "vscode";
import type { BaseLanguageClient } from "vscode-languageclient";

const RUST_FILES_SETTING = "traitwise.checkRustFiles";

export function servedDocuments(): { language: string }[] {
  const servesRust = workspace.getConfiguration().get<boolean>(RUST_FILES_SETTING) === true;
  return [{ language: "traitwise" }, ...(servesRust ? [{ language: "rust" }] : [])];
}

/** The extension wakes for every Rust file, to look at its setting. No server starts until there is work for one. */
export function controlServer(client: BaseLanguageClient): Disposable[] {
  let lastChange = Promise.resolve();

  /** A client cannot be stopped while it starts, so changes wait for each other. It shows its own failures. */
  function inTurn(change: () => Promise<void>): Promise<void> {
    return (lastChange = lastChange.then(change).catch((error: unknown) => client.outputChannel.error(String(error))));
  }

  async function startFor(documents: readonly TextDocument[]): Promise<void> {
    if (client.isRunning() || !documents.some((document) => languages.match(servedDocuments(), document))) return;
    // The client reads this at each start.
    client.clientOptions.documentSelector = servedDocuments();
    await client.start();
    client.outputChannel.info(`Traitwise ${client.initializeResult?.serverInfo?.version} is running.`);
  }

  function restart(): Promise<void> {
    // The client tells the server of a changed setting too, and must not find it stopping.
    void inTurn(() => new Promise((resume) => setTimeout(resume)));
    // A server that hangs does not answer the request to stop, and is the very one that needs a restart.
    void inTurn(() => client.stop());
    return inTurn(() => startFor(workspace.textDocuments));
  }

  void inTurn(() => startFor(workspace.textDocuments));
  return [
    workspace.onDidOpenTextDocument((document) => inTurn(() => startFor([document]))),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration(RUST_FILES_SETTING) && restart()),
    commands.registerCommand("traitwise.restartServer", restart),
    commands.registerCommand("traitwise.showOutput", () => client.outputChannel.show(true)),
  ];
}
