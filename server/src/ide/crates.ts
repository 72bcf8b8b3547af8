import type { SourceFile } from "../names/files";
import { fileOf, hasOwnFile, itemsOf } from "../names/item-tree";
import type { Crate, Module } from "../names/items";
import { query, sameElements } from "../query/query";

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
