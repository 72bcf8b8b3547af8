import type { LiteralFlaw, Repair, SyntaxProblem } from "./problems";

/** Where a literal or a lifetime ends. Even a flawed one makes a token, so that what surrounds it still parses. */
export interface Scanned {
  readonly kind: "LITERAL" | "LIFETIME";
  readonly end: number;
  readonly problem?: SyntaxProblem;
}

// Each Unicode class in a pattern takes a millisecond to set up, so there is none where plain ASCII passes.
const DIGITS = /[\d_]+/y;
const NUMBER =
  /0x[\da-fA-F_]*|0[ob][\d_]*|\d[\d_]*(?:\.\d[\d_]*|\.(?![.a-zA-Z_\x80-\uffff]))?(?:[eE][+-]?_*\d[\d_]*)?/y;
const BAD_DIGITS = /^(?:0[xob]_*$|0b.*[2-9]|0o.*[89])/;
const CHARACTER = /'(?:[^\\'\n]|\\(?:u\{[^}'\n]*\}|x\w\w|.))'/uy;
const LONG_CHARACTER = /'(?:[^'"\n<>&:;()]|: )*'(?![a-zA-Z_\x80-\uffff])/y;
const RAW_OPENER = /#*"/y;
const ESCAPE = /\\(?:[nrt0\\'"\r\n]|x[\da-fA-F]{2}|u\{[\da-fA-F][\da-fA-F_]*\}|(.))/gu;
const CURLY_STRING = /[“”„][^"“”\n]*["“”]/y;
const CURLY_CHARACTER = /[‘’](?:[^\\\n]|\\.)['‘’]/uy;

/** The end of the identifier or keyword at `start`; `start` where there is none. */
export function scanWord(text: string, start: number): number {
  for (let end = start; ; end++) {
    const code = text.charCodeAt(end);
    if (code > 127) return endOf(/[\p{XID_Start}_]\p{XID_Continue}*/uy, text, start) ?? start;
    const letter = (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
    if (!letter && !(end > start && code >= 48 && code <= 57)) return end;
  }
}

/** After a dot a number is a tuple's index, so `pair.0.1` holds no float. */
export function scanNumber(text: string, start: number, afterDot: boolean): Scanned {
  const digitsEnd = endOf(afterDot ? DIGITS : NUMBER, text, start) ?? start + 1;
  const end = scanWord(text, digitsEnd);
  return BAD_DIGITS.test(text.slice(start, digitsEnd)) ? flawed("digits", text, start, end) : { kind: "LITERAL", end };
}

/** Splits a number from its suffix. */
export function digitsOf(number: string): string {
  return number.slice(0, endOf(NUMBER, number, 0));
}

/** A string, a character or a lifetime. Any prefix, such as `br`, lies between `start` and `quote`. */
export function scanQuoted(text: string, start: number, quote: number, knownUnclosed: boolean): Scanned {
  if (text[quote] === "'") return scanApostrophe(text, start, quote);
  if (quote > start && text[quote - 1] === "r") return scanRawString(text, start, quote);
  let close = quote + 1;
  while (close < text.length && text[close] !== '"') close += text[close] === "\\" ? 2 : 1;
  const end = scanWord(text, close + 1);
  // A word right after the closing quote, lines later, is the start of the next string's text.
  const swallowedCode = end > close + 1 && text.slice(quote, close).includes("\n");
  if (knownUnclosed || swallowedCode || close >= text.length) return unclosedString(text, start, quote + 1, '"');
  return checkEscapes(text, start, end);
}

/** Word processors and blogs curl quotes. */
export function scanCurlyQuoted(text: string, start: number): Scanned | undefined {
  const stringEnd = endOf(CURLY_STRING, text, start);
  if (stringEnd) return straightened(text, start, stringEnd, '"');
  const characterEnd = endOf(CURLY_CHARACTER, text, start);
  if (characterEnd) return straightened(text, start, characterEnd, "'");
  const wordsEnd = endOf(/‘[^‘’\n]*’(?![\p{XID_Start}_])/uy, text, start);
  if (wordsEnd) return straightened(text, start, wordsEnd, '"');
  const end = scanWord(text, start + 1);
  if (!"‘’´`".includes(text[start]) || end === start + 1 || text[end] === "`" || text[start - 1] === "`")
    return undefined;
  return { kind: "LIFETIME", end, problem: curlyQuote(text[start], "'", { start, end: start + 1, text: "'" }) };
}

function straightened(text: string, start: number, end: number, quote: string): Scanned {
  const repair = { start, end, text: quote + text.slice(start + 1, end - 1) + quote };
  return { kind: "LITERAL", end, problem: curlyQuote(text[start], quote, repair) };
}

function curlyQuote(found: string, wanted: string, repair: Repair): SyntaxProblem {
  return { kind: "curlyQuote", found, wanted, start: repair.start, end: repair.end, repair };
}

function scanApostrophe(text: string, start: number, quote: number): Scanned {
  const characterEnd = endOf(CHARACTER, text, quote);
  if (characterEnd) return checkEscapes(text, start, characterEnd);
  if (text[quote + 1] === "'") return flawed("emptyCharacter", text, start, quote + (text[quote + 2] === "'" ? 3 : 2));

  const wordStart = text.startsWith("r#", quote + 1) ? quote + 3 : quote + 1;
  const wordEnd = scanWord(text, wordStart);
  const isWord = wordEnd > wordStart;
  const longEnd = endOf(LONG_CHARACTER, text, quote);
  // What follows a lifetime may hold a character, as in `break 'outer '.'`, or a comment with an apostrophe.
  const isText = longEnd && (!isWord || /^[\p{L}\d ,.!?{}]*$(?<![ ,{]|[^{]\})/u.test(text.slice(wordEnd, longEnd - 1)));
  if (isText) {
    const repair = { start: quote, end: longEnd, text: `"${text.slice(quote + 1, longEnd - 1)}"` };
    return flawed("longCharacter", text, start, longEnd, repair);
  }
  if (isWord) return { kind: "LIFETIME", end: wordEnd };
  const end = endOf(/'(?:\\?[^\s);,])?/uy, text, quote) ?? quote + 1;
  return { kind: "LITERAL", end, problem: { kind: "unterminated", what: "character", closer: "'", start, end } };
}

function scanRawString(text: string, start: number, hashes: number): Scanned {
  const content = endOf(RAW_OPENER, text, hashes);
  if (content === undefined) return unclosedString(text, start, hashes + 1, '"#');
  const closer = '"' + text.slice(hashes, content - 1);
  const close = text.indexOf(closer, content);
  return close < 0 ? unclosedString(text, start, content, closer) : { kind: "LITERAL", end: close + closer.length };
}

/** Ends the string on its first line, before the brackets and the `;` that look like code. */
function unclosedString(text: string, start: number, content: number, closer: string): Scanned {
  let end = endOf(/[^\n]*/y, text, content) ?? content;
  while (end > content && /[\s)\];,]/.test(text[end - 1])) end--;
  const curly = text.slice(content, end).search(/[“”]/);
  if (curly >= 0 && closer === '"') {
    const repair = { start: content + curly, end: content + curly + 1, text: closer };
    return { kind: "LITERAL", end: repair.end, problem: curlyQuote(text[repair.start], closer, repair) };
  }
  const repair = { start: end, end, text: closer };
  return { kind: "LITERAL", end, problem: { kind: "unterminated", what: "string", closer, start, end, repair } };
}

function checkEscapes(text: string, start: number, end: number): Scanned {
  const literal = text.slice(start, end);
  const unknown = literal.includes("\\") ? [...literal.matchAll(ESCAPE)].find((escape) => escape[1]) : undefined;
  if (!unknown) return { kind: "LITERAL", end };
  const at = start + unknown.index;
  const doubled = literal.replace(ESCAPE, (escape, bad?: string) => (bad ? "\\" + escape : escape));
  const repair = literal.endsWith('"') ? { start, end, text: doubled } : undefined;
  return { ...flawed("escape", text, at, at + unknown[0].length, repair), end };
}

function flawed(flaw: LiteralFlaw, text: string, start: number, end: number, repair?: Repair): Scanned {
  const found = text.slice(start, end);
  return {
    kind: "LITERAL",
    end,
    problem: { kind: "invalidLiteral", flaw, found, start, end, ...(repair && { repair }) },
  };
}

function endOf(sticky: RegExp, text: string, start: number): number | undefined {
  sticky.lastIndex = start;
  return sticky.test(text) ? sticky.lastIndex : undefined;
}
