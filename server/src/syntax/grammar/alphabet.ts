/** Ohm matches characters, so each kind of token is given one, its symbol. The build and the matcher share this table. */
import { CONTEXTUAL_KEYWORDS, KEYWORDS } from "../keywords";
import { PUNCTUATION, type TokenKind, type TokenTree, type TreeKind } from "../tokens";

/** Operators that may also be two or three tokens, as in `Vec<Vec<u8>>`, `&&x` and `|| 1`. */
export const SPLIT_OPERATORS: ReadonlyMap<string, readonly TokenKind[]> = new Map<TokenKind, TokenKind[]>([
  ["&&", ["&", "&"]],
  ["||", ["|", "|"]],
  ["<<", ["<", "<"]],
  [">>", [">", ">"]],
  [">=", [">", "="]],
  [">>=", [">", ">", "="]],
]);

const CLASSES = ["IDENTIFIER", "LIFETIME", "LITERAL", "ITEM", "ERROR"] as const;
const KINDS: readonly TreeKind[] = [...CLASSES, ...PUNCTUATION, ...KEYWORDS, ...CONTEXTUAL_KEYWORDS];
const JOINABLE: readonly TreeKind[] = ["&", "|", "<", ">"];
const FIRST_SYMBOL = 0x30;

const plainSymbols = symbolsFrom(KINDS, FIRST_SYMBOL);
const joinedSymbols = symbolsFrom(JOINABLE, FIRST_SYMBOL + KINDS.length);

function symbolsFrom(kinds: readonly TreeKind[], first: number): ReadonlyMap<string, string> {
  return new Map(kinds.map((kind, index) => [kind, String.fromCharCode(first + index)]));
}

export function spell(tokens: readonly TokenTree[]): string {
  let symbols = "";
  for (const token of tokens) symbols += (token.joined ? joinedSymbols : plainSymbols).get(token.kind);
  return symbols;
}

/** Each string of symbols that a terminal of the grammar stands for. None where it is no token. */
export function spellingsOf(terminal: string): string[] {
  const parts = SPLIT_OPERATORS.get(terminal);
  if (parts)
    return [parts.map((part, index) => (index < parts.length - 1 ? joinedSymbols : plainSymbols).get(part)).join("")];
  return [plainSymbols.get(terminal), joinedSymbols.get(terminal)].filter((symbol) => symbol !== undefined);
}

/** The kind of token that a symbol stands for, unless it is part of a split operator. */
export function kindOf(symbol: string): TreeKind | undefined {
  return symbol.length === 1 ? KINDS[symbol.charCodeAt(0) - FIRST_SYMBOL] : undefined;
}
