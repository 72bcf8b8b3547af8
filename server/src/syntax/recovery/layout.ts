import { isCloser, isName, isOpener, type Token, type TokenKind } from "../tokens";

const TAB_WIDTH = 4;
const STARTS_ITEM: readonly TokenKind[] = ["fn", "pub", "struct", "enum", "trait", "impl", "mod", "#"];
/** A line with one of these goes on to a block, which is therefore outside any parentheses left open before it. */
const LEADS_TO_BLOCK: readonly TokenKind[] = ["fn", "impl", "if", "while", "for", "match"];

/** What lines and indentation say of a file whose brackets do not pair up. Numbers are indexes of tokens. */
export class Layout {
  /** For each token, the first token of its line. A line that closes brackets continues the line that opened them. */
  private readonly lineStarts: Int32Array;
  /** Whether an answer might have been another, had there been more tokens before the first or after the last. */
  reachedStart = false;
  reachedEnd = false;

  constructor(
    private readonly text: string,
    private readonly tokens: readonly Token[],
    private readonly partners: Int32Array,
  ) {
    this.lineStarts = new Int32Array(tokens.length);
    let lineStart = 0;
    tokens.forEach((token, index) => {
      if (token.startsLine) lineStart = index;
      if (this.closes(index) && !token.startsLine) lineStart = Math.min(lineStart, this.lineStarts[partners[index]]);
      this.lineStarts[index] = lineStart;
    });
  }

  /** The bracket after `open` whose contents end, by their indentation, before the closing bracket that it took. */
  findRobber(open: number, limit: number): number | undefined {
    this.reachedEnd ||= limit === this.tokens.length && this.isFlush(open);
    // Past the end of its own item, the bracket left open is itself the one at fault.
    const end = this.isFlush(open) ? limit : Math.min(limit, (this.findDedent(open, limit) ?? limit) + 1);
    for (let index = open + 1; index < limit; index++) {
      const opener = this.partners[index];
      if (!this.closes(index) || opener >= end - 1 || this.tokens[opener].kind !== this.tokens[open].kind) continue;
      const isDedented = this.tokens[index].startsLine && this.indentation(index) < this.indentation(opener);
      if (isDedented || (!this.isFlush(opener) && this.findDedent(opener, index) !== undefined)) return opener;
    }
    return undefined;
  }

  /** A closing bracket before `leftOver` that is indented more than what it closed, and so closed it too early. */
  findEarlyCloser(leftOver: number): number | undefined {
    const { kind, startsLine } = this.tokens[leftOver];
    if (!startsLine) return undefined;
    const margin = this.indentation(leftOver);
    let found: number | undefined;
    for (let index = leftOver - 1; index >= 0; index--) {
      const token = this.tokens[index];
      if (this.closes(index) && token.kind === kind) {
        const opener = this.partners[index];
        const isEarly = token.startsLine
          ? this.indentation(index) > this.indentation(opener)
          : this.lineStarts[opener] < opener && this.tokens[opener + 1].startsLine && this.ownsNoLine(index, opener);
        if (isEarly) found = index;
      }
      if (token.startsLine && this.indentation(index) <= margin && token.kind !== "{" && token.kind !== "where")
        return found;
    }
    this.reachedStart = true;
    return found;
  }

  /** The token before which the bracket at `open` most likely should have been closed. */
  findPlaceToClose(open: number, limit: number): number {
    const { tokens } = this;
    const end = this.partners[open] < 0 ? limit : this.partners[open];
    const dedent = this.findDedent(open, end) ?? end;
    const leadsToBlock = this.leadsToBlock(open);
    const isMacro = tokens[open - 1]?.kind === "!" || tokens[open - 1]?.kind === "#";
    for (let index = open + 1; index < dedent; index = Math.max(index, this.partners[index]) + 1) {
      const { kind } = tokens[index];
      const endsLine = tokens[index + 1]?.startsLine ?? true;
      if (tokens[open].kind === "{") {
        if (kind === ";" && tokens[index].startsLine) return index;
        const isOneLine = this.lineStarts[index] === this.lineStarts[open] && tokens[index - 1].kind !== "}";
        if (isOneLine && (kind === "else" || (endsLine && (kind === "," || (kind === ";" && !leadsToBlock)))))
          return index;
      } else if (
        (kind === "." && index === open + 1) ||
        (kind === ";" && (endsLine || tokens[open].kind === "(")) ||
        (kind === "," && endsLine && index + 1 === dedent && !tokens[open + 1].startsLine) ||
        (!isMacro && (kind === "=" || kind === "=>" || kind === "in") && tokens[index - 2]?.kind !== "<") ||
        (kind === "->" && tokens[index - 1].kind !== ")" && tokens[index - 1].kind !== "|") ||
        (leadsToBlock && (kind === "{" || kind === "where"))
      ) {
        return index;
      }
    }
    return dedent;
  }

  /** The token before which the opening bracket of `close` is missing; nothing where `close` seems one too many. */
  findPlaceToOpen(close: number): number | undefined {
    const { tokens } = this;
    if (!tokens[close].startsLine) return this.findGapOnLine(close);
    const margin = this.indentation(close);
    let next = close;
    for (let index = close - 1; index >= 0; index--) {
      if (!tokens[index].startsLine) continue;
      if (this.indentation(index) > margin) {
        next = index;
        continue;
      }
      if (tokens[index].kind === "where") next = this.skipPredicates(next, close);
      else if ([";", "{", "}", ","].includes(tokens[next - 1].kind)) return undefined;
      return this.indentation(index) === margin ? next : undefined;
    }
    this.reachedStart = true;
    return undefined;
  }

  /** What to write before a closing bracket that is put before `index`, so that it lines up with `open`. */
  lineBreakBeforeCloser(open: number, index: number): string {
    if (this.lineStarts[index - 1] === this.lineStarts[open] || !this.tokens[open + 1].startsLine) {
      const isPadded = index > open + 1 && this.tokens[open + 1].start > this.tokens[open].end;
      return isPadded ? " " : "";
    }
    return (this.text.includes("\r\n") ? "\r\n" : "\n") + this.margin(open);
  }

  /** A place on the line of `close` where two tokens meet that only a bracket could part. */
  private findGapOnLine(close: number): number | undefined {
    const { tokens } = this;
    const isBrace = tokens[close].kind === "}";
    for (let index = close; index > 0 && !tokens[index].startsLine; index--) {
      const [previous, token] = [tokens[index - 1], tokens[index]];
      if (isOpener(token)) continue;
      const lead = tokens[index - 2]?.kind;
      const afterMark = previous.kind === "#" || (previous.kind === "!" && isName(tokens[index - 2]));
      const afterFunctionName = lead === "fn" && isName(previous) && token.kind !== "<";
      const endsOperand = isName(previous) || previous.kind === (isBrace ? ")" : ">");
      const betweenOperands = endsOperand && (isName(token) || token.kind === "LITERAL" || token.kind === "self");
      const endsHeader = isBrace && index === close && this.leadsToBlock(index) && !isCloser(previous);
      if (afterMark || afterFunctionName || betweenOperands || endsHeader) return index;
    }
    return undefined;
  }

  private leadsToBlock(index: number): boolean {
    return this.tokens.slice(this.lineStarts[index], index).some(({ kind }) => LEADS_TO_BLOCK.includes(kind));
  }

  private closes(index: number): boolean {
    return this.partners[index] >= 0 && this.partners[index] < index;
  }

  /** Whether the closing bracket at `index` ends a line of its block's contents, as in `Point x, y }`. */
  private ownsNoLine(index: number, opener: number): boolean {
    let first = index;
    while (!this.tokens[first].startsLine && first > 0) first--;
    return this.indentation(first) > this.indentation(opener);
  }

  private skipPredicates(first: number, limit: number): number {
    let end = first;
    for (let index = first + 1; index <= limit; index++) {
      if (!this.tokens[index].startsLine) continue;
      if (this.tokens[index - 1].kind !== ",") break;
      end = index;
    }
    return end;
  }

  /** The first line after `open` that is indented no more than it, outside any inner brackets. */
  private findDedent(open: number, limit: number): number | undefined {
    const { tokens } = this;
    const margin = this.indentation(open);
    const isFlush = this.isFlush(open);
    for (let index = open + 1; index < limit; index = Math.max(index, this.partners[index]) + 1) {
      if (!tokens[index].startsLine || this.indentation(index) > margin) continue;
      if (!isFlush || STARTS_ITEM.includes(tokens[index].kind)) return index;
    }
    this.reachedEnd ||= limit === tokens.length;
    return undefined;
  }

  /** Where a block's contents are not indented at all, only the next item shows its end. */
  private isFlush(open: number): boolean {
    const first = this.tokens.at(open + 1);
    const opensLine = this.tokens[open].kind === "{" && first?.startsLine === true;
    return opensLine && this.indentation(open + 1) === this.indentation(open);
  }

  private margin(index: number): string {
    const { start } = this.tokens[this.lineStarts[index]];
    return /^[ \t]*/.exec(this.text.slice(this.text.lastIndexOf("\n", start) + 1, start))?.[0] ?? "";
  }

  private indentation(index: number): number {
    return this.margin(index).replaceAll("\t", " ".repeat(TAB_WIDTH)).length;
  }
}
