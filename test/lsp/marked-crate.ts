// One server for a suite, and a fresh crate for each question. In a source, `$0` is the cursor and `«…»` marks a span.
import type * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { CAPABLE, Client } from "./client";

/** A lone text is `main.trait`. */
export type Sources = string | Record<string, string>;

export class MarkedCrate {
  private static count = 0;
  readonly folder = `memory:/crate-${MarkedCrate.count++}/`;
  readonly documents = new Map<string, TextDocument>();
  /** In the order of the sources. */
  readonly marked: lsp.Location[] = [];
  cursor = { textDocument: { uri: `${this.folder}main.trait` }, position: { line: 0, character: 0 } };

  constructor(
    readonly client: Client,
    sources: Sources,
  ) {
    for (const [name, source] of Object.entries(typeof sources === "string" ? { "main.trait": sources } : sources)) {
      const uri = this.folder + name;
      const document = TextDocument.create(uri, "traitwise", 0, withoutMarks(source));
      const at = (index: number) => document.positionAt(withoutMarks(source.slice(0, index)).length);
      this.documents.set(uri, document);
      if (source.includes("$0")) this.cursor = { textDocument: { uri }, position: at(source.indexOf("$0")) };
      for (const { index, 0: text } of source.matchAll(/«[^»]*»/g))
        this.marked.push({ uri, range: { start: at(index), end: at(index + text.length) } });
    }
  }

  /** Sends a request such as "definition", about the cursor. */
  ask<Result>(method: string, params: object = {}) {
    return this.client.connection.sendRequest<Result>(`textDocument/${method}`, { ...this.cursor, ...params });
  }

  async textAt({ uri, range }: lsp.Location) {
    const source = () => this.client.connection.sendRequest<{ text: string }>("traitwise/stdSource", { uri });
    return (this.documents.get(uri) ?? TextDocument.create(uri, "", 0, (await source()).text)).getText(range);
  }
}

function withoutMarks(source: string) {
  return source.replace(/\$0|[«»]/g, "");
}

/** Call it in a `describe`. Opening a crate closes the one before. */
export function crateOpener(capabilities = CAPABLE) {
  let client: Client;
  let last: MarkedCrate | undefined;
  before(async () => void (client = await Client.start({}, capabilities)));
  after(Client.stopAll);
  return async (sources: Sources) => {
    for (const uri of last?.documents.keys() ?? []) await client.close(uri);
    last = new MarkedCrate(client, sources);
    for (const [uri, document] of last.documents) await client.open(uri, document.getText());
    return last;
  };
}
