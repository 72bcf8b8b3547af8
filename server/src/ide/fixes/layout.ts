// New code follows the indentation and the line ends of the file that it goes into.
import { childrenOf, sourceOf, syntaxOf } from "../../names/item-tree";
import type { Item } from "../../names/items";
import type { TextEdit } from "../results";

/** Lines of code, in which each leading tab stands for one level of indentation. */
export type Lines = readonly string[];

export class Layout {
  readonly uri: string;
  readonly text: string;
  readonly lineEnd: string;
  private readonly level: string;

  constructor(item: Item) {
    ({ uri: this.uri, text: this.text } = sourceOf(item));
    this.lineEnd = /\r\n?|\n/.exec(this.text)?.[0] ?? "\n";
    this.level = /^(?![ \t]).*\{[ \t]*(?:\r\n?|\n)+(\t| +)\S/m.exec(this.text)?.[1] ?? "    ";
  }

  /** A new item after `item`, with an empty line between. */
  after(item: Item, lines: Lines): TextEdit {
    const { start, end } = syntaxOf(item);
    // A comment that follows on the same line belongs to the item.
    const offset = end + (/^[ \t]*\/\/.*/.exec(this.text.slice(end, end + MAX_LINE_LENGTH))?.[0].length ?? 0);
    return this.insert(offset, this.lineEnd + this.indented(lines, this.marginAt(start)));
  }

  /** New lines above `item`. With `insideComments` they go below its doc comments and attributes. */
  before(item: Item, lines: Lines, insideComments = false): TextEdit {
    const { start, documentationStart, header } = syntaxOf(item);
    const offset = insideComments ? start + header.declarationStart : documentationStart;
    const margin = this.marginAt(offset);
    const block = this.indented(lines, margin).slice(this.lineEnd.length + margin.length);
    return this.insert(offset, block + this.lineEnd + margin);
  }

  /** New members of an impl: `first` above those that it has, and `last` below them. */
  inside(item: Item, first: Lines, last: Lines): TextEdit[] {
    const { start, braces } = syntaxOf(item);
    if (!braces) return [];
    const margin = this.marginAt(start);
    const members = childrenOf(item);
    const contentEnd = this.text.slice(0, braces.end - 1).trimEnd().length;
    const isOneLine = !/[\r\n]/.test(this.text.slice(contentEnd, braces.end));
    const closing = (text: string): TextEdit => ({
      uri: this.uri,
      start: contentEnd,
      end: isOneLine ? braces.end - 1 : contentEnd,
      text: isOneLine ? text + this.lineEnd + margin : text,
    });
    if (members.length === 0) return [closing(this.indented(separated([first, last]), margin + this.level))];
    return [
      ...(first.length > 0
        ? [
            this.insert(
              braces.start + 1,
              this.indented(first, margin + this.level) + (members[0].kind === "function" ? this.lineEnd : ""),
            ),
          ]
        : []),
      ...(last.length > 0 ? [closing(this.lineEnd + this.indented(last, margin + this.level))] : []),
    ];
  }

  marginAt(offset: number): string {
    const lineStart = Math.max(this.text.lastIndexOf("\n", offset - 1), this.text.lastIndexOf("\r", offset - 1)) + 1;
    return /^[ \t]*/.exec(this.text.slice(offset === 0 ? 0 : lineStart, offset))?.[0] ?? "";
  }

  /** Each line, after a line end of its own. */
  indented(lines: Lines, margin: string): string {
    return lines
      .map(
        (line) =>
          this.lineEnd + (line === "" ? "" : margin + line.replace(/^\t+/, (tabs) => this.level.repeat(tabs.length))),
      )
      .join("");
  }

  private insert(offset: number, text: string): TextEdit {
    return { uri: this.uri, start: offset, end: offset, text };
  }
}

/** The blocks that are not empty, with an empty line between them. */
export function separated(blocks: readonly Lines[]): Lines {
  return blocks.filter((block) => block.length > 0).flatMap((block, index) => (index === 0 ? block : ["", ...block]));
}

export function nested(lines: Lines): Lines {
  return lines.map((line) => (line === "" ? line : `\t${line}`));
}

const MAX_LINE_LENGTH = 10_000;
