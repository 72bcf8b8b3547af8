// Ties items to their syntax. `layoutOf` changes with every edit; the queries over it cut that change off.
import { query, sameElements } from "../query/query";
import type { Body, HeaderOf, ItemHeader, ItemKind, ItemSyntax } from "../syntax/ast";
import { parsedFile, type SourceFile } from "./files";
import { createItem, headerSite, STD } from "./items";
import type { Crate, Item, ItemOf, Module, Site } from "./items";
import { stdFile, type StdItemSyntax } from "./std-snapshot";

export const STD_SCHEME = "traitwise-std:/";

export function headerOf<Kind extends ItemKind>(item: ItemOf<Kind>): HeaderOf<Kind> {
  return (item.fixedSyntax?.header ?? (item.home ? userHeader(item as Item) : ROOT_HEADER)) as HeaderOf<Kind>;
}

export const bodyOf = query("bodyOf", (item: Item): Body | undefined => syntaxOf(item).body?.tree);

export const hasBody = query("hasBody", (item: Item): boolean => syntaxOf(item).body !== undefined);

export const headerTextOf = query("headerTextOf", (item: Item): string => {
  const { start, header } = syntaxOf(item);
  return sourceOf(item).text.slice(start, start + header.end);
});

/** A module's items, a trait's or an impl's members, or the items declared inside a body. */
export const childrenOf = query(
  "childrenOf",
  (item: Item): readonly Item[] => {
    if (item.crate === STD) return stdChildren(item);
    const home = item.kind === "module" && hasOwnFile(item) ? item : item.home;
    return (home && layoutOf(home).get(item)?.children) ?? [];
  },
  { equals: sameElements },
);

/** Every item of a crate, each before its children. */
export const itemsOf = query(
  "itemsOf",
  (crate: Crate): readonly Item[] => {
    const items: Item[] = [];
    const add = (item: Item): void => {
      items.push(item);
      childrenOf(item).forEach(add);
    };
    childrenOf(crate.root).forEach(add);
    return items;
  },
  { equals: sameElements },
);

/** Like `itemsOf`, but it leaves the members of std's traits and impls unloaded. */
export function declarationsOf(crate: Crate): readonly Item[] {
  return crate === STD ? stdDeclarations(STD.root) : itemsOf(crate);
}

/** Where the item lies now. A query that reads this is recomputed on every edit of the file. */
export function syntaxOf(item: Item): ItemSyntax {
  const syntax = item.fixedSyntax ?? (item.home && layoutOf(item.home).get(item)?.syntax);
  if (!syntax) throw new Error(`The ${item.kind} ${item.name} is no longer in its file.`);
  return syntax;
}

/** The file that holds the item's text. */
export function sourceOf(item: Item): { readonly uri: string; readonly text: string } {
  const home = item.home ?? item.crate.root;
  if (item.crate === STD) return { uri: STD_SCHEME + stdPath(home), text: stdFile(stdPath(home))?.text ?? "" };
  const file = fileOf(home);
  return { uri: file?.uri ?? "", text: file?.text.get() ?? "" };
}

/** The item's name, or all of its declaration where it has none. */
export function nameSite(item: Item): Site {
  const header = headerOf(item);
  return ("name" in header && header.name && headerSite(item, header.name)) || declarationSite(item);
}

export function declarationSite(item: Item): Site {
  const { declarationStart, end } = headerOf(item);
  return headerSite(item, { start: declarationStart, end });
}

/** True of a crate's root and of `mod name;`. */
export const hasOwnFile = query("hasOwnFile", (module: Module): boolean => !module.home || !syntaxOf(module).braces);

export const fileOf = query("fileOf", (module: Module): SourceFile | undefined => {
  if (!module.home) return module.crate.source?.rootFile;
  return possibleFilesOf(module).find((file) => file.text.get() !== undefined);
});

/** Where `mod name;` looks: `name.trait`, then `name/mod.trait`. */
export function possibleFilesOf(module: Module): SourceFile[] {
  const { source } = module.crate;
  if (!source || !hasOwnFile(module)) return [];
  const { rootFile, lookup } = source;
  const folder = rootFile.uri.slice(0, rootFile.uri.lastIndexOf("/") + 1);
  const extension = /\.[^./]+$/.exec(rootFile.uri)?.[0] ?? ".trait";
  const stem = folder + modulePath(module).map(encodeURIComponent).join("/");
  return [lookup(stem + extension), lookup(`${stem}/mod${extension}`)].filter((file) => file !== rootFile);
}

/** The names of the modules from the crate's root down to `item`, itself included if it is one. */
export function modulePath(item: Item): string[] {
  if (!item.parent) return [];
  return item.kind === "module" ? [...modulePath(item.parent), item.name] : modulePath(item.parent);
}

const ROOT_HEADER: ItemHeader = {
  kind: "module",
  name: { text: "", start: 0, end: 0 },
  attributes: [],
  declarationStart: 0,
  damaged: false,
  start: 0,
  end: 0,
};

const userHeader = query("headerOf", (item: Item): ItemHeader => syntaxOf(item).header);

type Layout = ReadonlyMap<Item, { readonly syntax?: ItemSyntax; readonly children: readonly Item[] }>;

/** The children that each item had in the last layout, so that the next one can give them the same identities. */
const knownChildren = new WeakMap<Item, ReadonlyMap<string, Item>>();

const layoutOf = query("layoutOf", (home: Module): Layout => {
  const layout = new Map<Item, { syntax?: ItemSyntax; children: readonly Item[] }>();
  const file = fileOf(home);
  if (!file) return layout;
  const text = file.text.get() ?? "";

  const place = (parent: Item, list: readonly ItemSyntax[]): readonly Item[] => {
    if (list.length === 0) return [];
    const previous = knownChildren.get(parent);
    const current = new Map<string, Item>();
    const repeats = new Map<string, number>();
    for (const syntax of list) {
      const { header, scope: block, start } = syntax;
      const name = ("name" in header && header.name?.text) || "";
      let key = `${block} ${header.kind} ${name || text.slice(start + header.declarationStart, start + header.end)}`;
      if (current.has(key)) key += ` ${repeats.set(key, (repeats.get(key) ?? 0) + 1).get(key)}`;
      const item =
        previous?.get(key) ?? createItem({ kind: header.kind, name, parent, block, home, fixedSyntax: undefined });
      current.set(key, item);
      layout.set(item, { syntax, children: place(item, syntax.children) });
    }
    knownChildren.set(parent, current);
    return [...current.values()];
  };
  layout.set(home, { children: place(home, parsedFile(file).items) });
  return layout;
});

const stdDeclarations: (module: Item) => readonly Item[] = query("stdDeclarations", (module: Item): readonly Item[] =>
  childrenOf(module).flatMap((item) => (item.kind === "module" ? [item, ...stdDeclarations(item)] : item)),
);

function stdPath(module: Module): string {
  return `${modulePath(module).join("/") || "lib"}.trait`;
}

function stdChildren(parent: Item): Item[] {
  const ownsFile = parent.kind === "module" && hasOwnFile(parent);
  const home = ownsFile ? parent : parent.home;
  const list = (ownsFile ? stdFile(stdPath(parent))?.items : parent.fixedSyntax?.children) ?? [];
  return (list as readonly StdItemSyntax[]).map((fixedSyntax) => {
    const { kind, name } = fixedSyntax.outline;
    return createItem({ kind, name, parent, block: undefined, home, fixedSyntax });
  });
}
