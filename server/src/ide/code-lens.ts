import { nameSite } from "../names/item-tree";
import { siteOfImpl } from "../types/impls";
import { implsOfTrait } from "./implementations";
import { locate } from "./locations";
import type { Location } from "./results";
import { itemsInFile, type Viewpoint } from "./symbols/search";

export interface ImplLens {
  /** The trait's name. */
  readonly location: Location;
  readonly title: string;
  readonly impls: readonly Location[];
}

/** A lens for each trait of the file, which counts its impls. */
export function implLensesOf({ module, crates }: Viewpoint): ImplLens[] {
  return itemsInFile(module).flatMap((item) => {
    if (item.kind !== "trait" || !item.name) return [];
    const impls = implsOfTrait(item, crates).map((impl) => locate(siteOfImpl(impl)));
    return { location: locate(nameSite(item)), title: `${impls.length} impl${impls.length === 1 ? "" : "s"}`, impls };
  });
}
