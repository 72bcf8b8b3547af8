import { shapes } from "../../generated/shapes";
import { Input, query } from "../query/query";
import type { ParsedFile } from "../syntax/ast";
import { useKnownShapes } from "../syntax/grammar/matcher";
import { ExpandedText } from "../syntax/macros/expanded-text";
import { Parser } from "../syntax/parser";
import { STRUCTURE } from "./input-lanes";

useKnownShapes(shapes);

/** What has to hear of each new text of a file. */
export interface FileListener {
  update(): void;
}

export class SourceFile {
  /** As the user wrote it. Undefined where the file does not exist, or nobody has read it yet. */
  written: string | undefined;
  /** With its macros expanded. All offsets in the engine count in this text. */
  readonly text: FileText;
  private expanded: { readonly expansion: ExpandedText | undefined; readonly crate: WeakRef<object> } | undefined;
  readonly exists: Input<boolean>;
  /** Set where this URI is another name of that file, and has no text of its own. */
  readonly sameAs = new Input<SourceFile | undefined>(undefined, STRUCTURE);
  private parsed: ParsedFile | undefined;
  /** Held weakly, so that a module's file does not keep a closed crate alive. */
  private readonly listeners = new Set<WeakRef<FileListener>>();

  constructor(
    readonly uri: string,
    text?: string,
    readonly parser = new Parser(),
  ) {
    this.written = text;
    this.text = new FileText(text, () => this.changed());
    this.exists = new Input(text !== undefined, STRUCTURE);
  }

  /** Undefined where it has no calls, and while a trial has given it another text. */
  get expansion(): ExpandedText | undefined {
    const expansion = this.expanded?.expansion;
    return expansion?.text === this.text.peek() ? expansion : undefined;
  }

  /** A file that has calls keeps its old expansion until its crate is expanded again, and so its items. */
  write(text: string | undefined): void {
    if (text === this.written) return;
    this.written = text;
    if (text === undefined || !this.expanded?.expansion) this.text.set(text);
    if (text === undefined) this.expanded = undefined;
  }

  expandTo(expansion: ExpandedText | undefined, crate: object): void {
    this.expanded = { expansion, crate: new WeakRef(crate) };
    this.text.set(expansion?.text ?? this.written);
  }

  isExpandedFor(crate: object): boolean {
    return this.expanded?.crate.deref() === crate;
  }

  /** The outline of the current text. A query reads it through `parsedFile`. */
  outline(): ParsedFile {
    return (this.parsed ??= this.parser.parse(this.text.peek() ?? ""));
  }

  listen(listener: FileListener): void {
    this.listeners.add(new WeakRef(listener));
  }

  private changed(): void {
    this.parsed = undefined;
    this.exists.set(this.text.peek() !== undefined);
    for (const reference of this.listeners) {
      const listener = reference.deref();
      if (listener) listener.update();
      else this.listeners.delete(reference);
    }
  }
}

/** Gives the one `SourceFile` of each URI, whether or not such a file exists. */
export type FileLookup = (uri: string) => SourceFile;

export const parsedFile = query("parsedFile", (file: SourceFile): ParsedFile => {
  file.text.get();
  return file.outline();
});

class FileText extends Input<string | undefined> {
  constructor(
    text: string | undefined,
    private readonly onChange: () => void,
  ) {
    super(text);
  }

  override set(text: string | undefined): void {
    if (text === this.peek()) return;
    super.set(text);
    this.onChange();
  }
}
