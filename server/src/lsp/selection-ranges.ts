import type { Connection, SelectionRange } from "vscode-languageserver";
import { Converter } from "./converter";
import type { Documents } from "./documents";

export function serveSelectionRanges(connection: Connection, documents: Documents): void {
  connection.onSelectionRanges(({ textDocument: { uri }, positions }) =>
    documents.whenUnedited(uri, () => {
      const converter = new Converter(documents.workspace);
      const offsets = positions.map((position) => converter.offset(uri, position));
      return documents.workspace
        .selectionRanges(uri, offsets)
        .map((chain) =>
          chain
            .map((span): SelectionRange => ({ range: converter.range({ uri, ...span }) }))
            .reduceRight((parent, { range }) => ({ range, parent })),
        );
    }),
  );
}
