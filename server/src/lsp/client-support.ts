import type { ClientCapabilities } from "vscode-languageserver";

/** The client's capabilities that change what the server sends. */
export interface ClientSupport {
  readonly codeDescriptions: boolean;
  readonly disabledActions: boolean;
  readonly markdownHovers: boolean;
  readonly pullsDiagnostics: boolean;
  readonly refreshesDiagnostics: boolean;
  readonly relatedInformation: boolean;
  readonly versionedEdits: boolean;
  readonly watchesFiles: boolean;
}

export function clientSupport({ textDocument, workspace }: ClientCapabilities): ClientSupport {
  return {
    codeDescriptions:
      textDocument?.diagnostic?.codeDescriptionSupport ??
      textDocument?.publishDiagnostics?.codeDescriptionSupport ??
      false,
    disabledActions: textDocument?.codeAction?.disabledSupport ?? false,
    // The formats come in the client's order of preference.
    markdownHovers: textDocument?.hover?.contentFormat?.[0] === "markdown",
    pullsDiagnostics: textDocument?.diagnostic !== undefined,
    refreshesDiagnostics: workspace?.diagnostics?.refreshSupport ?? false,
    // Before version 3.18 of the protocol, clients that pull could say this only under `publishDiagnostics`.
    relatedInformation:
      textDocument?.diagnostic?.relatedInformation ?? textDocument?.publishDiagnostics?.relatedInformation ?? false,
    versionedEdits: workspace?.workspaceEdit?.documentChanges ?? false,
    watchesFiles: workspace?.didChangeWatchedFiles?.dynamicRegistration ?? false,
  };
}
