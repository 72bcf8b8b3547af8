import { Input, query } from "../query/query";
import type { ParsedFile } from "../syntax/ast";
import { Parser } from "../syntax/parser";

export class SourceFile {
  /** Undefined where the file does not exist, or nobody has read it yet. */
  readonly text = new Input<string | undefined>(undefined);
  readonly parser = new Parser();

  constructor(readonly uri: string) {}
}

/** Gives the one `SourceFile` of each URI, whether or not such a file exists. */
export type FileLookup = (uri: string) => SourceFile;

export const parsedFile = query("parsedFile", (file: SourceFile): ParsedFile =>
  file.parser.parse(file.text.get() ?? ""),
);
