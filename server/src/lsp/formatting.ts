import type { Connection, DocumentFormattingParams, Range, TextEdit } from "vscode-languageserver";
import { formatEdits } from "../ide/formatting/format";
import { Converter } from "./converter";
import type { Documents } from "./documents";
import { isStdUri } from "./extensions";

export function serveFormatting(connection: Connection, documents: Documents): void {
  function format(
    { textDocument: { uri }, options }: DocumentFormattingParams,
    range?: Range,
  ): Promise<TextEdit[] | null> {
    return documents.whenUnedited(uri, () => {
      if (isStdUri(uri)) return [];
      const converter = new Converter(documents.workspace);
      const span = range && { start: converter.offset(uri, range.start), end: converter.offset(uri, range.end) };
      return formatEdits(documents.workspace.text(uri) ?? "", options, span).map((edit) => ({
        range: converter.range({ uri, ...edit }),
        newText: edit.text,
      }));
    });
  }

  connection.onDocumentFormatting((params) => format(params));
  connection.onDocumentRangeFormatting((params) => format(params, params.range));
}
