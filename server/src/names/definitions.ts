import { keyedQuery } from "../query/query";
import type { Visibility } from "../syntax/ast";
import type { Item, ItemOf, Module } from "./items";
import { isInside, moduleAround } from "./items";

/** What a name can mean outside generics and local variables. Equal definitions are the same object. */
export type Definition = Item | VariantDefinition | PrimitiveDefinition | StdMacro | typeof UNKNOWN_DEFINITION;

export interface VariantDefinition {
  readonly kind: "variant";
  readonly owner: ItemOf<"enum">;
  readonly name: string;
}

export interface PrimitiveDefinition {
  readonly kind: "primitive";
  readonly name: PrimitiveName;
}

export interface StdMacro {
  readonly kind: "stdMacro";
  readonly name: string;
}

/** What a failed or unsupported import brings in. It has been reported, so its uses are not. */
export const UNKNOWN_DEFINITION = { kind: "unknown", name: "" } as const;

export type Namespace = "type" | "value" | "macro";

export interface Binding {
  readonly definition: Definition;
  /** The module outside which the name is private. Undefined where it is public. */
  readonly privateTo: Module | undefined;
}

export const SIGNED_INTEGERS = ["i8", "i16", "i32", "i64", "i128", "isize"] as const;
export const UNSIGNED_INTEGERS = ["u8", "u16", "u32", "u64", "u128", "usize"] as const;
export const INTEGERS = [...SIGNED_INTEGERS, ...UNSIGNED_INTEGERS] as const;
export const FLOATS = ["f32", "f64"] as const;
export const PRIMITIVE_NAMES = [...INTEGERS, ...FLOATS, "bool", "char", "str"] as const;
export type PrimitiveName = (typeof PRIMITIVE_NAMES)[number];

export const PRIMITIVE_DEFINITIONS: ReadonlyMap<string, PrimitiveDefinition> = new Map(
  PRIMITIVE_NAMES.map((name) => [name, { kind: "primitive", name }]),
);

export const variantDefinition = keyedQuery(
  "variantDefinition",
  (owner: ItemOf<"enum">, name: string): VariantDefinition => ({ kind: "variant", owner, name }),
  { isIdentity: true },
);

export function isItem(definition: Definition): definition is Item {
  return "crate" in definition;
}

/** The module to which `visibility` confines something that is declared by `owner` or inside it. */
export function privacyOf(visibility: Visibility | undefined, owner: Item): Module | undefined {
  let module = moduleAround(owner);
  if (!visibility) return module;
  if (!visibility.within) return undefined;
  for (const { text } of visibility.within) {
    if (text === "crate") module = owner.crate.root;
    else if (text === "super") module = moduleAround(module);
    else if (text !== "self") module = ancestorNamed(owner, module, text) ?? module;
  }
  return module;
}

export function isVisible(privateTo: Module | undefined, from: Item): boolean {
  return !privateTo || isInside(from, privateTo);
}

/** `pub(in path)` can only name a module around the item, so no lookup is needed. */
function ancestorNamed(item: Item, parent: Module, name: string): Module | undefined {
  for (let module = moduleAround(item); module.parent; module = moduleAround(module)) {
    if (module.name === name && moduleAround(module) === parent) return module;
  }
  return undefined;
}
