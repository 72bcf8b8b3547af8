// Go to implementations: of a trait, of one of its members, or for a type.
import { itemsOf, nameSite } from "../names/item-tree";
import { isAdt, STD, traitOfMember, type Adt, type Crate, type Item, type Site, type Trait } from "../names/items";
import { allImplsOf, derivedImplsOf, isNegative, siteOfImpl, type TraitImpl } from "../types/impls";
import { selfTypeOfImpl } from "../types/signatures";
import { locate } from "./locations";
import type { Location } from "./results";
import { itemsInFile, occurrencesAt, type Viewpoint } from "./symbols/search";
import { counterpartIn, itemOfSymbol } from "./symbols/symbol";

export function implementationsAt({ module, crates }: Viewpoint, offset: number): Location[] {
  const items = occurrencesAt(module, offset).flatMap(({ symbol }) => itemOfSymbol(symbol) ?? []);
  return items.flatMap((item) => implementationsOf(item, crates)).map(locate);
}

/** The user's come first. */
export function implsOfTrait(trait: Trait, crates: readonly Crate[]): TraitImpl[] {
  const impls = new Set((crates.length > 0 ? crates : [STD]).flatMap((crate) => allImplsOf(crate, trait)));
  return [...impls].filter((impl) => !isNegative(impl));
}

function implementationsOf(item: Item, crates: readonly Crate[]): Site[] {
  if (item.kind === "trait") return implsOfTrait(item, crates).map(siteOfImpl);
  if (isAdt(item)) return implsForType(item, crates);
  const trait = traitOfMember(item);
  return (trait ? implsOfTrait(trait, crates) : []).flatMap((impl) => {
    const own = impl.item.kind === "impl" ? counterpartIn(impl.item, item) : undefined;
    return own ? nameSite(own) : [];
  });
}

function implsForType(adt: Adt, crates: readonly Crate[]): Site[] {
  // Reading all of std would be slow, and it keeps a type's impls in that type's file.
  const inStd = adt.crate === STD && adt.home ? itemsInFile(adt.home) : [];
  const written = [...crates.flatMap(itemsOf), ...inStd].filter((item) => {
    const type = item.kind === "impl" ? selfTypeOfImpl(item) : undefined;
    return type?.kind === "adt" && type.item === adt;
  });
  return [...derivedImplsOf(adt).map(siteOfImpl), ...written.map(nameSite)];
}
