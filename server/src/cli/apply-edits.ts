import { EditedText, type Edit } from "../ide/fixes/edited-text";

/** Applies edits as an editor does: new lines end as most of the file's lines do, and no CRLF is cut in two. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  const occurrences = (piece: string): number => text.split(piece).length - 1;
  const lineEnd = occurrences("\r\n") * 2 > occurrences("\n") ? "\r\n" : "\n";
  const outsideLineEnd = (offset: number): number => (text[offset - 1] + text[offset] === "\r\n" ? offset - 1 : offset);
  const adapted = edits.map((edit) => ({
    start: outsideLineEnd(edit.start),
    end: outsideLineEnd(edit.end),
    text: edit.text.replace(/\r\n?|\n/g, lineEnd),
  }));
  return new EditedText(text).apply(adapted).text;
}
