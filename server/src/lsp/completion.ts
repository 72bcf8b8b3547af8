import {
  CancellationToken,
  CompletionItemKind,
  CompletionTriggerKind,
  InsertTextFormat,
  InsertTextMode,
  MarkupKind,
  type CompletionItem,
  type Connection,
  type Range,
} from "vscode-languageserver";
import type { Completion, CompletionKind, Template } from "../ide/completion/candidate";
import { primeCompletions } from "../ide/completion/priming";
import { escapeDocumentation } from "../ide/hover/markdown";
import type { ClientSupport } from "./client-support";
import { Converter } from "./converter";
import type { Documents } from "./documents";

const KINDS: Record<CompletionKind, CompletionItemKind> = {
  variable: CompletionItemKind.Variable,
  field: CompletionItemKind.Field,
  method: CompletionItemKind.Method,
  function: CompletionItemKind.Function,
  constant: CompletionItemKind.Constant,
  struct: CompletionItemKind.Struct,
  enum: CompletionItemKind.Enum,
  variant: CompletionItemKind.EnumMember,
  trait: CompletionItemKind.Interface,
  type: CompletionItemKind.Class,
  parameter: CompletionItemKind.TypeParameter,
  module: CompletionItemKind.Module,
  macro: CompletionItemKind.Function,
  keyword: CompletionItemKind.Keyword,
  snippet: CompletionItemKind.Snippet,
};

const IDLE_MILLISECONDS = 1500;

export function serveCompletion(connection: Connection, documents: Documents, support: ClientSupport): void {
  function convert(completion: Completion, range: Range, converter: Converter): CompletionItem {
    const { label, kind, rank, text = label, origin, detail, documentation, imports } = completion;
    const template = support.snippets ? completion.template : undefined;
    const newText = template ? snippetOf(template) : text;
    return {
      label,
      kind: KINDS[kind],
      sortText: `${rank}${label}`,
      labelDetails: support.labelDetails && origin ? { description: origin } : undefined,
      detail: origin && !support.labelDetails ? `${detail} (${origin})` : detail,
      documentation:
        documentation && support.markdownCompletions
          ? { kind: MarkupKind.Markdown, value: escapeDocumentation(documentation) }
          : documentation,
      textEdit: { range, newText },
      insertTextFormat: template && InsertTextFormat.Snippet,
      // Plain text has its indentation already.
      insertTextMode: !template && /[\r\n]/.test(newText) ? InsertTextMode.asIs : undefined,
      additionalTextEdits: imports?.map((edit) => ({ range: converter.range(edit), newText: edit.text })),
    };
  }

  primeWhenIdle(documents);
  connection.onCompletion(({ textDocument: { uri }, position, context }) =>
    documents.whenUnedited(uri, () => {
      const { workspace } = documents;
      const converter = new Converter(workspace);
      const offset = converter.offset(uri, position);
      // The `:` of an annotation and the `..` of a range are no request for a list.
      const isTriggered = context?.triggerKind === CompletionTriggerKind.TriggerCharacter;
      if (isTriggered && !/^(::|[^.]\.)$/.test(workspace.text(uri)?.slice(offset - 2, offset) ?? "")) return null;
      const found = workspace.completions(uri, offset);
      if (!found) return null;
      const range = converter.range({ uri, start: found.start, end: found.end });
      // The protocol lets a completion replace text only on the cursor's line.
      if (range.start.line !== range.end.line) return null;
      return found.items
        .filter(({ kind }) => support.snippets || kind !== "snippet")
        .map((completion) => convert(completion, range, converter));
    }),
  );
}

function primeWhenIdle(documents: Documents): void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  const listener = documents.files.onDidChange(() => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      listener.dispose();
      // A completion that is asked for will meet the same failure, and report it.
      documents.inSteps(CancellationToken.None, primeCompletions).catch(() => {});
    }, IDLE_MILLISECONDS);
  });
}

function snippetOf(template: Template): string {
  const escape = (text: string): string => text.replace(/[$}\\]/g, "\\$&");
  let stops = 0;
  return template
    .map((part) => {
      if (typeof part === "string") return escape(part);
      return part.placeholder === "" ? `\${${++stops}}` : `\${${++stops}:${escape(part.placeholder)}}`;
    })
    .join("");
}
