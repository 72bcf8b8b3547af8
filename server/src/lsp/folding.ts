import type { Connection } from "vscode-languageserver";
import { foldsOf } from "../ide/folding";
import type { Documents } from "./documents";

export function serveFolding(connection: Connection, documents: Documents): void {
  connection.onFoldingRanges(({ textDocument: { uri } }) =>
    documents.whenUnedited(uri, () => foldsOf(documents.workspace.text(uri) ?? "")),
  );
}
