import { STD } from "../names/items";
import { locate } from "./locations";
import type { Location } from "./results";
import { occurrencesOf } from "./symbols/occurrences";
import { meaning, occurrencesAt, occurrencesInCrate, type Viewpoint } from "./symbols/search";

/** A trait's member is one symbol with its namesakes in the impls, which count as declarations. */
export function referencesAt({ module, crates }: Viewpoint, offset: number, withDeclarations: boolean): Location[] {
  const symbol = occurrencesAt(module, offset).at(-1)?.symbol;
  if (!symbol) return [];
  // Of std, only the declaration is searched: a learner asks where their own code uses a thing.
  const inStd = symbol.site.item.crate === STD ? occurrencesOf(symbol.site.item) : [];
  return [...inStd, ...crates.flatMap(occurrencesInCrate)]
    .filter(meaning(symbol))
    .filter(({ isDeclaration }) => withDeclarations || !isDeclaration)
    .map(({ site }) => locate(site));
}
