import { query } from "../query/query";
import type { Attribute } from "../syntax/ast";
import { headerOf, preambleOf } from "./item-tree";
import { STD, type Item } from "./items";

export function attributeName({ path }: Attribute): string {
  return path.map((name) => name.text).join("::");
}

export function findAttribute(attributes: readonly Attribute[], name: string): Attribute | undefined {
  return attributes.find((attribute) => attributeName(attribute) === name);
}

export function hasAttribute(item: Item, name: string): boolean {
  return findAttribute(preambleOf(item).attributes, name) !== undefined;
}

/** Each trait that the item's `#[derive(...)]` attributes list. */
export function derivesOf(item: Item): Attribute[] {
  const { attributes } = headerOf(item);
  return attributes.flatMap((attribute) => (attributeName(attribute) === "derive" ? (attribute.arguments ?? []) : []));
}

/** When rustc compiles a piece of code: always, only for `cargo test`, or under a `cfg` that we do not evaluate. */
export type Condition = "always" | "test" | "unknown";

export function conditionIn(attributes: readonly Attribute[]): Condition {
  let condition: Condition = "always";
  for (const attribute of attributes) {
    const name = attributeName(attribute);
    if (name !== "test" && name !== "cfg") continue;
    const [only, second] = attribute.arguments ?? [];
    if (name === "cfg" && (!only || second || attributeName(only) !== "test")) return "unknown";
    condition = "test";
  }
  return condition;
}

export function conditionOf(item: Item): Condition {
  return item.crate === STD || !item.parent ? "always" : conditionOfOwn(item);
}

const conditionOfOwn = query("conditionOf", (item: Item): Condition => {
  const outer = conditionOf(item.parent as Item);
  const own = conditionIn(preambleOf(item).attributes);
  return outer === "unknown" || own === "always" ? outer : own;
});
