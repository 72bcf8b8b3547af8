// An editor's side of a real connection to the built server.
import { fork } from "node:child_process";
import { EventEmitter, once } from "node:events";
import path from "node:path";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver/node";
import type { WhyResult } from "../../server/src/lsp/extensions";
import { COMMAND, folderWith, type Files } from "../cli/command";

export const CAPABLE: lsp.ClientCapabilities = {
  experimental: { traitwise: { servesStd: true, showsLocations: true } },
  textDocument: { hover: { contentFormat: ["markdown"] }, diagnostic: { relatedInformation: true } },
  workspace: {
    workspaceEdit: { documentChanges: true },
    diagnostics: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: true },
  },
};

export const range = lsp.Range.create;

export class Client {
  private static readonly running: Client[] = [];
  readonly folder;
  readonly process;
  readonly connection;
  /** What `traitwise/readFile` finds, by URI. */
  readonly virtualFiles = new Map<string, string>();
  private readonly inbox: { method: string; params: unknown }[] = [];
  private readonly arrivals = new EventEmitter();
  private version = 0;

  static async start(files: Files = {}, capabilities = CAPABLE) {
    const client = new Client(files);
    await client.initialize(capabilities);
    return client;
  }

  static stopAll() {
    for (const client of Client.running.splice(0)) {
      client.connection.dispose();
      client.process.kill();
    }
  }

  constructor(files: Files = {}, transport: "--stdio" | "--node-ipc" = "--stdio", execArgv: string[] = []) {
    Client.running.push(this);
    this.folder = folderWith(files);
    const env = { ...process.env, XDG_CACHE_HOME: path.join(this.folder, "cache") };
    const server = fork(COMMAND, ["lsp", transport], { env, execArgv, stdio: ["pipe", "pipe", "inherit", "ipc"] });
    this.process = server;
    this.connection =
      transport === "--stdio"
        ? lsp.createMessageConnection(server.stdout!, server.stdin!)
        : lsp.createMessageConnection(new lsp.IPCMessageReader(server), new lsp.IPCMessageWriter(server));
    const receive = (method: string, params: unknown) => {
      this.inbox.push({ method, params });
      this.arrivals.emit("message");
    };
    this.connection.onNotification(receive);
    this.connection.onRequest((method, params) => (receive(method, params), null));
    this.connection.onRequest("traitwise/readFile", ({ uri }) =>
      this.virtualFiles.has(uri) ? { text: this.virtualFiles.get(uri) } : null,
    );
    this.connection.listen();
  }

  async initialize(capabilities = CAPABLE) {
    const params = { processId: process.pid, rootUri: null, capabilities };
    const result = await this.connection.sendRequest(lsp.InitializeRequest.type, params);
    await this.connection.sendNotification(lsp.InitializedNotification.type, {});
    return result;
  }

  /** A name with a scheme is a URI already. Any other is a file in the client's folder. */
  uri(name: string) {
    return name.includes(":") ? name : pathToFileURL(path.join(this.folder, name)).href;
  }

  open(name: string, text: string) {
    const textDocument = { uri: this.uri(name), languageId: "traitwise", version: ++this.version, text };
    return this.connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, { textDocument });
  }

  edit(name: string, range: lsp.Range, text: string) {
    return this.connection.sendNotification(lsp.DidChangeTextDocumentNotification.type, {
      textDocument: { uri: this.uri(name), version: ++this.version },
      contentChanges: [{ range, text }],
    });
  }

  close(name: string) {
    return this.connection.sendNotification(lsp.DidCloseTextDocumentNotification.type, this.document(name));
  }

  async diagnostics(name: string) {
    const report = await this.connection.sendRequest(lsp.DocumentDiagnosticRequest.type, this.document(name));
    return (report as lsp.FullDocumentDiagnosticReport).items;
  }

  async codes(name: string) {
    return (await this.diagnostics(name)).map((diagnostic) => diagnostic.code);
  }

  async hover(name: string, line: number, character: number) {
    const params = { ...this.document(name), position: { line, character } };
    const hover = await this.connection.sendRequest(lsp.HoverRequest.type, params);
    return hover as (lsp.Hover & { contents: lsp.MarkupContent }) | null;
  }

  why(name: string, line: number, character: number) {
    const params = { ...this.document(name), position: { line, character } };
    return this.connection.sendRequest<WhyResult>("traitwise/why", params);
  }

  async codeActions(name: string, range: lsp.Range, only?: string[]) {
    const params = { ...this.document(name), range, context: { diagnostics: [], only } };
    return (await this.connection.sendRequest(lsp.CodeActionRequest.type, params)) as lsp.CodeAction[];
  }

  /** Takes the first such message that the server has sent unasked, and waits for one if need be. */
  async received<Params>(method: string, matches: (params: Params) => boolean = () => true) {
    for (;;) {
      const index = this.inbox.findIndex((message) => message.method === method && matches(message.params as Params));
      if (index >= 0) return this.inbox.splice(index, 1)[0].params as Params;
      await once(this.arrivals, "message");
    }
  }

  /** The messages of this kind that the server has sent unasked so far, and that nobody has taken. */
  unread(method: string) {
    return this.inbox.filter((message) => message.method === method).map((message) => message.params);
  }

  published(name: string) {
    const isAboutFile = ({ uri }: lsp.PublishDiagnosticsParams) => uri === this.uri(name);
    return this.received("textDocument/publishDiagnostics", isAboutFile);
  }

  private document(name: string) {
    return { textDocument: { uri: this.uri(name) } };
  }
}
