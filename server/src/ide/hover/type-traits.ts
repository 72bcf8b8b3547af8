// The traits that a type has, and where each comes from.
import { entries, list, say, words, type Detail } from "../../explain/explanation";
import type { PrimitiveDefinition } from "../../names/definitions";
import { STD, type Adt, type Item } from "../../names/items";
import { DERIVABLE } from "../../names/language-items";
import { Inquiry, nameableTraits } from "../../solver/implementers";
import { genericsOf } from "../../types/generics";
import { implsFor, isNegative, siteOfImpl, type TraitImpl } from "../../types/impls";
import { print } from "../../types/print";
import { adt, primitive, variable } from "../../types/types";
import type { Note } from "./content";
import { conditionsOf, nearestFirst } from "./impl-table";

const MAX_ENTRIES = 8;

export function traitsOfType(definition: Adt | PrimitiveDefinition, viewer: Item): Note | undefined {
  const impls = nearestFirst(implsOf(definition, viewer), viewer);
  const own = impls.filter(({ item }) => item.crate !== STD);
  const derived = own.filter(({ derive }) => derive);
  const inStd = impls.filter(({ item }) => item.crate === STD);
  const lines = [
    ...entries(own.filter(({ derive }) => !derive).map(entryFor), MAX_ENTRIES),
    ...(derived.length > 0
      ? [
          {
            text: `${namesOf(derived)
              .map((name) => say`${name}`)
              .join(", ")}: derived`,
          },
        ]
      : []),
    ...summary(
      inStd.filter((impl) => !isBlanket(impl)),
      "from std",
    ),
    ...summary(inStd.filter(isBlanket), "by a blanket impl in std"),
  ];
  return lines.length > 0 ? { lead: "Its traits:", entries: lines } : undefined;
}

/** The impls that apply to the type for at least some of its generic arguments. */
function implsOf(definition: Adt | PrimitiveDefinition, { crate }: Item): TraitImpl[] {
  const type =
    definition.kind === "primitive"
      ? primitive(definition.name)
      : adt(
          definition,
          genericsOf(definition).all.map((info, index) =>
            info.sort === "lifetime" ? info.type : variable(index, "general"),
          ),
        );
  return nameableTraits(crate).flatMap((trait) => {
    const impls = implsFor(crate, trait, type).filter((impl) => !isNegative(impl) && !isOfEveryType(impl));
    if (!impls.some(isBlanket)) return impls;
    const found = new Inquiry({ crate, clauses: [] }).implementations(type, trait);
    return impls.filter((impl) => found.some(({ candidate }) => candidate.kind === "impl" && candidate.impl === impl));
  });
}

function isBlanket({ reference }: TraitImpl): boolean {
  return reference.args[0].kind === "parameter";
}

/** Every type has `Any`, `From<Self>`, `Into<..>` and their kin, so they say nothing of this one. */
function isOfEveryType(impl: TraitImpl): boolean {
  return impl.item.crate === STD && isBlanket(impl) && (impl.reference.args.length > 1 || conditionsOf(impl) === "");
}

function entryFor(impl: TraitImpl): Detail {
  const trait = print.trait(impl.reference);
  const source = isBlanket(impl) ? "the blanket impl " : "";
  const isPlain = genericsOf(impl.item).all.length === 0 && impl.reference.args[0].args.length === 0;
  const text = isPlain ? say`${trait}` : say`${trait}, by ${words(source)}${print.implHeader(impl)}`;
  return { text, site: siteOfImpl(impl) };
}

function summary(impls: readonly TraitImpl[], source: string): Detail[] {
  // The traits that can be derived are the ones that a learner knows.
  const all = new Set(namesOf(impls));
  const names = [...new Set([...DERIVABLE.filter((name) => all.has(name)), ...all])];
  return names.length > 0 ? [{ text: `${list(names).text}: ${source}` }] : [];
}

function namesOf(impls: readonly TraitImpl[]): string[] {
  return [...new Set(impls.map(({ reference }) => reference.trait.name))];
}
