// What both entries share: the connection to the server, and the two requests that Traitwise adds to the protocol.
import { Uri, workspace, type ExtensionContext } from "vscode";
import type { BaseLanguageClient, LanguageClientOptions } from "vscode-languageclient";
import { decodeSource } from "../server/src/lsp/decode";
import {
  READ_FILE_REQUEST,
  STD_SCHEME,
  STD_SOURCE_REQUEST,
  type FileParams,
  type FileResult,
} from "../server/src/lsp/extensions";
import { registerHoverLinks, withWorkingLinks } from "./hover-links";

type ClientFactory = (id: string, name: string, options: LanguageClientOptions) => BaseLanguageClient;

let running: BaseLanguageClient | undefined;

export async function startClient(context: ExtensionContext, createClient: ClientFactory): Promise<void> {
  const client = createClient("traitwise", "Traitwise", {
    documentSelector: [{ language: "traitwise" }],
    middleware: {
      provideHover: async (document, position, token, next) => {
        const hover = await next(document, position, token);
        return hover && withWorkingLinks(hover);
      },
    },
  });
  context.subscriptions.push(
    client.onRequest(READ_FILE_REQUEST, readFile),
    workspace.registerTextDocumentContentProvider(STD_SCHEME, {
      provideTextDocumentContent: async (uri) => {
        const params: FileParams = { uri: uri.toString() };
        return (await client.sendRequest<FileResult>(STD_SOURCE_REQUEST, params))?.text;
      },
    }),
    registerHoverLinks(),
  );
  running = client;
  await client.start();
}

export async function stopClient(): Promise<void> {
  await running?.stop();
}

async function readFile({ uri }: FileParams): Promise<FileResult> {
  try {
    const text = decodeSource(await workspace.fs.readFile(Uri.parse(uri)));
    return text === undefined ? null : { text };
  } catch {
    // The server tries each place where a module could be, so most of its guesses name no file.
    return null;
  }
}
