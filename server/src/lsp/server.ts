// The language server, apart from its transport: cli/lsp-command.ts and worker.ts each give it a connection.
import {
  CodeActionKind,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  type Connection,
  type ServerCapabilities,
} from "vscode-languageserver";
import { version } from "../../../package.json";
import { serveBuiltInFiles } from "./built-in-files";
import { clientSupport, type ClientSupport } from "./client-support";
import { serveCodeActions } from "./code-actions";
import { serveDiagnostics } from "./diagnostics";
import { Documents } from "./documents";
import { READ_FILE_REQUEST, type FileParams, type FileResult } from "./extensions";
import { serveHovers } from "./hover";
import type { ReadFile } from "./module-files";
import { serveWhy } from "./why";

/** Serves one client. `readDisk` reads `file:` URIs where there is a disk; the client is asked for all others. */
export function serve(connection: Connection, readDisk?: ReadFile): void {
  let support: ClientSupport | undefined;

  async function readSaved(uri: string): Promise<string | undefined> {
    try {
      if (readDisk && uri.startsWith("file:")) return await readDisk(uri);
      return (await connection.sendRequest<FileResult>(READ_FILE_REQUEST, { uri } satisfies FileParams))?.text;
    } catch (error) {
      connection.console.warn(`Taking ${uri} as missing: ${error instanceof Error ? error.message : String(error)}`);
      return undefined;
    }
  }

  connection.onInitialize(({ capabilities }) => {
    support = clientSupport(capabilities);
    const documents = new Documents(connection, readSaved);
    serveDiagnostics(connection, documents, support);
    serveHovers(connection, documents, support);
    serveCodeActions(connection, documents, support);
    serveWhy(connection, documents);
    serveBuiltInFiles(connection, documents);
    return { capabilities: serverCapabilities(support), serverInfo: { name: "traitwise", version } };
  });

  connection.onInitialized(() => {
    if (!support?.watchesFiles) return;
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: "**/*.{trait,rs}" }] })
      .catch((error: unknown) => connection.console.warn(`Could not watch files: ${String(error)}`));
  });

  connection.onRequest((method) =>
    support
      ? new ResponseError(ErrorCodes.MethodNotFound, `Traitwise does not answer ${method}.`)
      : new ResponseError(ErrorCodes.ServerNotInitialized, "The first request must be initialize."),
  );

  connection.listen();
}

function serverCapabilities(support: ClientSupport): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite] },
    diagnosticProvider: support.pullsDiagnostics
      ? { interFileDependencies: true, workspaceDiagnostics: false }
      : undefined,
  };
}
