import type { Span } from "../../syntax/ast";

export type Edit = Span & { readonly text: string };

/** A stretch of the original text that is still there, or text that was put in. */
type Piece = Span | string;

/** A text after any number of rounds of edits. It remembers which of its characters are the original's. */
export class EditedText {
  readonly text: string;

  constructor(
    private readonly original: string,
    private readonly pieces: readonly Piece[] = [{ start: 0, end: original.length }],
  ) {
    this.text = pieces
      .map((piece) => (typeof piece === "string" ? piece : original.slice(piece.start, piece.end)))
      .join("");
  }

  /** The edits refer to this text, and do not overlap. */
  apply(edits: readonly Edit[]): EditedText {
    const pieces: Piece[] = [];
    let kept = 0;
    for (const { start, end, text } of edits.toSorted(
      (left, right) => left.start - right.start || left.end - right.end,
    )) {
      pieces.push(...this.slice(kept, start), text);
      kept = Math.max(kept, end);
    }
    return new EditedText(this.original, [...pieces, ...this.slice(kept, this.text.length)]);
  }

  /** All the rounds together, as edits of the original. */
  edits(): Edit[] {
    const edits: Edit[] = [];
    let start = 0;
    let text = "";
    for (const piece of [...this.pieces, { start: this.original.length, end: this.original.length }]) {
      if (typeof piece === "string") {
        text += piece;
        continue;
      }
      if (text !== "" || piece.start > start) edits.push({ start, end: piece.start, text });
      [start, text] = [piece.end, ""];
    }
    return edits;
  }

  /** Where a character of this text was in the original. One that was put in has no such place. */
  originOf(offset: number): number | undefined {
    let position = 0;
    for (const piece of this.pieces) {
      if (offset < position + lengthOf(piece))
        return typeof piece === "string" ? undefined : piece.start + offset - position;
      position += lengthOf(piece);
    }
    return this.original.length;
  }

  private slice(from: number, to: number): Piece[] {
    let position = 0;
    return this.pieces.flatMap((piece) => {
      const [start, end] = [Math.max(from - position, 0), Math.min(to - position, lengthOf(piece))];
      position += lengthOf(piece);
      if (start >= end) return [];
      return typeof piece === "string"
        ? piece.slice(start, end)
        : { start: piece.start + start, end: piece.start + end };
    });
  }
}

function lengthOf(piece: Piece): number {
  return typeof piece === "string" ? piece.length : piece.end - piece.start;
}
