import {
  CodeActionKind,
  type CodeAction,
  type Connection,
  type TextEdit,
  type WorkspaceEdit,
} from "vscode-languageserver";
import type { Fix } from "../ide/results";
import type { Span } from "../syntax/ast";
import type { ClientSupport } from "./client-support";
import { Converter } from "./converter";
import type { Documents } from "./documents";
import { isStdUri } from "./extensions";

export function serveCodeActions(connection: Connection, documents: Documents, support: ClientSupport): void {
  function workspaceEdit(change: Pick<Fix, "edits">, converter: Converter): WorkspaceEdit {
    const changes: Record<string, TextEdit[]> = {};
    for (const edit of change.edits)
      (changes[edit.uri] ??= []).push({ range: converter.range(edit), newText: edit.text });
    if (!support.versionedEdits) return { changes };
    // With a version, the client refuses a fix for a text that has changed since.
    return {
      documentChanges: Object.entries(changes).map(([uri, edits]) => ({
        textDocument: { uri, version: documents.version(uri) ?? null },
        edits,
      })),
    };
  }

  function quickFixes(uri: string, span: Span, converter: Converter): CodeAction[] {
    return documents.workspace.fixes(uri, span).map((fix) => ({
      title: fix.title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [converter.diagnostic(uri, fix.diagnostic, support)],
      isPreferred: fix.preferred,
      edit: workspaceEdit(fix, converter),
    }));
  }

  function refactorings(uri: string, span: Span, converter: Converter): CodeAction[] {
    return documents.workspace.refactorings(uri, span).flatMap((refactoring): CodeAction[] => {
      const { title, disabledReason: reason } = refactoring;
      const kind = CodeActionKind.RefactorRewrite;
      if (reason === undefined) return [{ title, kind, edit: workspaceEdit(refactoring, converter) }];
      return support.disabledActions ? [{ title, kind, disabled: { reason } }] : [];
    });
  }

  connection.onCodeAction(({ textDocument: { uri }, range, context: { only } }) =>
    documents.whenUnedited(uri, (): CodeAction[] => {
      if (isStdUri(uri)) return [];
      const converter = new Converter(documents.workspace);
      const span = { start: converter.offset(uri, range.start), end: converter.offset(uri, range.end) };
      return [
        ...(isAskedFor(CodeActionKind.QuickFix, only) ? quickFixes(uri, span, converter) : []),
        ...(isAskedFor(CodeActionKind.RefactorRewrite, only) ? refactorings(uri, span, converter) : []),
      ];
    }),
  );
}

/** Kinds form a hierarchy: asking for `refactor` asks for `refactor.rewrite` too. */
function isAskedFor(kind: CodeActionKind, only: readonly CodeActionKind[] | undefined): boolean {
  return only?.some((asked) => asked === CodeActionKind.Empty || `${kind}.`.startsWith(`${asked}.`)) ?? true;
}
