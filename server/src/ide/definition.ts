// Go to definition, which follows a trait's member into the chosen impl, and go to declaration, which does not.
import { childrenOf, fileOf, hasBody, hasOwnFile, nameSite, sourceOf } from "../names/item-tree";
import { STD, type Module, type Site } from "../names/items";
import { environmentOf } from "../solver/environment";
import { siteOfImpl } from "../types/impls";
import { dispatchOf } from "./hover/dispatch";
import { locate } from "./locations";
import type { Location } from "./results";
import type { Occurrence } from "./symbols/occurrences";
import { occurrencesAt, type Viewpoint } from "./symbols/search";
import { counterpartIn, itemOfSymbol } from "./symbols/symbol";

export function definitionsAt({ module }: Viewpoint, offset: number): Location[] {
  return targetsAt(module, offset).map((occurrence) => {
    const item = itemOfSymbol(occurrence.symbol);
    const uri = item?.kind === "module" ? ownFileOf(item) : undefined;
    return uri ? { uri, start: 0, end: 0 } : locate(chosenMember(occurrence) ?? occurrence.symbol.site);
  });
}

export function declarationsAt({ module }: Viewpoint, offset: number): Location[] {
  return targetsAt(module, offset).map(({ symbol }) => locate(symbol.site));
}

/** In the pattern `Point { x }` the variable is declared right here, so only the field leads anywhere. */
function targetsAt(module: Module, offset: number): Occurrence[] {
  const found = occurrencesAt(module, offset);
  return found.length > 1 ? found.filter(({ isDeclaration }) => !isDeclaration) : found;
}

/** Undefined where no impl is chosen, or where the chosen one leaves the member to the trait's default. */
function chosenMember({ symbol, args, site }: Occurrence): Site | undefined {
  const item = itemOfSymbol(symbol);
  const candidate = item && args && dispatchOf({ item, args }, environmentOf(site.item))?.candidate;
  if (!item || candidate?.kind !== "impl") return undefined;
  const { impl } = candidate;
  const own = impl.item.kind === "impl" ? counterpartIn(impl.item, item) : undefined;
  if (own) return nameSite(own);
  // Derives and std's impls do not list their methods, so the impl stands for them.
  return !hasBody(item) && (impl.derive || impl.item.crate === STD) ? siteOfImpl(impl) : undefined;
}

function ownFileOf(module: Module): string | undefined {
  if (!hasOwnFile(module)) return undefined;
  if (module.crate !== STD) return fileOf(module)?.uri;
  const first = childrenOf(module).at(0);
  return first && sourceOf(first).uri;
}
