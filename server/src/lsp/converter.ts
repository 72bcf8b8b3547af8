// The engine's results in the protocol's shapes. `traitwise check` prints them too, so this loads no LSP library.
import type * as lsp from "vscode-languageserver";
import { LineIndex } from "../ide/line-index";
import type { Diagnostic, Location } from "../ide/results";
import type { Workspace } from "../ide/workspace";

const SEVERITIES: Record<Diagnostic["severity"], lsp.DiagnosticSeverity> = { error: 1, warning: 2 };

/** It remembers where lines start, so it must not outlive an edit: make one for each answer. */
export class Converter {
  private readonly lineIndexes = new Map<string, LineIndex>();

  constructor(private readonly workspace: Workspace) {}

  offset(uri: string, position: lsp.Position): number {
    return this.lineIndex(uri).offset(position);
  }

  range({ uri, start, end }: Location): lsp.Range {
    const index = this.lineIndex(uri);
    return { start: index.position(start), end: index.position(end) };
  }

  /** For a client that shows no related information, the related places become lines of the message. */
  diagnostic(uri: string, diagnostic: Diagnostic, showsRelated: boolean): lsp.Diagnostic {
    const related = diagnostic.related.map(({ location, message }) => ({
      location: { uri: location.uri, range: this.range(location) },
      message,
    }));
    const extraLines = showsRelated ? [] : related.map((place) => describePlace(place, uri));
    return {
      range: this.range({ uri, start: diagnostic.start, end: diagnostic.end }),
      severity: SEVERITIES[diagnostic.severity],
      code: diagnostic.code,
      source: "traitwise",
      message: [diagnostic.message, ...extraLines].join("\n"),
      relatedInformation: showsRelated && related.length > 0 ? related : undefined,
    };
  }

  diagnostics(uri: string, showsRelated: boolean): lsp.Diagnostic[] {
    return this.workspace.diagnostics(uri).map((diagnostic) => this.diagnostic(uri, diagnostic, showsRelated));
  }

  private lineIndex(uri: string): LineIndex {
    let index = this.lineIndexes.get(uri);
    if (!index) this.lineIndexes.set(uri, (index = new LineIndex(this.workspace.text(uri) ?? "")));
    return index;
  }
}

function describePlace({ location, message }: lsp.DiagnosticRelatedInformation, fromUri: string): string {
  const file = location.uri === fromUri ? "" : `${location.uri.slice(location.uri.lastIndexOf("/") + 1)}, `;
  return `${file}line ${location.range.start.line + 1}: ${message}`;
}
