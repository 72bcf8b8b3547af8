// Finds what one name means in one scope, following imports on demand.
import { keyedQuery, query } from "../query/query";
import { conditionOf } from "./attributes";
import type { Binding, Definition, Namespace, StdMacro } from "./definitions";
import {
  isItem,
  isVisible,
  PRIMITIVE_DEFINITIONS,
  privacyOf,
  UNKNOWN_DEFINITION,
  variantDefinition,
} from "./definitions";
import { headerOf, modulePath } from "./item-tree";
import { moduleAround, STD, type Module } from "./items";
import type { Import, Scope } from "./scopes";
import { macrosOf, moduleOfScope, outerScope, scopeAround, scopeTable, STD_CRATE_NAMES } from "./scopes";
import { realMacros, realMembers } from "./std-index";

export const NAMESPACES = ["type", "value", "macro"] as const;

/** What `name` means as the first segment of a path. */
export function lookUpName(scope: Scope, namespace: Namespace, name: string): Definition | undefined {
  return lexicalQueries[namespace](scope, name);
}

/** What `owner::name` means, where `owner` is a module or an enum. */
export function lookUpMember(owner: Definition, namespace: Namespace, name: string): Binding | undefined {
  return owner.kind === "module" ? memberQueries[namespace](owner, name) : new Search().member(owner, namespace, name);
}

/** Whether something that we cannot see into may declare names that are visible here. */
export const isOpenScope = query("isOpenScope", (scope: Scope): boolean => {
  const outer = outerScope(scope);
  return new Search().isOpen(scope, new Set()) || (outer !== undefined && isOpenScope(outer));
});

/** Whether the real standard library has this name, whether or not we declare it. */
export function isRealStdMember(owner: Definition, name: string): boolean {
  const members = realMembersOf(owner);
  return members === "any" || members.includes(name);
}

export function realMembersOf(owner: Definition): readonly string[] | "any" {
  if (owner.kind === "primitive") return realMembers(`primitive::${owner.name}`) ?? [];
  if (!isItem(owner) || owner.crate !== STD) return [];
  // A private module that only splits a long file is no part of the real path.
  const modules = modulePath(owner);
  for (let length = modules.length; length >= 0; length--) {
    const path = owner.kind === "module" ? modules : [...modules.slice(0, length), owner.name];
    const members = realMembers(path.join("::"));
    if (members) return members;
  }
  return [];
}

export function prelude(): Module {
  const child = (module: Module, name: string): Module | undefined =>
    scopeTable(module).declared.type.get(name)?.definition as Module | undefined;
  const editions = child(STD.root, "prelude") as Module;
  return child(editions, "rust_2024") ?? editions;
}

/** The module or enum that a glob import reads. */
export function globSource(entry: Import): Definition {
  return new Search().imported(entry, "type") ?? UNKNOWN_DEFINITION;
}

/** Another meaning that a glob gives the name, in the scope where it is found. */
export const rivalOfName = keyedQuery("rivalOfName", (scope: Scope, key: string): Definition | undefined => {
  const [namespace, name] = key.split(" ") as [Namespace, string];
  const { declared, imports, globs } = scopeTable(scope);
  if (declared[namespace].has(name) || imports.has(name) || STD_CRATE_NAMES.has(name)) return undefined;
  const meanings = globs.flatMap((glob) => {
    const source = conditionOf(glob.item) === "unknown" ? UNKNOWN_DEFINITION : globSource(glob);
    const binding = lookUpMember(source, namespace, name);
    return binding && binding.definition.kind !== "unknown" && isVisible(binding.privateTo, glob.item)
      ? binding.definition
      : [];
  });
  const outer = outerScope(scope);
  return meanings.length > 0 ? meanings.find((other) => other !== meanings[0]) : outer && rivalOfName(outer, key);
});

export function importedDefinition(entry: Import, namespace: Namespace): Definition | undefined {
  return new Search().imported(entry, namespace);
}

const MACROS_OF_MODULES: Readonly<Partial<Record<string, readonly string[]>>> = {
  pin: ["pin"],
  task: ["ready"],
  ptr: ["addr_of", "addr_of_mut"],
};

function stdMacro(module: Module, name: string): StdMacro | undefined {
  const names = module === STD.root ? realMacros() : (MACROS_OF_MODULES[module.name] ?? []);
  return names.includes(name) ? macroDefinition(module, name) : undefined;
}

const macroDefinition = keyedQuery(
  "macroDefinition",
  (_: Module, name: string): StdMacro => ({ kind: "stdMacro", name }),
  {
    isIdentity: true,
  },
);

function perNamespace<Value>(create: (namespace: Namespace) => Value): Record<Namespace, Value> {
  return { type: create("type"), value: create("value"), macro: create("macro") };
}

const lexicalQueries = perNamespace((namespace) =>
  keyedQuery("lookUpName", (scope: Scope, name: string) => new Search().lexical(scope, namespace, name)),
);

const memberQueries = perNamespace((namespace) =>
  keyedQuery("lookUpMember", (module: Module, name: string) => new Search().member(module, namespace, name), {
    equals: (left, right) => left?.definition === right?.definition && left?.privateTo === right?.privateTo,
  }),
);

/** Imports may refer to each other in circles, so a search skips the questions that it is already asking. */
class Search {
  private readonly asking: { scope: Scope; namespace: Namespace; name: string }[] = [];

  lexical(scope: Scope, namespace: Namespace, name: string): Definition | undefined {
    const module = moduleOfScope(scope);
    if (namespace === "type") {
      if (name === "crate") return module.crate.root;
      if (name === "self") return module;
      if (name === "super") return module.parent && moduleAround(module);
    }
    for (let current: Scope | undefined = scope; current; current = outerScope(current)) {
      const binding = this.inScope(current, namespace, name);
      if (binding) return binding.definition;
    }
    if (namespace === "macro")
      return stdMacro(STD.root, name) ?? macrosOf(module.crate).findLast((macro) => macro.name === name);
    if (namespace === "type" && STD_CRATE_NAMES.has(name)) return STD.root;
    const fromPrelude = this.inScope(prelude(), namespace, name)?.definition;
    return fromPrelude ?? (namespace === "type" ? PRIMITIVE_DEFINITIONS.get(name) : undefined);
  }

  member(owner: Definition, namespace: Namespace, name: string): Binding | undefined {
    const publicly = (definition: Definition | undefined): Binding | undefined =>
      definition && { definition, privateTo: undefined };
    if (owner.kind === "unknown") return publicly(owner);
    if (owner.kind === "enum") {
      const exists = namespace !== "macro" && headerOf(owner).variants.some((variant) => variant.name.text === name);
      return publicly(exists ? variantDefinition(owner, name) : undefined);
    }
    if (owner.kind !== "module") return undefined;
    if (name === "super") return publicly(this.lexical(owner, namespace, name));
    if (owner.crate === STD && namespace === "macro") return publicly(stdMacro(owner, name));
    return this.inScope(owner, namespace, name);
  }

  imported(entry: Import, namespace: Namespace): Definition | undefined {
    if (entry.typesOnly && namespace !== "type") return undefined;
    const scope = scopeAround(entry.item);
    let owner: Definition | undefined;
    for (const [index, { text }] of entry.path.entries()) {
      const wanted = index === entry.path.length - 1 ? namespace : "type";
      owner = owner ? this.member(owner, wanted, text)?.definition : this.lexical(scope, wanted, text);
      if (!owner) return undefined;
    }
    return owner;
  }

  isOpen(scope: Scope, seen: Set<Scope>): boolean {
    if (seen.has(scope)) return false;
    seen.add(scope);
    const { open, globs } = scopeTable(scope);
    const sources = globs.map((glob) => this.imported(glob, "type") ?? UNKNOWN_DEFINITION);
    return (
      open || sources.some((from) => from.kind === "unknown" || (from.kind === "module" && this.isOpen(from, seen)))
    );
  }

  private inScope(scope: Scope, namespace: Namespace, name: string): Binding | undefined {
    const { declared, imports, globs } = scopeTable(scope);
    const own = declared[namespace].get(name);
    if (own || (globs.length === 0 && !imports.has(name))) return own;
    if (this.asking.some((asked) => asked.scope === scope && asked.namespace === namespace && asked.name === name)) {
      return undefined;
    }
    this.asking.push({ scope, namespace, name });
    const binding =
      this.throughImports(imports.get(name) ?? [], namespace) ??
      (STD_CRATE_NAMES.has(name) ? undefined : this.throughGlobs(globs, namespace, name));
    this.asking.pop();
    return binding;
  }

  private throughImports(entries: readonly Import[], namespace: Namespace): Binding | undefined {
    for (const entry of entries) {
      const found = this.imported(entry, namespace);
      if (!found && NAMESPACES.some((other) => other !== namespace && this.imported(entry, other))) continue;
      // A circular question proves nothing about the import: only the outermost one may call it broken.
      if (!found && this.asking.filter((asked) => asked.name === entry.name?.text).length > 1) continue;
      if (!found && entry.path[0].text === entry.name?.text && this.asking.length > 1) continue;
      const definition = found && conditionOf(entry.item) !== "unknown" ? found : UNKNOWN_DEFINITION;
      return { definition, privateTo: privacyOf(headerOf(entry.item).visibility, entry.item) };
    }
    return undefined;
  }

  private throughGlobs(globs: readonly Import[], namespace: Namespace, name: string): Binding | undefined {
    for (const glob of globs) {
      const source = this.imported(glob, "type");
      const binding = source && source.kind !== "unknown" ? this.member(source, namespace, name) : undefined;
      if (!binding || !isVisible(binding.privateTo, glob.item)) continue;
      const privateTo = privacyOf(headerOf(glob.item).visibility, glob.item) ?? binding.privateTo;
      return { definition: binding.definition, privateTo };
    }
    return undefined;
  }
}
