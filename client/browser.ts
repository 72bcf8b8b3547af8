// The extension's entry in a browser: the server is a web worker.
import { Uri, type ExtensionContext } from "vscode";
import { LanguageClient } from "vscode-languageclient/browser";
import { startClient } from "./client";

export { stopClient as deactivate } from "./client";

export function activate(context: ExtensionContext): Promise<void> {
  const worker = new Worker(Uri.joinPath(context.extensionUri, "dist/server-worker.js").toString(true));
  context.subscriptions.push({ dispose: () => worker.terminate() });
  return startClient(context, (id, name, options) => new LanguageClient(id, name, worker, options));
}
