import { SymbolKind, type Connection, type Position, type TypeHierarchyItem } from "vscode-languageserver";
import type { Relation } from "../ide/type-hierarchy";
import type { Documents } from "./documents";
import { answerAt } from "./positions";

export function serveTypeHierarchy(connection: Connection, documents: Documents): void {
  function related(uri: string, position: Position, relation: Relation): Promise<TypeHierarchyItem[] | null> {
    return answerAt(documents, { textDocument: { uri }, position }, (_, offset, converter) =>
      documents.workspace.relatedTraits(uri, offset, relation).map(({ name, extent, nameLocation }) => ({
        name,
        kind: SymbolKind.Interface,
        ...converter.location(extent),
        selectionRange: converter.range(nameLocation),
      })),
    );
  }

  const { typeHierarchy } = connection.languages;
  typeHierarchy.onPrepare(({ textDocument, position }) => related(textDocument.uri, position, "itself"));
  typeHierarchy.onSupertypes(({ item }) => related(item.uri, item.selectionRange.start, "supertraits"));
  typeHierarchy.onSubtypes(({ item }) => related(item.uri, item.selectionRange.start, "subtraits"));
}
