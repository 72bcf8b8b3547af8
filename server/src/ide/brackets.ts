// Brackets as the parser pairs them, for the features that go by tokens and so work in any text.
import { parsedFile } from "../names/files";
import { fileOf } from "../names/item-tree";
import type { Module } from "../names/items";
import { tokenize, type Tokenized } from "../syntax/lexer";
import type { Span } from "../syntax/ast";
import { balanceBrackets } from "../syntax/recovery/brackets";
import { isCloser, isOpener, type Token } from "../syntax/tokens";

export interface BracketPair {
  readonly opener: Span;
  /** Empty where it is yet to be typed. */
  readonly closer: Span;
}

export function bracketPairs(text: string, tokens: readonly Token[]): BracketPair[] {
  const open: Token[] = [];
  return balanceBrackets(text, tokens).tokens.flatMap((token) => {
    if (isOpener(token)) open.push(token);
    const opener = isCloser(token) && open.pop();
    return opener ? { opener, closer: token } : [];
  });
}

/** The indexes of the brackets that are still open after these tokens, the innermost first. */
export function openBrackets(tokens: readonly Token[]): number[] {
  const open: number[] = [];
  tokens.forEach((token, index) => {
    if (isOpener(token)) open.push(index);
    else if (isCloser(token)) open.pop();
  });
  return open.reverse();
}

/** The tokens of the item at an offset and of its neighbours, since a long file would take long to go through. */
export function tokenizeAround(module: Module, offset: number): Tokenized {
  const file = fileOf(module);
  const text = file?.text.get() ?? "";
  const items = file ? parsedFile(file).moved : [];
  const before = items.findLast(({ item, distance }) => item.end + distance < offset);
  const after = items.find(({ item, distance }) => item.start + distance > offset);
  return tokenize(text, {
    start: before ? before.item.start + before.distance : 0,
    end: after ? after.item.end + after.distance : text.length,
  });
}
