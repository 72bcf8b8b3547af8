import type { Span } from "../ast";
import type { Rule } from "../grammar/matcher";
import type { Place, SyntaxProblem } from "../problems";
import { inventToken, type TokenTree, type TreeKind } from "../tokens";

/** What one match covers: an item, a run of statements, or the inside of a pair of brackets. */
export interface Piece {
  readonly rule: Rule;
  readonly tokens: readonly TokenTree[];
  /** The brackets around it, unless it is an item. */
  readonly group?: TokenTree;
  /** Set where it is a member. */
  readonly owner?: "impl" | "trait";
  readonly textOf: (token: Span) => string;
}

/** A piece that does not match. */
export interface Failure extends Piece {
  /** The index of the first token that does not fit; the number of tokens where they stop short. */
  readonly at: number;
  readonly expected: ReadonlySet<TreeKind>;
}

/** A guess at what was meant, and what to report if the guess matches. */
export interface Mend {
  readonly tokens: readonly TokenTree[];
  readonly problem: SyntaxProblem;
  /** Likely enough to be taken where it only carries the match further, to another mistake. */
  readonly likely?: boolean;
}

const PLACES: Partial<Record<Rule, Place>> = {
  Item: "item",
  Statements: "statement",
  Arguments: "arguments",
  Parameters: "parameters",
  FunctionInputs: "parameters",
  NamedFields: "fields",
  TupleFields: "fields",
  FieldPatterns: "fields",
  FieldValues: "fieldValues",
  Variants: "variants",
  Arms: "arms",
  Elements: "elements",
  ArrayElements: "elements",
  Patterns: "elements",
  Types: "elements",
  UseTrees: "elements",
};

export function placeOf(piece: Piece): Place {
  return piece.owner ? "member" : (PLACES[piece.rule] ?? "other");
}

/** Where something missing before the token at `index` would be typed: right after what precedes it. */
export function offsetBefore({ tokens, group }: Piece, index: number): number {
  if (index > 0) return tokens[index - 1].end;
  return tokens.at(0)?.start ?? (group ? Math.min(group.start + 1, group.end) : 0);
}

/** The piece's tokens, with `removed` of them at `index` giving way to invented ones. */
export function spliced(piece: Piece, index: number, removed: number, ...kinds: TreeKind[]): TokenTree[] {
  const offset = offsetBefore(piece, index);
  return piece.tokens.toSpliced(index, removed, ...kinds.map((kind) => inventToken(kind, offset)));
}

/** A token's span. Brackets and items can be long, so only their first character is shown. */
export function headOf(token: TokenTree): Span {
  if (token.kind === "ITEM" && token.children) return headOf(token.children[0]);
  return { start: token.start, end: token.children ? Math.min(token.start + 1, token.end) : token.end };
}

/** The span of the last thing written before the token at `index`. */
export function spanBefore({ tokens, group }: Piece, index: number): Span | undefined {
  const token = tokens.slice(0, index).findLast(({ start, end }) => end > start);
  if (!token) return tokens.length === 0 && group ? headOf(group) : undefined;
  return { start: token.children ? token.end - 1 : token.start, end: token.end };
}
