// Go to type definition: each type that is named in the type of a value, the outermost first.
import { nameSite } from "../names/item-tree";
import { headerSite, type Item, type Site } from "../names/items";
import { boundsOfRigidType } from "../types/clauses";
import { genericsOf } from "../types/generics";
import { isSizedGoal, traitOf } from "../types/predicates";
import { signatureOf, signatureOfItemType, typeOfValueItem } from "../types/signatures";
import type { Type } from "../types/types";
import { normalizeIn } from "./hover/types";
import { locate } from "./locations";
import type { Location } from "./results";
import { occurrencesAt, type Viewpoint } from "./symbols/search";
import { itemOfSymbol, keyOfSymbol, symbolOfParameter } from "./symbols/symbol";

export function typeDefinitionsAt({ module }: Viewpoint, offset: number): Location[] {
  const occurrence = occurrencesAt(module, offset).at(-1);
  const type = occurrence && (occurrence.type ?? declaredType(itemOfSymbol(occurrence.symbol)));
  if (!type) return [];
  const result = type.kind === "functionItem" ? signatureOfItemType(type).output : type;
  const parts = new Set([normalizeIn(occurrence.site.item, result).value]);
  for (const part of parts) if (part.kind !== "opaque") part.args.forEach((inner) => parts.add(inner));
  const sites = new Map([...parts].flatMap(declarationsOf).map((site) => [keyOfSymbol({ site }), site]));
  return [...sites.values()].map(locate);
}

function declaredType(item: Item | undefined): Type | undefined {
  if (item?.kind === "function") return signatureOf(item).output;
  return item?.kind === "const" || item?.kind === "static" ? typeOfValueItem(item) : undefined;
}

function declarationsOf(type: Type): Site[] {
  switch (type.kind) {
    case "adt":
    case "projection":
      return [nameSite(type.item)];
    case "dyn":
      return (type.object.principal ? [type.object.principal] : type.object.autoTraits).map(nameSite);
    case "opaque":
      return boundsOfRigidType(type).flatMap(({ predicate }) =>
        isSizedGoal(predicate) ? [] : nameSite(traitOf(predicate)),
      );
    case "parameter": {
      const info = genericsOf(type.item).all[type.index];
      return [symbolOfParameter(info)?.site ?? (info.node ? headerSite(info.owner, info.node) : nameSite(info.owner))];
    }
    default:
      return [];
  }
}
