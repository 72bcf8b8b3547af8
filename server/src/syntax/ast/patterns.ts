import type { Name, Span } from "./common";
import type { Expression } from "./expressions";
import type { Path } from "./types";

/** Parentheses leave no node. */
export type Pattern = Span &
  (
    | { readonly kind: "wildcard" }
    | { readonly kind: "rest" }
    /** A lone name is a binding even where it names a constant or a variant: only name resolution can tell. */
    | {
        readonly kind: "binding";
        readonly name: Name;
        /** With `byReference` it is `ref mut`. */
        readonly mutable: boolean;
        readonly byReference: boolean;
        readonly subpattern?: Pattern;
      }
    /** A literal, or `-` and a literal. */
    | { readonly kind: "literal"; readonly value: Expression }
    /** Each end is a literal, a negated literal or a path. */
    | { readonly kind: "range"; readonly from?: Expression; readonly to?: Expression; readonly inclusive: boolean }
    | { readonly kind: "path"; readonly path: Path }
    | { readonly kind: "tupleStruct"; readonly path: Path; readonly elements: readonly Pattern[] }
    | { readonly kind: "struct"; readonly path: Path; readonly fields: readonly FieldPattern[]; readonly rest: boolean }
    | { readonly kind: "tuple"; readonly elements: readonly Pattern[] }
    | { readonly kind: "slice"; readonly elements: readonly Pattern[] }
    | { readonly kind: "reference"; readonly mutable: boolean; readonly target: Pattern }
    | { readonly kind: "or"; readonly alternatives: readonly Pattern[] }
    | { readonly kind: "macro"; readonly path: Path }
    | { readonly kind: "error" }
  );

export type PatternOf<Kind extends Pattern["kind"]> = Extract<Pattern, { kind: Kind }>;

export interface FieldPattern extends Span {
  readonly name: Name;
  /** In the shorthand `Point { x }`, the binding `x`. */
  readonly pattern: Pattern;
  readonly shorthand: boolean;
}
