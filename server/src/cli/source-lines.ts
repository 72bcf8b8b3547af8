// Lines and columns as people count them: from 1, and in characters, as rustc and an editor's status bar do.
import { LineIndex } from "../ide/line-index";

export class SourceLines {
  private readonly index: LineIndex;

  constructor(private readonly text: string) {
    this.index = new LineIndex(text);
  }

  get count(): number {
    return this.place(this.text.length).line;
  }

  /** The offset at which a line starts, and its text without the line break. */
  line(line: number): { readonly start: number; readonly text: string } {
    const start = this.index.offset({ line: line - 1, character: 0 });
    const restOfLine = /[^\r\n]*/y;
    restOfLine.lastIndex = start;
    return { start, text: restOfLine.exec(this.text)?.[0] ?? "" };
  }

  place(offset: number): { readonly line: number; readonly column: number } {
    const { line, character } = this.index.position(offset);
    return { line: line + 1, column: [...this.text.slice(offset - character, offset)].length + 1 };
  }
}
