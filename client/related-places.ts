// VS Code prints a diagnostic's related places below its message, which has said each of their sentences already.
import type { Diagnostic } from "vscode";

/** Where such a sentence quotes an impl, a bound or a signature, that is enough to label the link. */
export function shortenRelatedPlaces(diagnostics: readonly Diagnostic[]): void {
  for (const related of diagnostics.flatMap((diagnostic) => diagnostic.relatedInformation ?? [])) {
    const pieces = [...related.message.matchAll(/`([^`]+)`/g)].map(([, code]) => code);
    related.message = pieces.find((code) => /^(impl|fn|type)\b|: /.test(code)) ?? related.message;
  }
}
