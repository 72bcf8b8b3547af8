// The extension's entry in a browser: the server is a web worker.
import { Uri, type ExtensionContext } from "vscode";
import {
  BrowserMessageReader,
  BrowserMessageWriter,
  LanguageClient,
  type MessageTransports,
} from "vscode-languageclient/browser";
import { startClient } from "./client";

export { stopClient as deactivate } from "./client";

export function activate(context: ExtensionContext): void {
  let worker: Worker | undefined;
  const freshWorker = (): Promise<MessageTransports> => {
    worker?.terminate();
    worker = new Worker(Uri.joinPath(context.extensionUri, "dist/server-worker.js").toString(true));
    // VS Code wraps `Worker`, so the library would not know the worker itself for one.
    return Promise.resolve({ reader: new BrowserMessageReader(worker), writer: new BrowserMessageWriter(worker) });
  };
  context.subscriptions.push({ dispose: () => worker?.terminate() });
  startClient(context, (id, name, options) => new LanguageClient(id, name, freshWorker, options));
}
