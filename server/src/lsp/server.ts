// The language server, apart from its transport: cli/lsp-command.ts and worker.ts each give it a connection,
// behind a `Gate`.
import {
  CodeActionKind,
  DidChangeWatchedFilesNotification,
  ErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
  WatchKind,
  type Connection,
  type ServerCapabilities,
} from "vscode-languageserver";
import { version } from "../../../package.json";
import { serveBorrows } from "./borrows";
import { serveBuiltInFiles } from "./built-in-files";
import { clientSupport, type ClientSupport } from "./client-support";
import { APPLY_EDIT_COMMAND, serveCodeActions } from "./code-actions";
import { serveCodeLenses } from "./code-lens";
import { serveCompletion } from "./completion";
import { serveDiagnostics } from "./diagnostics";
import { Documents } from "./documents";
import { serveMacroExpansion } from "./expand-macro";
import { FileSource } from "./file-source";
import { serveFolding } from "./folding";
import { serveFormatting } from "./formatting";
import { serveHighlights } from "./highlights";
import { serveHovers } from "./hover";
import { serveInlayHints } from "./inlay-hints";
import { serveNavigation } from "./navigation";
import { OpenFiles } from "./open-files";
import { servePrograms } from "./programs";
import { progressOn } from "./progress";
import { serveRename } from "./rename";
import { isOnDisk, savedFiles } from "./saved-files";
import { serveSelectionRanges } from "./selection-ranges";
import { SEMANTIC_TOKENS_LEGEND, serveSemanticTokens } from "./semantic-tokens";
import { Settings } from "./settings";
import { serveSignatureHelp } from "./signature-help";
import { Slices } from "./slices";
import { serveSymbols } from "./symbols";
import { serveTypeHierarchy } from "./type-hierarchy";
import { serveWhy } from "./why";

/**
 * Serves one client. `disk` has the `file:` URIs where there is one; the client is asked for all others. `onLongText` is
 * called before such a text is read.
 */
export function serve(connection: Connection, disk?: FileSource, onLongText?: () => void): void {
  let support: ClientSupport | undefined;

  connection.onInitialize((params) => {
    const { capabilities } = params;
    support = clientSupport(capabilities);
    const progress = progressOn(connection, support.progress);
    const isUnwatched = disk && !support.watchesFiles ? isOnDisk : undefined;
    const files = new OpenFiles(connection, savedFiles(connection, disk), isUnwatched, () => {
      onLongText?.();
      return progress("Reading");
    });
    const documents = new Documents(files, new Slices(progress));
    serveDiagnostics(connection, documents, support);
    serveHovers(connection, documents, support);
    serveCodeActions(connection, documents, support);
    serveCompletion(connection, documents, support);
    serveSignatureHelp(connection, documents, support);
    serveInlayHints(connection, documents, support, new Settings(connection, params));
    serveFolding(connection, documents);
    serveSelectionRanges(connection, documents);
    serveFormatting(connection, documents);
    serveNavigation(connection, documents);
    serveHighlights(connection, documents);
    serveSymbols(connection, documents, support);
    serveTypeHierarchy(connection, documents);
    serveRename(connection, documents, support);
    serveSemanticTokens(connection, documents);
    serveCodeLenses(connection, documents, support);
    serveWhy(connection, documents);
    serveBorrows(connection, documents);
    serveMacroExpansion(connection, documents);
    servePrograms(connection, documents);
    serveBuiltInFiles(connection, documents);
    return { capabilities: serverCapabilities(support), serverInfo: { name: "traitwise", version } };
  });

  connection.onInitialized(() => {
    if (!support?.watchesFiles) return;
    // Of a folder that is moved or deleted, a client may report only the folder.
    const watchers = [
      { globPattern: "**/*.{trait,rs}" },
      { globPattern: "**/*", kind: WatchKind.Create | WatchKind.Delete },
    ];
    connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers })
      .catch((error: unknown) => connection.console.warn(`Could not watch files: ${String(error)}`));
  });

  connection.onRequest(
    (method) => new ResponseError(ErrorCodes.MethodNotFound, `Traitwise does not answer ${method}.`),
  );

  connection.listen();
}

function serverCapabilities(support: ClientSupport): ServerCapabilities {
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    hoverProvider: true,
    completionProvider: { triggerCharacters: [".", ":"] },
    signatureHelpProvider: { triggerCharacters: ["(", ","] },
    inlayHintProvider: true,
    foldingRangeProvider: true,
    selectionRangeProvider: true,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    definitionProvider: true,
    declarationProvider: true,
    implementationProvider: true,
    typeDefinitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    documentSymbolProvider: true,
    workspaceSymbolProvider: true,
    typeHierarchyProvider: true,
    renameProvider: support.preparesRename ? { prepareProvider: true } : true,
    semanticTokensProvider: { legend: SEMANTIC_TOKENS_LEGEND, full: true },
    codeLensProvider: {},
    codeActionProvider: support.actionsAsCommands || {
      codeActionKinds: [CodeActionKind.QuickFix, CodeActionKind.RefactorRewrite],
    },
    executeCommandProvider: support.actionsAsCommands ? { commands: [APPLY_EDIT_COMMAND] } : undefined,
    diagnosticProvider: support.pullsDiagnostics
      ? { interFileDependencies: true, workspaceDiagnostics: false }
      : undefined,
  };
}
