// A trait's impls as a table, from its inputs to its outputs.
import { count, say } from "../../explain/explanation";
import { headerOf } from "../../names/item-tree";
import { STD, type Item, type Trait } from "../../names/items";
import { callTraitName, isLanguageItem } from "../../names/language-items";
import { associatedType, membersOf } from "../../names/members";
import { genericsOf } from "../../types/generics";
import { allImplsOf, clausesOfImpl, isNegative, siteOfImpl, type TraitImpl } from "../../types/impls";
import { print } from "../../types/print";
import { aliasedType } from "../../types/signatures";
import { UNKNOWN } from "../../types/types";
import type { Note } from "./content";

const MAX_ROWS = 8;
const MAX_ROWS_WITH_STD = 5;

/** `viewer` is the item in which the trait is hovered. */
export function implTable(trait: Trait, viewer: Item): Note[] {
  if (headerOf(trait).auto || callTraitName(trait) || isLanguageItem(trait, "Sized"))
    return ["Rust itself decides which types implement this trait."];
  const impls = nearestFirst(allImplsOf(viewer.crate, trait), viewer).filter((impl) => !isNegative(impl));
  if (impls.length === 0) return ["Nothing implements it yet."];

  const shown = impls.slice(0, MAX_ROWS).filter(({ item }, index) => item.crate !== STD || index < MAX_ROWS_WITH_STD);
  const inputs = genericsOf(trait).all.flatMap(({ sort, name }, index) => (sort === "lifetime" ? [] : { name, index }));
  const outputs = membersOf(trait).filter((member) => member.kind === "type");
  const hasConditions = shown.some((impl) => conditionsOf(impl) !== "");
  const headings = [
    ...inputs.map(({ name }) => say`Input ${name}`),
    ...outputs.map((member) => say`Output ${member}`),
    ...(hasConditions ? ["Only if"] : []),
  ];
  const rows = shown.map((impl) => ({
    site: siteOfImpl(impl),
    cells: [
      ...inputs.map(({ index }) => print.type(impl.reference.args[index])),
      ...outputs.map(({ name }) => valueIn(impl, name)),
      ...(hasConditions ? [conditionsOf(impl)] : []),
    ],
  }));
  const rest = impls.slice(shown.length);
  if (rest.length === 0) return [{ headings, rows }];
  // The impls that std derives are not among these, so no count is given for std.
  const own = rest.filter(({ item }) => item.crate !== STD).length;
  const more = [...(own > 0 ? [count(own, "more impl").text] : []), ...(own < rest.length ? ["more in std"] : [])];
  return [{ headings, rows }, `And ${more.join(", and ")}.`];
}

/** The viewer's own file first, then the rest of its crate, then std from its simplest types on. */
export function nearestFirst(impls: readonly TraitImpl[], viewer: Item): TraitImpl[] {
  const distance = ({ item, reference }: TraitImpl): number =>
    item.crate === STD ? 1 + reference.args[0].size : item.home === viewer.home ? 0 : 1;
  return impls.toSorted((left, right) => distance(left) - distance(right));
}

/** The bounds that an impl writes or that a derive adds. */
export function conditionsOf(impl: TraitImpl): string {
  const written = clausesOfImpl(impl).flatMap(({ implicit, predicate }) => (implicit ? [] : predicate));
  return [...print.bounds(written)].map(([type, bounds]) => `${print.type(type)}: ${bounds.join(" + ")}`).join(", ");
}

function valueIn({ item }: TraitImpl, name: string): string {
  const member = item.kind === "impl" ? associatedType(item, name) : undefined;
  return print.type((member && aliasedType(member)) ?? UNKNOWN);
}
