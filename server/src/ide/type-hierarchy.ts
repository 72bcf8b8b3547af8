// The hierarchy of traits: supertraits above, and the traits that name this one as a supertrait below.
import { STD, type Trait } from "../names/items";
import { hasAttribute } from "../names/attributes";
import { directSupertraits } from "../types/associated-search";
import { traitsOf } from "../types/impls";
import { entryOf, type OutlineEntry } from "./document-symbols";
import { occurrencesAt, type Viewpoint } from "./symbols/search";
import { itemOfSymbol } from "./symbols/symbol";

export type Relation = "itself" | "supertraits" | "subtraits";

/** The traits that stand in this relation to the one that is named at the offset. */
export function relatedTraitsAt(viewpoint: Viewpoint, offset: number, relation: Relation): OutlineEntry[] {
  const [item] = occurrencesAt(viewpoint.module, offset).map(({ symbol }) => itemOfSymbol(symbol));
  const related = item?.kind === "trait" ? relatedTraits(viewpoint, item, relation) : [];
  return [...new Set(related)].flatMap((trait) => (trait && entryOf(trait)) ?? []);
}

function relatedTraits({ crates }: Viewpoint, trait: Trait, relation: Relation): readonly (Trait | undefined)[] {
  switch (relation) {
    case "itself":
      return [trait];
    case "supertraits":
      return directSupertraits(trait);
    case "subtraits": {
      const inStd = trait.crate === STD ? traitsOf(STD).filter((other) => !hasAttribute(other, "unstable")) : [];
      return [...crates.flatMap(traitsOf), ...inStd].filter((other) => directSupertraits(other).includes(trait));
    }
  }
}
