import type { SyntaxProblem } from "../problems";
import type { Attribute, Name, Span } from "./common";
import type { Body, Expression } from "./expressions";
import type { Pattern } from "./patterns";
import type { Bound, Generics, Path, TypeNode } from "./types";

/** A file's outline. Its offsets count from the start of the file; those inside a header or a body do not. */
export interface ParsedFile {
  /** The `#![...]` at its top. */
  readonly attributes: readonly Attribute[];
  readonly items: readonly ItemSyntax[];
  /** The same items, for whoever follows each edit and cannot afford to have all that lies after it copied. */
  readonly moved: readonly MovedItem[];
  /** Reading it parses every body. */
  readonly problems: readonly SyntaxProblem[];
}

/** An item as it was parsed, and how far edits before it have moved it since. */
export interface MovedItem {
  readonly item: ItemSyntax;
  readonly distance: number;
}

/** Where an item's units lie in their file. The span runs from its first attribute through its `}` or `;`. */
export interface ItemSyntax extends Span {
  /** Its spans count from `start`. While the unit's text is unchanged, this is the very same object. */
  readonly header: ItemHeader;
  /** Its spans count from `body.start`. While the unit's text is unchanged, `unit` is the very same object. */
  readonly body?: Span & { readonly unit: BodyUnit };
  /** The `{...}` of an impl, a trait or an inline module. */
  readonly braces?: Span;
  /** The members inside `braces`, or the items declared at any depth inside `body`. */
  readonly children: readonly ItemSyntax[];
  /** For an item inside a body: the index of its block in that `Body.scopes`. */
  readonly scope?: number;
  /** Where its doc comments start; `start` where it has none. */
  readonly documentationStart: number;
}

/** Most bodies are parsed only when one of these is first read. */
export interface BodyUnit {
  readonly tree: Body;
  readonly problems: readonly SyntaxProblem[];
}

/** All of an item but its body and members. */
export type ItemHeader = Span & {
  readonly attributes: readonly Attribute[];
  readonly visibility?: Visibility;
  /** Where the item starts once its attributes are skipped. */
  readonly declarationStart: number;
  /** Its parts cannot be relied on: recovery from a syntax error shaped the tree, or it has a `condition`. */
  readonly damaged: boolean;
  /** A `#[cfg(...)]` on one of its fields, variants or parameters. */
  readonly condition?: Span;
} & (
    | {
        readonly kind: "function";
        readonly name: Name;
        readonly qualifiers: readonly ("const" | "async" | "unsafe" | "extern")[];
        readonly generics: Generics;
        readonly receiver?: Receiver;
        readonly parameters: readonly Parameter[];
        /** The `(...)` around the receiver and the parameters. */
        readonly parentheses: Span;
        readonly output?: TypeNode;
      }
    | { readonly kind: "struct"; readonly name: Name; readonly generics: Generics; readonly fields: Fields }
    | {
        readonly kind: "enum";
        readonly name: Name;
        readonly generics: Generics;
        readonly variants: readonly VariantNode[];
      }
    | {
        readonly kind: "trait";
        readonly name: Name;
        readonly unsafe: boolean;
        readonly auto: boolean;
        readonly generics: Generics;
        readonly supertraits: readonly Bound[];
      }
    | {
        readonly kind: "impl";
        readonly unsafe: boolean;
        /** `impl !Send for ...`. */
        readonly negative: boolean;
        readonly generics: Generics;
        readonly trait?: Path;
        readonly selfType: TypeNode;
      }
    /** A type alias, or an associated type. Its where clause may stand before or after the value. */
    | {
        readonly kind: "type";
        readonly name: Name;
        readonly generics: Generics;
        readonly bounds: readonly Bound[];
        readonly value?: TypeNode;
      }
    | { readonly kind: "const"; readonly name: Name; readonly type: TypeNode }
    | { readonly kind: "static"; readonly name: Name; readonly mutable: boolean; readonly type: TypeNode }
    /** `mod name;` has no `braces`. */
    | { readonly kind: "module"; readonly name: Name }
    | { readonly kind: "use"; readonly tree: UseTree }
    | { readonly kind: "externCrate"; readonly name: Name; readonly alias?: Name }
    | { readonly kind: "macroRules"; readonly name: Name }
    /** A call among items that could not be expanded. In a block it is an expression. */
    | { readonly kind: "macroCall"; readonly path: Path }
    /** Valid Rust that is recognised but not checked. */
    | { readonly kind: "unsupported"; readonly construct: "union" | "extern"; readonly name?: Name }
    /** Text of which recovery could make no item. */
    | { readonly kind: "error" }
  );

export type ItemKind = ItemHeader["kind"];
export type HeaderOf<Kind extends ItemKind> = Extract<ItemHeader, { kind: Kind }>;

/** `pub`, or with `within`, `pub(crate)`, `pub(super)`, `pub(self)` or `pub(in path)`. */
export interface Visibility extends Span {
  readonly within?: readonly Name[];
}

/** `self`, `mut self`, `&'a mut self` or `self: Box<Self>`. */
export interface Receiver extends Span {
  readonly name: Name;
  readonly reference: boolean;
  readonly lifetime?: Name;
  /** With `reference` it is `&mut self`, and without it `mut self`. */
  readonly mutable: boolean;
  readonly type?: TypeNode;
}

export interface Parameter extends Span {
  readonly pattern: Pattern;
  readonly type: TypeNode;
}

export interface Fields {
  readonly shape: "named" | "tuple" | "unit";
  readonly list: readonly FieldNode[];
}

export interface FieldNode extends Span {
  readonly attributes: readonly Attribute[];
  readonly visibility?: Visibility;
  /** A tuple field's name is its index, with an empty span. */
  readonly name: Name;
  readonly type: TypeNode;
}

export interface VariantNode extends Span {
  readonly attributes: readonly Attribute[];
  /** It parses, but is an error. */
  readonly visibility?: Visibility;
  readonly name: Name;
  readonly fields: Fields;
  readonly discriminant?: Expression;
}

/** `prefix` is the whole path of a "name" tree, and what stands before the `*` or `{...}` of the others. */
export type UseTree = Span & { readonly global: boolean; readonly prefix: readonly Name[] } & (
    | { readonly kind: "name"; readonly alias?: Name }
    | { readonly kind: "glob" }
    | { readonly kind: "group"; readonly trees: readonly UseTree[] }
  );
