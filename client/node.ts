// The extension's entry on the desktop and on remote hosts: the server is a child process.
import { fork } from "node:child_process";
import type { Connect, Message } from "../server/src/dap/messages";
import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { startClient } from "./client";

export { stopClient as deactivate } from "./client";

export function activate(context: ExtensionContext): void {
  const server = { module: context.asAbsolutePath("dist/traitwise.cjs"), args: ["lsp"], transport: TransportKind.ipc };
  const startAdapter: Connect = (onMessage, onLost) => {
    // The extension host's own flags, such as its inspector's port, are not for its children.
    const child = fork(server.module, ["dap", "--node-ipc"], {
      execArgv: [],
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    child.on("message", (message: Message) => onMessage(message));
    child.on("error", (error) => onLost(error.message)).on("exit", () => onLost("Traitwise's debugger has ended."));
    return { send: (message) => void child.send(message), close: () => void child.kill() };
  };
  startClient(context, (id, name, options) => new LanguageClient(id, name, server, options), startAdapter);
}
