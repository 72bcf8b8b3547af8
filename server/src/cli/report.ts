// What `traitwise check` asks of an output format, and the format for programs.
import type { Diagnostic } from "../ide/results";
import type { Workspace } from "../ide/workspace";
import { Converter } from "../lsp/converter";
import { printableJson } from "./terminal";

export interface Report {
  /** Called once for each file, while its crate is in the workspace. */
  file(uri: string, diagnostics: readonly Diagnostic[]): void;
  end?(): void;
}

/** Gives the path under which the user knows a file. */
export type FileNamer = (uri: string) => string;

/** A link to an error's page leads nowhere outside an editor. */
const SHOWN = { relatedInformation: true, codeDescriptions: false };

export class JsonReport implements Report {
  constructor(
    private readonly workspace: Workspace,
    private readonly nameOf: FileNamer,
  ) {}

  file(uri: string, found: readonly Diagnostic[]): void {
    const converter = new Converter(this.workspace);
    const diagnostics = found.map((diagnostic) => converter.diagnostic(uri, diagnostic, SHOWN));
    process.stdout.write(`${printableJson({ file: this.nameOf(uri), diagnostics })}\n`);
  }
}
