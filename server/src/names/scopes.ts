// What each module and block declares and imports, before any import is resolved.
import { keyedQuery, query, sameElements } from "../query/query";
import type { Name, Span, UseTree } from "../syntax/ast";
import { conditionOf, hasAttribute } from "./attributes";
import { privacyOf, UNKNOWN_DEFINITION, type Binding, type Namespace } from "./definitions";
import { bodyOf, declaredIn, fileOf, hasOwnFile, headerOf, itemsOf, preambleOf } from "./item-tree";
import type { Crate, Item, ItemOf, Module } from "./items";
import { moduleAround, STD } from "./items";

export type Scope = Module | BlockScope;

/** A block that declares items. */
export interface BlockScope {
  readonly kind: "block";
  readonly owner: Item;
  readonly index: number;
}

/** One leaf of a `use` tree. */
export interface Import {
  readonly item: ItemOf<"use">;
  readonly span: Span;
  readonly global: boolean;
  readonly path: readonly Name[];
  /** The name that it binds. A glob has none. */
  readonly name: Name | undefined;
  /** `use a::{self}` imports only the module, type or trait `a`. */
  readonly typesOnly: boolean;
}

export interface ScopeTable {
  readonly declared: Readonly<Record<Namespace, ReadonlyMap<string, Binding>>>;
  readonly imports: ReadonlyMap<string, readonly Import[]>;
  readonly globs: readonly Import[];
  /** It holds something that we cannot see into, which may declare any name. */
  readonly open: boolean;
}

export const blockScope = keyedQuery(
  "blockScope",
  (owner: Item, index: number): BlockScope => ({
    kind: "block",
    owner,
    index,
  }),
  { isIdentity: true },
);

/** The scope in which the names in an item's header are looked up. */
export function scopeAround(item: Item): Scope {
  const { parent, block } = item;
  if (!parent) return item.crate.root;
  if (block !== undefined) return blockScope(parent, block);
  return parent.kind === "module" ? parent : scopeAround(parent);
}

/** Blocks see the names around them. Modules do not. */
export function outerScope(scope: Scope): Scope | undefined {
  return scope.kind === "block" ? outerScopeOfBlock(scope) : undefined;
}

export function moduleOfScope(scope: Scope): Module {
  return scope.kind === "module" ? scope : moduleAround(scope.owner);
}

/** Impls are in no scope. */
export function itemsInScope(scope: Scope): readonly Item[] {
  if (scope.kind === "module") return declaredIn(scope);
  return declaredIn(scope.owner).filter((item) => item.block === scope.index);
}

export function namespacesOf(item: Item): readonly Namespace[] {
  switch (item.kind) {
    case "struct":
      return headerOf(item).fields.shape === "named" ? ["type"] : ["type", "value"];
    case "enum":
    case "trait":
    case "type":
    case "module":
      return ["type"];
    case "function":
    case "const":
    case "static":
      return item.name === "_" ? [] : ["value"];
    default:
      return [];
  }
}

export const importsOf = query("importsOf", (item: ItemOf<"use">): readonly Import[] => {
  const flatten = (tree: UseTree, outer: readonly Name[], global: boolean): Import[] => {
    const path = [...outer, ...tree.prefix];
    const common = { item, span: tree, global: global || tree.global };
    if (tree.kind === "group") return tree.trees.flatMap((inner) => flatten(inner, path, common.global));
    if (tree.kind === "glob") return [{ ...common, path, name: undefined, typesOnly: true }];
    const typesOnly = path.length > 1 && path.at(-1)?.text === "self";
    if (typesOnly) path.pop();
    return path.length === 0 ? [] : [{ ...common, path, name: tree.alias ?? path.at(-1), typesOnly }];
  };
  return flatten(headerOf(item).tree, [], false);
});

export const scopeTable = query("scopeTable", (scope: Scope): ScopeTable => {
  const declared = { type: new Map<string, Binding>(), value: new Map<string, Binding>(), macro: new Map() };
  const imports = new Map<string, Import[]>();
  const globs: Import[] = [];
  let open = scope.kind === "module" && scope.crate !== STD && hasOwnFile(scope) && !fileOf(scope);

  const declare = (namespace: Namespace, name: string, binding: Binding): void => {
    if (!declared[namespace].has(name)) declared[namespace].set(name, binding);
  };
  // Of two items with one name, the one that is always compiled wins.
  const items = itemsInScope(scope);
  const isAlwaysCompiled = (item: Item): boolean => conditionOf(item) === "always";
  for (const item of [...items.filter(isAlwaysCompiled), ...items.filter((item) => !isAlwaysCompiled(item))]) {
    const namespaces = namespacesOf(item);
    const binding = item.crate === STD ? new StdBinding(item) : bindingOf(item);
    for (const namespace of namespaces) declare(namespace, item.name, binding);
    if (namespaces.length > 0) continue;

    const header = headerOf(item);
    if (item.kind === "use") {
      for (const entry of importsOf(item)) {
        if (!entry.name) globs.push(entry);
        else imports.set(entry.name.text, [...(imports.get(entry.name.text) ?? []), entry]);
      }
      open ||= header.damaged;
    } else if (header.kind === "externCrate") {
      const definition = STD_CRATE_NAMES.has(item.name) ? STD.root : UNKNOWN_DEFINITION;
      declare("type", header.alias?.text ?? item.name, { definition, privateTo: binding.privateTo });
    } else if (header.kind === "unsupported" && header.construct === "union") {
      declare("type", item.name, { definition: UNKNOWN_DEFINITION, privateTo: undefined });
    } else {
      open ||= item.kind === "macroCall" || item.kind === "unsupported" || item.kind === "error";
    }
  }
  if (scope.kind === "module" && !scope.parent && scope.crate !== STD)
    for (const item of macrosOf(scope.crate).filter((macro) => hasAttribute(macro, "macro_export")))
      declare("macro", item.name, { definition: item, privateTo: undefined });
  return { declared, imports, globs, open };
});

function bindingOf(item: Item): Binding {
  const definition = conditionOf(item) === "unknown" ? UNKNOWN_DEFINITION : item;
  return { definition, privateTo: privacyOf(preambleOf(item).visibility, item) };
}

/** It leaves the item's header unread for as long as it can. */
class StdBinding implements Binding {
  constructor(readonly definition: Item) {}

  get privateTo(): Module | undefined {
    return bindingOf(this.definition).privateTo;
  }
}

/** Each `macro_rules!` of a crate. Where each can be called is for the expansion to say. */
export const macrosOf = query(
  "macrosOf",
  (crate: Crate): readonly Item[] => itemsOf(crate).filter(({ kind }) => kind === "macroRules"),
  { equals: sameElements },
);

export const STD_CRATE_NAMES: ReadonlySet<string> = new Set(["std", "core", "alloc"]);

const outerScopeOfBlock = query("outerScopeOfBlock", ({ owner, index }: BlockScope): Scope => {
  const parent = owner.state ? owner.state.outerBlocks.get()[index] : bodyOf(owner)?.scopes[index]?.parent;
  return parent === undefined ? scopeAround(owner) : blockScope(owner, parent);
});
