import type { Span } from "./ast";
import { CONTEXTUAL_KEYWORDS, type ContextualKeyword, type Keyword } from "./keywords";

// prettier-ignore
export const PUNCTUATION = [
  "<<=", ">>=", "...", "..=",
  "::", "->", "=>", "==", "!=", "<=", ">=", "&&", "||", "<<", ">>", "..",
  "+=", "-=", "*=", "/=", "%=", "^=", "&=", "|=",
  "(", ")", "[", "]", "{", "}", ",", ";", ":", ".", "=", "<", ">", "+", "-", "*", "/", "%", "^", "&", "|", "!", "?",
  "@", "#", "$", "~", "_",
] as const;

export type Punctuation = (typeof PUNCTUATION)[number];

/** A keyword or a punctuation mark is its own kind. */
export type TokenKind = Keyword | ContextualKeyword | Punctuation | "IDENTIFIER" | "LIFETIME" | "LITERAL";

export interface Token extends Span {
  readonly kind: TokenKind;
  /** No other token precedes it on its line. */
  readonly startsLine: boolean;
  /** Where the doc comments just before it start; `start` where there are none. */
  readonly documentationStart: number;
}

/** The lexer makes neither of these two. "ITEM" is a whole item inside a block, and "ERROR" fills a gap. */
export type TreeKind = TokenKind | "ITEM" | "ERROR";

/** A token, or a pair of brackets with all between them, which has the kind of its opening bracket. */
export interface TokenTree extends Omit<Token, "kind"> {
  readonly kind: TreeKind;
  readonly children?: readonly TokenTree[];
  /** The first part of an operator that was split, as `>>` is so that it can close two lists of generics. */
  readonly joined?: boolean;
}

const nameKinds: ReadonlySet<TreeKind | undefined> = new Set(["IDENTIFIER", ...CONTEXTUAL_KEYWORDS]);

export function isName(token: TokenTree | undefined): boolean {
  return nameKinds.has(token?.kind);
}

export function isOpener({ kind }: Token): boolean {
  return kind === "(" || kind === "{" || kind === "[";
}

export function isCloser({ kind }: Token): boolean {
  return kind === ")" || kind === "}" || kind === "]";
}

/** A token that recovery supposes at `offset`. It has no width, so as a name its text is empty. */
export function inventToken<Kind extends TreeKind>(kind: Kind, offset: number): Omit<Token, "kind"> & { kind: Kind } {
  return { kind, start: offset, end: offset, startsLine: false, documentationStart: offset };
}
