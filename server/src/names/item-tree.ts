// What an item is at the moment: its header, its body, its children and its file.
import { keyedQuery, query, sameElements } from "../query/query";
import type { Body, HeaderOf, ItemHeader, ItemKind, ItemSyntax } from "../syntax/ast";
import { FileTree, type Preamble } from "./file-tree";
import { type SourceFile } from "./files";
import type { Crate, ImplItem, Item, ItemOf, Module, Site } from "./items";
import { createItem, headerSite, STD } from "./items";
import { stdFile, storedImpls, type Directory } from "./std-snapshot";

export const STD_SCHEME = "traitwise-std:/";

export function headerOf<Kind extends ItemKind>({ state, fixedSyntax }: ItemOf<Kind>): HeaderOf<Kind> {
  return (state?.declaration.get().header ?? fixedSyntax?.header ?? ROOT_HEADER) as HeaderOf<Kind>;
}

export function preambleOf(item: Item): Preamble {
  return item.state?.preamble.get() ?? headerOf(item);
}

export function bodyOf({ state, fixedSyntax }: Item): Body | undefined {
  return (state ? state.body.get() : fixedSyntax?.body?.unit)?.tree;
}

export function hasBody({ state, fixedSyntax }: Item): boolean {
  return state ? state.declaration.get().hasBody : fixedSyntax?.body !== undefined;
}

export function headerTextOf(item: Item): string {
  if (item.state) return item.state.declaration.get().text;
  const { start, header } = syntaxOf(item);
  return sourceOf(item).text.slice(start, start + header.end);
}

/** A module's items, a trait's or an impl's members, or the items declared inside a body. */
export function childrenOf(item: Item): readonly Item[] {
  if (item.crate === STD) return stdChildren(item).all();
  return (item.kind === "module" && hasOwnFile(item) ? treeOf(item) : item.state)?.children.get() ?? [];
}

/** The children that are not impls. Of std's items, that leaves out nine in ten. */
export function declaredIn(parent: Item): readonly Item[] {
  return parent.crate === STD
    ? stdChildren(parent).declared()
    : childrenOf(parent).filter(({ kind }) => kind !== "impl");
}

/** std's impls of the traits with that name, or with "", of none. `head` is that of the self type, as impls.ts names it. */
export function stdImpls(traitName: string, head?: string): ImplItem[] {
  return storedImpls(traitName, head).map(
    ({ module, row }) => stdChildren(stdModuleAt(STD, module)).at(row) as ImplItem,
  );
}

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

/** Like `itemsOf`, but it leaves std's impls and the members of its traits unloaded. */
export function declarationsOf(crate: Crate): readonly Item[] {
  return crate === STD ? stdDeclarations(STD.root) : itemsOf(crate);
}

/** Where the item lies now. A query that reads this is recomputed on every edit of the file. */
export function syntaxOf({ state, fixedSyntax }: Item): ItemSyntax {
  state?.file.text.get();
  const syntax = state?.syntax ?? fixedSyntax;
  if (!syntax) throw new Error("A crate's root has no syntax of its own.");
  return syntax;
}

export function isWrittenByMacro(item: Item): boolean {
  return item.state?.file.expansion?.templateOf(syntaxOf(item)) !== undefined;
}

/** The file that holds the item's text. */
export function sourceOf(item: Item): { readonly uri: string; readonly text: string } {
  const home = item.home ?? item.crate.root;
  if (item.crate === STD) return { uri: STD_SCHEME + stdPath(home), text: stdFile(stdPath(home))?.text ?? "" };
  const file = item.state?.file ?? fileOf(home);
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
export function hasOwnFile({ state, fixedSyntax }: Module): boolean {
  return !(state ? state.declaration.get().hasBraces : fixedSyntax?.braces);
}

/** Undefined where there is no file, or where the module would hold itself. */
export const fileOf: (module: Module) => SourceFile | undefined = query(
  "fileOf",
  (module: Module): SourceFile | undefined => {
    if (!module.home) return module.crate.source?.rootFile;
    const file = existingFilesOf(module).at(0);
    return file && isFileAround(module, file) ? undefined : file;
  },
);

export function existingFilesOf(module: Module): SourceFile[] {
  return existing(possibleFilesOf(module));
}

export function existing(files: readonly SourceFile[]): SourceFile[] {
  return files.map((file) => file.sameAs.get() ?? file).filter((file) => file.exists.get());
}

function isFileAround({ home }: Module, file: SourceFile): boolean {
  return home !== undefined && (fileOf(home) === file || isFileAround(home, file));
}

/** Where `mod name;` looks: `name.trait`, then `name/mod.trait`. */
export function possibleFilesOf(module: Module): SourceFile[] {
  return module.home && hasOwnFile(module) ? filesAt(module.crate, modulePath(module)) : [];
}

export function filesAt({ source }: Crate, path: readonly string[]): SourceFile[] {
  if (!source || source.rootFile.uri.includes("?")) return [];
  const { rootFile, lookup } = source;
  const folder = rootFile.uri.slice(0, rootFile.uri.lastIndexOf("/") + 1);
  const extension = /\.[^./]+$/.exec(rootFile.uri)?.[0] ?? ".trait";
  const stem = folder + path.map(encodeURIComponent).join("/");
  return [lookup(stem + extension), lookup(`${stem}/mod${extension}`)];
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

const treeOf = query("treeOf", (module: Module): FileTree | undefined => {
  const file = fileOf(module);
  return file && new FileTree(module, file);
});

const stdDeclarations: (module: Item) => readonly Item[] = query("stdDeclarations", (module: Item): readonly Item[] =>
  declaredIn(module).flatMap((item) => (item.kind === "module" ? [item, ...stdDeclarations(item)] : item)),
);

function stdPath(module: Module): string {
  return `${modulePath(module).join("/") || "lib"}.trait`;
}

const stdModuleAt: (crate: Crate, path: string) => Item = keyedQuery("stdModuleAt", (crate: Crate, path: string) => {
  if (path === "") return crate.root;
  const slash = path.lastIndexOf("/");
  const name = path.slice(slash + 1);
  const siblings = declaredIn(stdModuleAt(crate, path.slice(0, Math.max(slash, 0))));
  return siblings.find((item) => item.kind === "module" && item.name === name) as Item;
});

const stdChildren = query("stdChildren", (parent: Item) => new StdChildren(parent));

/** Makes each of them when it is first asked for. */
class StdChildren {
  private readonly home: Module | undefined;
  private readonly directory: Directory;
  private readonly made = new Map<number, Item>();
  private allItems: readonly Item[] | undefined;
  private declaredItems: readonly Item[] | undefined;

  constructor(private readonly parent: Item) {
    const ownsFile = parent.kind === "module" && hasOwnFile(parent);
    this.home = ownsFile ? parent : parent.home;
    this.directory = (ownsFile ? stdFile(stdPath(parent)) : parent.fixedSyntax)?.directory as Directory;
  }

  at(row: number): Item {
    let item = this.made.get(row);
    if (!item) {
      const { parent, home } = this;
      const fixedSyntax = this.directory.at(row);
      item = createItem({
        kind: fixedSyntax.kind,
        name: fixedSyntax.name,
        parent,
        block: undefined,
        home,
        fixedSyntax,
      });
      this.made.set(row, item);
    }
    return item;
  }

  all(): readonly Item[] {
    return (this.allItems ??= this.directory.rows().map((row) => this.at(row)));
  }

  declared(): readonly Item[] {
    return (this.declaredItems ??= this.directory.rows("impl").map((row) => this.at(row)));
  }
}

/** The crate's root, and each `mod name;` in it. */
export const fileModulesOf = query(
  "fileModulesOf",
  (crate: Crate): readonly Module[] => [
    crate.root,
    ...itemsOf(crate)
      .filter((item) => item.kind === "module")
      .filter(hasOwnFile),
  ],
  { equals: sameElements },
);

export function filesOf(crate: Crate): SourceFile[] {
  return fileModulesOf(crate).flatMap((module) => fileOf(module) ?? []);
}
