import { query } from "../query/query";
import { conditionOf, derivesOf, findAttribute } from "./attributes";
import { fileOf, hasOwnFile, headerOf, headerTextOf, itemsOf } from "./item-tree";
import type { Crate, Item } from "./items";
import { derivableTrait } from "./language-items";

/** Whether the crate has code that we cannot see into and that may hold impls. Then a missing impl proves nothing. */
export const mayHideImpls = query("mayHideImpls", (crate: Crate): boolean => itemsOf(crate).some(hidesImpls));

function hidesImpls(item: Item): boolean {
  switch (item.kind) {
    case "macroCall":
    case "error":
      return true;
    case "impl":
      return headerOf(item).damaged || conditionOf(item) === "unknown";
    case "unsupported":
      return headerOf(item).construct === "macro_rules" && /\bimpl\b|:\s*(item|tt|meta)\b/.test(headerTextOf(item));
    case "module":
      return hasOwnFile(item) && !fileOf(item);
    case "struct":
    case "enum":
      return (
        derivesOf(item).some(({ path }) => !derivableTrait(path.at(-1)?.text)) ||
        findAttribute(headerOf(item).attributes, "cfg_attr") !== undefined
      );
    default:
      return false;
  }
}
