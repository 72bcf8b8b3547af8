// The extension's entry on the desktop and on remote hosts: the server is a child process.
import type { ExtensionContext } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";
import { startClient } from "./client";

export { stopClient as deactivate } from "./client";

export function activate(context: ExtensionContext): void {
  const server = { module: context.asAbsolutePath("dist/traitwise.mjs"), args: ["lsp"], transport: TransportKind.ipc };
  startClient(context, (id, name, options) => new LanguageClient(id, name, server, options));
}
