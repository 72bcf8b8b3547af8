import {
  CodeActionKind,
  type CodeAction,
  type Connection,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Fix } from "../ide/results";
import type { ClientSupport } from "./client-support";
import { Converter } from "./converter";
import type { Documents } from "./documents";
import { isStdUri } from "./extensions";

export function serveCodeActions(connection: Connection, documents: Documents, support: ClientSupport): void {
  function workspaceEdit(fix: Fix, converter: Converter): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = {};
    for (const edit of fix.edits) (changes[edit.uri] ??= []).push({ range: converter.range(edit), newText: edit.text });
    if (!support.versionedEdits) return { changes };
    // With a version, the client refuses a fix for a text that has changed since.
    return {
      documentChanges: Object.entries(changes).map(([uri, edits]) => ({
        textDocument: { uri, version: documents.version(uri) ?? null },
        edits,
      })),
    };
  }

  connection.onCodeAction(({ textDocument: { uri }, range, context }) =>
    documents.whenUnedited(uri, (): CodeAction[] => {
      if (isStdUri(uri) || !asksForQuickFixes(context.only)) return [];
      const converter = new Converter(documents.workspace);
      const span = { start: converter.offset(uri, range.start), end: converter.offset(uri, range.end) };
      return documents.workspace.fixes(uri, span).map((fix) => ({
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [converter.diagnostic(uri, fix.diagnostic, support.relatedInformation)],
        isPreferred: fix.preferred,
        edit: workspaceEdit(fix, converter),
      }));
    }),
  );
}

function asksForQuickFixes(only: readonly CodeActionKind[] | undefined): boolean {
  return only?.some((kind) => kind === CodeActionKind.QuickFix || kind === CodeActionKind.Empty) ?? true;
}
