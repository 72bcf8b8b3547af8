// A line of source as a terminal shows it, and which of its cells to underline.
import stringWidth from "string-width";
import { printable } from "./terminal";

export interface Excerpt {
  readonly text: string;
  /** Both count terminal cells, of which a wide character takes two. */
  readonly markStart: number;
  readonly markWidth: number;
}

/** How many characters to keep of the marked text, and on each side of it. */
const CONTEXT = 100;

/** `start` and `end` are UTF-16 offsets into `line`, and may lie past its end. */
export function excerptOf(line: string, start: number, end: number): Excerpt {
  const before = display(keepEnd(line.slice(0, start)));
  const marked = display(keepStart(line.slice(start, end)));
  const after = display(keepStart(line.slice(end)));
  return {
    text: (before + marked + after).trimEnd(),
    markStart: stringWidth(before),
    markWidth: Math.max(1, stringWidth(marked)),
  };
}

function display(text: string): string {
  return printable(text).replaceAll("\t", "    ");
}

function keepStart(text: string): string {
  const characters = [...text];
  return characters.length > CONTEXT ? `${characters.slice(0, CONTEXT).join("")}…` : text;
}

function keepEnd(text: string): string {
  const characters = [...text];
  return characters.length > CONTEXT ? `…${characters.slice(-CONTEXT).join("")}` : text;
}
