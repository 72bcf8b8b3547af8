import type { TextDocumentPositionParams } from "vscode-languageserver";
import { Converter } from "./converter";
import type { Documents } from "./documents";

/** Answers a request about a position, once the workspace holds the text that the position counts in. */
export function answerAt<Result>(
  documents: Documents,
  { textDocument: { uri }, position }: TextDocumentPositionParams,
  answer: (uri: string, offset: number, converter: Converter) => Result,
): Promise<Result | null> {
  return documents.whenUnedited(uri, () => {
    const converter = new Converter(documents.workspace);
    return answer(uri, converter.offset(uri, position), converter);
  });
}
