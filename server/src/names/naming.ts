// The other direction of name resolution: how to refer to an item from a scope, and what a scope has to offer.
import { hasAttribute } from "./attributes";
import { isVisible, PRIMITIVE_NAMES, type Definition, type Namespace } from "./definitions";
import { declarationsOf, headerOf } from "./item-tree";
import { containerOf, moduleAround, STD, type Item, type Module } from "./items";
import { globSource, lookUpMember, lookUpName, prelude, realMembersOf } from "./lookup";
import { moduleOfScope, namespacesOf, outerScope, scopeTable, type Scope } from "./scopes";
import { realMacros } from "./std-index";

/** The shortest path that means `item` in `scope`. */
export function pathTo(item: Item, scope: Scope): string {
  const namespace = namespacesOf(item)[0] ?? "type";
  if (!item.parent) return item.crate === STD ? "std" : "crate";
  if (lookUpName(scope, namespace, item.name) === item) return item.name;
  const module = exportingModule(item, moduleOfScope(scope));
  return module ? `${pathTo(module, scope)}::${item.name}` : item.name;
}

/** The path with which a `use` in `scope` imports `item`. */
export function importPath(item: Item, scope: Scope): string {
  const module = item.parent && exportingModule(item, moduleOfScope(scope));
  return module ? `${importPath(module, scope)}::${item.name}` : pathTo(item, scope);
}

/** The items with this name that `scope` could import, the crate's own first. */
export function importableItems(scope: Scope, namespace: Namespace, name: string): Item[] {
  const viewer = moduleOfScope(scope);
  const matches = (item: Item): boolean =>
    item.name === name &&
    !containerOf(item) &&
    namespacesOf(item).includes(namespace) &&
    !hasAttribute(item, "unstable");
  return [viewer.crate, STD].flatMap((crate) =>
    declarationsOf(crate).filter((item) => matches(item) && exportingModule(item, viewer)),
  );
}

export function namesInScope(scope: Scope | undefined, namespace: Namespace): string[] {
  if (!scope)
    return namespace === "macro"
      ? [...realMacros()]
      : [...namesInside(prelude(), namespace), ...PRIMITIVE_NAMES, "std"];
  const { declared, imports, globs } = scopeTable(scope);
  const globbed = globs.flatMap((glob) => namesInside(globSource(glob), namespace));
  return [...declared[namespace].keys(), ...imports.keys(), ...globbed, ...namesInScope(outerScope(scope), namespace)];
}

export function namesInside(owner: Definition, namespace: Namespace): string[] {
  if (owner.kind === "enum") return headerOf(owner).variants.map((variant) => variant.name.text);
  if (owner.kind !== "module") return [];
  const real = realMembersOf(owner);
  const { declared, imports } = scopeTable(owner);
  return real !== "any" && real.length > 0 ? [...real] : [...declared[namespace].keys(), ...imports.keys()];
}

/** The outermost module around `item` through which `viewer` can name it, as `std::collections` is for `HashMap`. */
function exportingModule(item: Item, viewer: Module): Module | undefined {
  if (item.parent?.kind !== "module") return undefined;
  const namespace = namespacesOf(item)[0] ?? "type";
  let found: Module | undefined;
  for (let module: Module | undefined = item.parent; module; module = module.parent && moduleAround(module)) {
    const binding = lookUpMember(module, namespace, item.name);
    if (binding?.definition === item && isVisible(binding.privateTo, viewer)) found = module;
  }
  return found;
}
