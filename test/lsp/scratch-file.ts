// A new file for each case, so that the tests of a feature can share one server.
import type { Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Client } from "./client";

export type ScratchFile = ReturnType<typeof describeFile>;

let count = 0;

/** Opens the text without its `‸`, which marks the cursor, and closes it after `work`. */
export async function withFile<Result>(
  client: Client,
  marked: string,
  work: (file: ScratchFile) => Promise<Result>,
  name = `scratch${++count}.trait`,
) {
  const file = describeFile(client.uri(name), marked);
  await client.open(name, file.text);
  try {
    return await work(file);
  } finally {
    await client.close(name);
  }
}

function describeFile(uri: string, marked: string) {
  const text = marked.replace("‸", "");
  const document = TextDocument.create(uri, "traitwise", 0, text);
  return {
    text,
    textDocument: { uri },
    position: document.positionAt(marked.indexOf("‸")),
    whole: { start: document.positionAt(0), end: document.positionAt(text.length) },
    positionAt: (offset: number) => document.positionAt(offset),
    textIn: (range: Range) => document.getText(range),
    edited: (edits: TextEdit[]) => TextDocument.applyEdits(document, edits),
  };
}
