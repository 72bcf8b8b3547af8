// `traitwise lsp`: the server's entry point under Node, for the VS Code extension as for any other editor.
import { createConnection, IPCMessageReader, IPCMessageWriter } from "vscode-languageserver/node";
import { serve } from "../lsp/server";
import { readModule } from "./disk";
import { InputError } from "./exit-status";

/** The library reads `--clientProcessId` from the arguments by itself. */
export interface LspOptions {
  readonly nodeIpc?: boolean;
}

export function lsp({ nodeIpc }: LspOptions): void {
  if (nodeIpc && !process.send) throw new InputError("--node-ipc needs a parent process with an IPC channel");
  const connection = nodeIpc
    ? createConnection(new IPCMessageReader(process), new IPCMessageWriter(process))
    : createConnection(process.stdin, process.stdout);
  serve(connection, readModule);
}
