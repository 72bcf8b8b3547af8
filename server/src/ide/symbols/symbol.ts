// What a name can mean, in the one shape that all the navigation features share.
import { isItem, type Definition } from "../../names/definitions";
import { headerOf, nameSite } from "../../names/item-tree";
import { headerSite, type ImplItem, type Item, type Site, type Trait } from "../../names/items";
import { associatedType, associatedValue } from "../../names/members";
import type { Name } from "../../syntax/ast";
import type { GenericParameterInfo } from "../../types/generics";
import { traitReferenceOfImpl } from "../../types/signatures";

export type CodeSymbol = {
  readonly name: string;
  /** Its name where it is declared. This is its identity too. */
  readonly site: Site;
} & ({ readonly kind: "item"; readonly item: Item } | { readonly kind: PartKind });

/** What is declared inside an item, and is no item itself. */
export type PartKind = "variant" | "field" | "local" | "typeParameter" | "constParameter" | "lifetime" | "label";

/** Equal for the same symbol, until the next edit. */
export function keyOfSymbol({ site }: Pick<CodeSymbol, "site">): string {
  return `${site.item.id} ${site.unit} ${site.start}`;
}

export function itemOfSymbol(symbol: CodeSymbol): Item | undefined {
  return symbol.kind === "item" ? symbol.item : undefined;
}

/** A member of a trait's impl is the same symbol as the trait's member. */
export function symbolOfItem(written: Item): CodeSymbol {
  const trait = written.parent?.kind === "impl" ? traitReferenceOfImpl(written.parent)?.trait : undefined;
  const item = (trait && counterpartIn(trait, written)) ?? written;
  return { kind: "item", item, name: item.name, site: nameSite(item) };
}

/** The member of a trait or an impl that goes by the same name as `member`. */
export function counterpartIn(container: Trait | ImplItem, member: Item): Item | undefined {
  return (member.kind === "type" ? associatedType : associatedValue)(container, member.name);
}

export function symbolInHeader(kind: PartKind, owner: Item, name: Name): CodeSymbol {
  return { kind, name: name.text, site: headerSite(owner, name) };
}

/** Primitive types and std's macros are declared nowhere, so they are no symbols. */
export function symbolOfDefinition(definition: Definition): CodeSymbol | undefined {
  if (isItem(definition)) return symbolOfItem(definition);
  if (definition.kind !== "variant") return undefined;
  const node = headerOf(definition.owner).variants.find(({ name }) => name.text === definition.name);
  return node && symbolInHeader("variant", definition.owner, node.name);
}

const PARAMETER_KINDS = { type: "typeParameter", const: "constParameter", lifetime: "lifetime" } as const;

/** A trait's `Self` is declared by the trait. */
export function symbolOfParameter({ sort, owner, node }: GenericParameterInfo): CodeSymbol | undefined {
  if (!node) return symbolOfItem(owner);
  return node.kind === "impl" ? undefined : symbolInHeader(PARAMETER_KINDS[sort], owner, node.name);
}
