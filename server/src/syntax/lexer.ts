import type { Span } from "./ast";
import { CONTEXTUAL_KEYWORDS, KEYWORDS } from "./keywords";
import { scanCurlyQuoted, scanNumber, scanQuoted, scanWord, type Scanned } from "./literal-scanner";
import { isMarkCharacter } from "./macros/hygiene";
import type { SyntaxProblem } from "./problems";
import { isCloser, isOpener, PUNCTUATION, type Punctuation, type Token, type TokenKind } from "./tokens";

export interface Tokenized {
  readonly tokens: readonly Token[];
  readonly comments: readonly Span[];
  readonly problems: readonly SyntaxProblem[];
  /** The starts of the strings that run on from a line that ends like code. */
  readonly runOns: readonly number[];
}

/**
 * Cuts a text into tokens, whatever it holds. Offsets count from the start of `text`. With a `range`, which must start
 * between tokens, it gives only the tokens that start inside it.
 */
export function tokenize(text: string, range: Span = { start: 0, end: text.length }): Tokenized {
  const first = new Lexer(text, range).run();
  // One lost quote turns every later string inside out, so the string left open is rarely the one at fault.
  const culprit = first.runOns.at(0);
  if (culprit === undefined) return first;
  const end = first.tokens.at(-1)?.end ?? range.end;
  const lacksQuote =
    first.problems.some(isLostQuote) ||
    (end > range.end && new Lexer(text, { start: end, end: text.length }).losesQuote());
  return lacksQuote ? new Lexer(text, range, culprit).run() : first;
}

/** Each part has at least so many tokens, and ends with a `}` or a `;` outside all brackets. No lost quote is traced. */
export function tokenizeInParts(text: string, count: number): Iterable<Tokenized & { readonly isLast: boolean }> {
  return new Lexer(text, { start: 0, end: text.length }).parts(count);
}

export function isLostQuote(problem: SyntaxProblem): boolean {
  return problem.kind === "unterminated" && problem.closer === '"';
}

function runsOnFromCode(string: string): boolean {
  return /^[^\n]*[;,){}]\s*\n/.test(string);
}

const WORD_KINDS: ReadonlyMap<string, TokenKind> = new Map(
  [...KEYWORDS, ...CONTEXTUAL_KEYWORDS, "_" as const].map((word) => [word, word]),
);

/** By first character, longest first. `_` is read as a word. */
const MARKS: Punctuation[][] = Array.from({ length: 128 }, () => []);
for (const mark of PUNCTUATION) if (mark !== "_") MARKS[mark.charCodeAt(0)].push(mark);

const LOOKALIKES: Readonly<Record<string, string>> = { "–": "-", "—": "-", "−": "-", "‐": "-", "×": "*", "。": "." };
const ARROWS: Readonly<Record<string, string>> = { "→": "->", "⇒": "=>", "≤": "<=", "≥": ">=", "≠": "!=" };
const RUST_SPACE = /[\v\f\u0085\u200e\u200f\u2028\u2029]/;
const UNUSUAL_SPACE = /[\u00a0\u1680\u2000-\u200d\u202f\u205f\u2060\u3000\ufeff]/;
const SHEBANG = /^\ufeff?(?:#!(?!\s*\[)[^\n]*)?/;

class Lexer {
  private tokens: Token[] = [];
  private comments: Span[] = [];
  private readonly problems: SyntaxProblem[] = [];
  private readonly unusualSpaces: number[] = [];
  private runOns: number[] = [];
  private offset: number;
  private depth = 0;
  private startsLine = true;
  private documentationStart: number | undefined;

  constructor(
    private readonly text: string,
    private readonly range: Span,
    /** The start of a string that is known to have lost its closing quote. */
    private readonly unclosedString?: number,
  ) {
    this.offset = range.start || (SHEBANG.exec(text)?.[0].length ?? 0);
  }

  run(): Tokenized {
    while (this.offset < this.range.end) this.step();
    return this.result();
  }

  *parts(count: number): Generator<Tokenized & { readonly isLast: boolean }> {
    const mayPause = ({ kind }: Token): boolean => this.depth === 0 && (kind === ";" || kind === "}");
    for (let isLast = false; !isLast;) {
      const { tokens } = this;
      while (this.offset < this.range.end && !(tokens.length >= count && mayPause(tokens[tokens.length - 1])))
        this.step();
      isLast = this.offset >= this.range.end;
      yield { isLast, ...this.result() };
      [this.tokens, this.comments, this.runOns] = [[], [], []];
    }
  }

  private result(): Tokenized {
    this.reportUnusualSpaces();
    return { tokens: this.tokens, comments: this.comments, problems: this.problems, runOns: this.runOns };
  }

  /** Reads only as far as it takes to tell. */
  losesQuote(): boolean {
    for (let seen = 0; this.offset < this.range.end; this.step()) {
      while (seen < this.problems.length) if (isLostQuote(this.problems[seen++])) return true;
    }
    return this.problems.some(isLostQuote);
  }

  private step(): void {
    const { text } = this;
    let code = text.charCodeAt(this.offset);
    while (code === 32 && this.offset + 1 < this.range.end) code = text.charCodeAt(++this.offset);
    if (code === 32 || code === 9 || code === 13) this.offset++;
    else if (code === 10) this.lineBreak();
    else if (code === 47 && text[this.offset + 1] === "/") this.lineComment();
    else if (code === 47 && text[this.offset + 1] === "*") this.blockComment();
    else if (code >= 48 && code <= 57) this.accept(scanNumber(text, this.offset, this.tokens.at(-1)?.kind === "."));
    else if (code === 34 || code === 39) this.quoted(this.offset);
    else if (isMarkCharacter(code)) this.offset++;
    else if (!this.punctuation(code) && !this.word()) this.foreignCharacter();
  }

  private push(kind: TokenKind, end: number): void {
    const { offset: start, startsLine } = this;
    const token = { kind, start, end, startsLine, documentationStart: this.documentationStart ?? start };
    this.tokens.push(token);
    if (isOpener(token)) this.depth++;
    else if (isCloser(token)) this.depth--;
    this.offset = end;
    this.startsLine = false;
    this.documentationStart = undefined;
  }

  private accept({ kind, end, problem }: Scanned): void {
    if (problem) this.problems.push(problem);
    this.push(kind, end);
  }

  private lineBreak(): void {
    this.startsLine = true;
    this.offset++;
  }

  private lineComment(): void {
    const lineEnd = this.text.indexOf("\n", this.offset);
    this.comment(lineEnd < 0 ? this.text.length : lineEnd);
  }

  private blockComment(): void {
    const delimiters = /\/\*|\*\//g;
    delimiters.lastIndex = this.offset;
    let depth = 0;
    for (let found = delimiters.exec(this.text); found; found = delimiters.exec(this.text)) {
      depth += found[0] === "/*" ? 1 : -1;
      if (depth === 0) return this.comment(delimiters.lastIndex);
    }
    this.problems.push({
      kind: "unterminated",
      what: "comment",
      closer: "*/",
      start: this.offset,
      end: this.offset + 2,
    });
    this.comment(this.text.length);
  }

  private comment(end: number): void {
    const start = this.offset;
    if (/^(\/\/\/(?!\/)|\/\*\*(?![*/]))/.test(this.text.slice(start, start + 4))) this.documentationStart ??= start;
    this.comments.push({ start, end });
    this.offset = end;
  }

  private quoted(quote: number): void {
    const { text, offset } = this;
    this.accept(scanQuoted(text, offset, quote, offset === this.unclosedString));
    if (text[offset] === '"' && runsOnFromCode(text.slice(offset, this.offset))) this.runOns.push(offset);
  }

  private word(): boolean {
    const { text, offset } = this;
    const end = scanWord(text, offset);
    if (end === offset) return false;
    const word = text.slice(offset, end);
    const next = text[end];
    if (next === "#" && word === "r" && scanWord(text, end + 1) > end + 1)
      this.push("IDENTIFIER", scanWord(text, end + 1));
    else if (opensLiteral(word, next)) this.quoted(end);
    else this.push(WORD_KINDS.get(word) ?? "IDENTIFIER", end);
    return true;
  }

  private punctuation(code: number): boolean {
    for (const mark of MARKS[code] ?? []) {
      if (mark.length > 1 && !this.text.startsWith(mark, this.offset)) continue;
      this.push(mark, this.offset + mark.length);
      return true;
    }
    return false;
  }

  private foreignCharacter(): void {
    const start = this.offset;
    const character = String.fromCodePoint(this.text.codePointAt(start) ?? 0);
    // The language's name after a Markdown fence is part of the same slip.
    const end = this.text.startsWith("```", start) ? scanWord(this.text, start + 3) : start + character.length;
    const quoted = scanCurlyQuoted(this.text, start);
    if (quoted) return this.accept(quoted);

    const ascii = LOOKALIKES[character] ?? ARROWS[character] ?? character.normalize("NFKC");
    const lookalike = PUNCTUATION.find((mark) => mark === ascii);
    if (lookalike) {
      const repair = { start, end, text: lookalike };
      this.problems.push({ kind: "unknownCharacter", character, lookalike, start, end, repair });
      return this.push(lookalike, end);
    }
    if (UNUSUAL_SPACE.test(character)) this.unusualSpaces.push(start);
    else if (!RUST_SPACE.test(character)) this.reportUnknown(character, start, end);
    this.offset = end;
  }

  private reportUnknown(character: string, start: number, end: number): void {
    const previous = this.problems.at(-1);
    if (previous?.kind === "unknownCharacter" && !previous.lookalike && previous.end === start) {
      this.problems[this.problems.length - 1] = { ...previous, end, repair: { start: previous.start, end, text: "" } };
    } else {
      this.problems.push({ kind: "unknownCharacter", character, start, end, repair: { start, end, text: "" } });
    }
  }

  private reportUnusualSpaces(): void {
    const { text, unusualSpaces: offsets } = this;
    if (offsets.length === 0) return;
    const start = offsets[0];
    const mended = offsets.map((offset, index) => " " + text.slice(offset + 1, offsets[index + 1] ?? offset)).join("");
    const repair = { start, end: start + mended.length, text: mended };
    this.problems.push({
      kind: "unusualSpace",
      character: text[start],
      count: offsets.length,
      start,
      end: start + 1,
      repair,
    });
  }
}

function opensLiteral(prefix: string, next: string | undefined): boolean {
  if (next === "'") return prefix === "b";
  if (next !== '"' && next !== "#") return false;
  return prefix === "r" || prefix === "br" || prefix === "cr" || (next === '"' && (prefix === "b" || prefix === "c"));
}
