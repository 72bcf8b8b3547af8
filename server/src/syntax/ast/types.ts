import type { Name, Span } from "./common";
import type { Expression } from "./expressions";

/** A type as it is written. Parentheses leave no node. */
export type TypeNode = Span &
  (
    | { readonly kind: "path"; readonly path: Path }
    | { readonly kind: "reference"; readonly lifetime?: Name; readonly mutable: boolean; readonly target: TypeNode }
    | { readonly kind: "pointer"; readonly mutable: boolean; readonly target: TypeNode }
    | { readonly kind: "tuple"; readonly elements: readonly TypeNode[] }
    | { readonly kind: "array"; readonly element: TypeNode; readonly length: Expression }
    | { readonly kind: "slice"; readonly element: TypeNode }
    | {
        readonly kind: "function";
        readonly binder: readonly Name[];
        readonly unsafe: boolean;
        readonly extern: boolean;
        readonly inputs: readonly TypeNode[];
        readonly output?: TypeNode;
      }
    | { readonly kind: "impl"; readonly bounds: readonly Bound[] }
    /** `bare` is old Rust's `Trait + Send`, with no `dyn`. A lone `Trait` is a path. */
    | { readonly kind: "dyn"; readonly bare: boolean; readonly bounds: readonly Bound[] }
    | { readonly kind: "never" }
    | { readonly kind: "infer" }
    | { readonly kind: "macro"; readonly path: Path }
    | { readonly kind: "error" }
  );

export interface Path extends Span {
  /** The `<Type as Trait>` or `<Type>` before the segments. */
  readonly qualifier?: Span & { readonly type: TypeNode; readonly trait?: Path };
  /** Starts with `::`. */
  readonly global: boolean;
  readonly segments: readonly PathSegment[];
}

export interface PathSegment extends Span {
  readonly name: Name;
  readonly arguments?: GenericArguments;
}

/** The span runs from the opening bracket, after any `::`, to the closing one or the end of the output type. */
export type GenericArguments = Span &
  (
    | {
        readonly kind: "angle";
        readonly arguments: readonly GenericArgument[];
        readonly constraints: readonly AssociatedConstraint[];
      }
    | { readonly kind: "parenthesized"; readonly inputs: readonly TypeNode[]; readonly output?: TypeNode }
  );

/** A lone name is a `TypeNode` even where it names a constant: only name resolution can tell. */
export type GenericArgument =
  | TypeNode
  | (Span & { readonly kind: "lifetime"; readonly name: Name })
  | (Span & { readonly kind: "constant"; readonly value: Expression });

/** `Item = u32` has a type, and `Item: Clone` has bounds. */
export interface AssociatedConstraint extends Span {
  readonly name: Name;
  readonly arguments?: GenericArguments;
  readonly type?: TypeNode;
  readonly bounds: readonly Bound[];
}

export type Bound =
  | TraitBound
  | (Span & { readonly kind: "lifetime"; readonly name: Name })
  | (Span & { readonly kind: "use"; readonly captures: readonly Name[] });

export interface TraitBound extends Span {
  readonly kind: "trait";
  /** The lifetimes of `for<'a>`. */
  readonly binder: readonly Name[];
  /** Written with `?`, as in `?Sized`. */
  readonly relaxed: boolean;
  readonly path: Path;
}

export interface Generics {
  readonly parameters: readonly GenericParameter[];
  /** The `<...>`; where there is none, the empty span at which it would stand. */
  readonly brackets: Span;
  readonly predicates: readonly WherePredicate[];
  /** From `where` through any last comma; where there is none, the empty span at which it would stand. */
  readonly whereClause: Span;
}

export type GenericParameter = Span & { readonly name: Name } & (
    | { readonly kind: "lifetime"; readonly bounds: readonly Bound[] }
    | { readonly kind: "type"; readonly bounds: readonly Bound[]; readonly default?: TypeNode }
    | { readonly kind: "const"; readonly type: TypeNode; readonly default?: Expression }
  );

export type WherePredicate = Span & { readonly bounds: readonly Bound[] } & (
    | { readonly kind: "type"; readonly binder: readonly Name[]; readonly type: TypeNode }
    | { readonly kind: "lifetime"; readonly name: Name }
  );
