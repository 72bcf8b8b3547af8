// The engine's results in the protocol's shapes. `traitwise check` prints them too, so this loads no LSP library.
import type * as lsp from "vscode-languageserver";
import { errorPage } from "../explain/pages";
import { LineIndex } from "../ide/line-index";
import type { Diagnostic, Location } from "../ide/results";
import type { Workspace } from "../ide/workspace";
import type { ClientSupport } from "./client-support";
import { errorPageUri } from "./extensions";

type Shown = Pick<ClientSupport, "relatedInformation" | "codeDescriptions">;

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

  location(location: Location): lsp.Location {
    return { uri: location.uri, range: this.range(location) };
  }

  /** A client that shows no related information loses little, since the message names each place too. */
  diagnostic(uri: string, diagnostic: Diagnostic, shown: Shown): lsp.Diagnostic {
    const { code } = diagnostic;
    const related = diagnostic.related.map(({ location, message }) => ({
      location: this.location(location),
      message,
    }));
    return {
      range: this.range({ uri, start: diagnostic.start, end: diagnostic.end }),
      severity: SEVERITIES[diagnostic.severity],
      code,
      codeDescription: shown.codeDescriptions && code && errorPage(code) ? { href: errorPageUri(code) } : undefined,
      source: "traitwise",
      message: diagnostic.message,
      relatedInformation: shown.relatedInformation && related.length > 0 ? related : undefined,
    };
  }

  diagnostics(uri: string, shown: Shown): lsp.Diagnostic[] {
    return this.workspace.diagnostics(uri).map((diagnostic) => this.diagnostic(uri, diagnostic, shown));
  }

  private lineIndex(uri: string): LineIndex {
    let index = this.lineIndexes.get(uri);
    if (!index) this.lineIndexes.set(uri, (index = new LineIndex(this.workspace.text(uri) ?? "")));
    return index;
  }
}
