// Brackets as the parser pairs them, for the features that go by tokens and so work in any text.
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
