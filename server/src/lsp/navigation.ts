// The requests that lead from a position to a list of locations.
import type * as lsp from "vscode-languageserver";
import type { Location } from "../ide/results";
import type { Documents } from "./documents";
import { answerAt } from "./positions";

export function serveNavigation(connection: lsp.Connection, documents: Documents): void {
  const { workspace } = documents;
  const locations = (
    params: lsp.TextDocumentPositionParams,
    find: (uri: string, offset: number) => Location[],
  ): Promise<lsp.Location[] | null> =>
    answerAt(documents, params, (uri, offset, converter) =>
      find(uri, offset).map((found) => converter.location(found)),
    );

  connection.onDefinition((params) => locations(params, (uri, offset) => workspace.definitions(uri, offset)));
  connection.onDeclaration((params) => locations(params, (uri, offset) => workspace.declarations(uri, offset)));
  connection.onImplementation((params) => locations(params, (uri, offset) => workspace.implementations(uri, offset)));
  connection.onTypeDefinition((params) => locations(params, (uri, offset) => workspace.typeDefinitions(uri, offset)));
  connection.onReferences((params) =>
    locations(params, (uri, offset) => workspace.references(uri, offset, params.context.includeDeclaration)),
  );
}
