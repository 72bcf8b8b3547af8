// Declares more generic parameters on an item.
import { childrenOf } from "../../names/item-tree";
import { headerSite, type Item } from "../../names/items";
import { lookUpName } from "../../names/lookup";
import { scopeAround } from "../../names/scopes";
import { genericsNodeOf, genericsOf } from "../../types/generics";
import { argumentsOf, turbofishesOf } from "./path-uses";
import type { Rewrite } from "./rewrite";

/** The first of `wishes` that hides nothing in `owner`, or failing that, the first with a number. */
export function freeParameterName(owner: Item, wishes: readonly string[], taken: readonly string[] = []): string {
  const declared = [owner, ...childrenOf(owner)].flatMap((item) => genericsOf(item).all.map(({ name }) => name));
  const isFree = (name: string): boolean =>
    !declared.includes(name) && !taken.includes(name) && !lookUpName(scopeAround(owner), "type", name);
  let name = wishes.find(isFree);
  for (let number = 2; name === undefined; number++) name = [`${wishes[0]}${number}`].find(isFree);
  return name;
}

/** Adds parameters after the item's own. A call that writes the generic arguments leaves the new ones to inference. */
export function declareParameters(rewrite: Rewrite, owner: Item, declarations: readonly (() => string)[]): void {
  const generics = genericsNodeOf(owner);
  if (!generics) return;
  const site = headerSite(owner, generics.brackets);
  const list = (): string => declarations.map((declaration) => declaration()).join(", ");
  const last = generics.parameters.at(-1);
  if (last) rewrite.replace(site, { start: last.end, end: last.end }, () => `, ${list()}`);
  else rewrite.replace(site, site, () => `<${list()}>`);

  for (const { site, segment } of owner.kind === "function" ? turbofishesOf(owner) : []) {
    const end = Math.max(...argumentsOf(segment).map((argument) => argument.end));
    rewrite.replace(site, { start: end, end }, () => ", _".repeat(declarations.length));
  }
}

/** `T: A + B`, or `T` alone. */
export function withBounds(name: string, bounds: readonly string[]): string {
  return bounds.length > 0 ? `${name}: ${bounds.join(" + ")}` : name;
}
