// What inference learns about a body. Later passes and the editor features read it.
import type { Item, Site } from "../../names/items";
import type { CallTrait } from "../../names/language-items";
import type { Expression, ExpressionOf, Pattern, Span } from "../../syntax/ast";
import type { Variant } from "../../types/signatures";
import type { Type } from "../../types/types";

export interface Inference {
  /** The type of each expression before its adjustments, and of the value that each pattern is matched against. */
  readonly types: Map<Expression | Pattern, Type>;
  /** What is done to an expression's value without being written, in order. */
  readonly adjustments: Map<Expression, readonly Adjustment[]>;
  /** What each path, struct literal and pattern with a name means. A pattern that declares a variable has none. */
  readonly meanings: Map<Expression | Pattern, ValueMeaning>;
  /** The method behind a method call, or behind an operator, `[]`, `*`, `for`, `?`, `write!` or the call of a closure. */
  readonly callees: Map<Expression, Callee>;
  /** The variable that each binding pattern declares, and how it binds. `self` is under the function's receiver. */
  readonly bindings: Map<Span, { readonly local: Local; readonly mode: BindingMode }>;
  /** The references that a pattern looks through without a `&`, the outermost first. */
  readonly peeledReferences: Map<Pattern, readonly Type[]>;
  /** What each macro call does with its operands, in order. A format string's `{name}` is a path among them. */
  readonly macroOperands: Map<Expression, readonly MacroOperand[]>;
  /** The loop or labelled block that each `break` and `continue` leaves. */
  readonly jumpTargets: Map<Expression, Expression>;
  readonly closures: ClosureInfo[];
}

/** `type` is the type after the step. */
export type Adjustment = { readonly type: Type } & (
  | { readonly kind: "deref"; readonly through: "reference" | "Box" | "Deref" }
  | { readonly kind: "borrow"; readonly mutable: boolean }
  /** From an array to a slice, or from a type to `dyn Trait`, behind a pointer. */
  | { readonly kind: "unsize" }
  /** To a raw pointer or a function pointer. */
  | { readonly kind: "pointer" }
  | { readonly kind: "never" }
);

export type ValueMeaning =
  | { readonly kind: "local"; readonly local: Local }
  /** A function, a const or a static. */
  | ({ readonly kind: "item" } & Callee)
  | { readonly kind: "constructor"; readonly variant: Variant; readonly args: readonly Type[] }
  | { readonly kind: "constParameter"; readonly type: Type };

/** For a trait's member this is the trait's item, whichever impl is used. For `?` and `Fn` calls it is the trait. */
export interface Callee {
  readonly item: Item;
  readonly args: readonly Type[];
}

export interface Local {
  readonly name: string;
  /** Its name where it is declared. */
  readonly site: Site;
  /** Declared with `mut`. */
  readonly mutable: boolean;
  /** The innermost closure that declares it. */
  readonly closure: ExpressionOf<"closure"> | undefined;
  type: Type;
}

export type BindingMode = "move" | "reference" | "mutableReference";

export interface MacroOperand {
  readonly expression: Expression;
  /** "borrow" takes `&expression`, and "value" uses it as an argument would, after its adjustments. */
  readonly use: "borrow" | "value";
  /** It is part of an assertion's message, so it is evaluated only on the way to a panic. */
  readonly onFailure?: boolean;
}

export interface ClosureInfo {
  readonly expression: ExpressionOf<"closure">;
  /** The call trait that the place where it stands asks for. That settles its kind, whatever its body does. */
  readonly expectedKind: CallTrait | undefined;
}

export function emptyInference(): Inference {
  return {
    types: new Map(),
    adjustments: new Map(),
    meanings: new Map(),
    callees: new Map(),
    bindings: new Map(),
    peeledReferences: new Map(),
    macroOperands: new Map(),
    jumpTargets: new Map(),
    closures: [],
  };
}
