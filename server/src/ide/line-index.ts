/** Both count from 0, and `character` is in UTF-16 units. */
export interface Position {
  readonly line: number;
  readonly character: number;
}

/** Converts between offsets and positions in one text. Whatever lies outside the text is moved to its edge. */
export class LineIndex {
  private readonly starts = [0];
  /** The text is searched only as far as it has been asked about. */
  private readonly lineBreak = /\r\n?|\n/g;
  private isComplete = false;

  constructor(private readonly text: string) {}

  position(offset: number): Position {
    const inside = Math.max(0, Math.min(offset, this.text.length));
    while (this.starts[this.starts.length - 1] <= inside && this.findLine());
    let line = 0;
    for (let last = this.starts.length - 1; line < last;) {
      const middle = (line + last + 1) >> 1;
      if (this.starts[middle] <= inside) line = middle;
      else last = middle - 1;
    }
    return { line, character: inside - this.starts[line] };
  }

  offset({ line, character }: Position): number {
    if (line < 0) return 0;
    const { starts, text } = this;
    while (starts.length <= line + 1 && this.findLine());
    if (line >= starts.length) return text.length;
    const next = starts.at(line + 1);
    const end = next === undefined ? text.length : next - (next > 1 && text.startsWith("\r\n", next - 2) ? 2 : 1);
    return Math.min(starts[line] + Math.max(0, character), end);
  }

  private findLine(): boolean {
    this.isComplete ||= !this.lineBreak.test(this.text);
    if (!this.isComplete) this.starts.push(this.lineBreak.lastIndex);
    return !this.isComplete;
  }
}
