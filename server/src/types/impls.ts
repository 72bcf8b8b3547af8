// Impls, written or derived, and the indexes that find them.
import { conditionOf, derivesOf } from "../names/attributes";
import { FLOATS, INTEGERS } from "../names/definitions";
import { declarationSite, declarationsOf, headerOf, itemsOf, modulePath, stdImpls } from "../names/item-tree";
import { headerSite, isAdt, STD, type Adt, type Crate, type ImplItem, type Site, type Trait } from "../names/items";
import { derivableTrait, isLanguageItem } from "../names/language-items";
import { keyedQuery, query, sameElements } from "../query/query";
import type { Attribute, Path } from "../syntax/ast";
import { walk } from "../syntax/walk";
import { ownClausesOf } from "./clauses";
import { genericsOf, identityArguments } from "./generics";
import { implementsTrait, traitOf, type Clause, type TraitReference } from "./predicates";
import { selfTypeOfImpl, traitReferenceOfImpl, variantsOf } from "./signatures";
import { adt, allPartsOf, isGeneralVariable, type Type } from "./types";

/** An impl of a trait. Its generic parameters are those of `item`. */
export type TraitImpl = { readonly reference: TraitReference } & (
  { readonly item: ImplItem; readonly derive?: undefined } | { readonly item: Adt; readonly derive: Attribute }
);

export const traitImplOf = query("traitImplOf", (item: ImplItem): TraitImpl | undefined => {
  const reference = traitReferenceOfImpl(item);
  return reference && { item, reference };
});

export const derivedImplsOf = query("derivedImplsOf", (item: Adt): readonly TraitImpl[] =>
  derivesOf(item).flatMap((derive) => {
    const trait = derivableTrait(derive.path.at(-1)?.text);
    const selfType = adt(item, identityArguments(item));
    // `PartialEq` and `PartialOrd` compare a type with itself.
    return trait
      ? {
          item,
          derive,
          reference: implementsTrait(
            trait,
            genericsOf(trait).all.map(() => selfType),
          ),
        }
      : [];
  }),
);

export const clausesOfImpl = query("clausesOfImpl", ({ item, derive, reference }: TraitImpl): readonly Clause[] => {
  // Where `T: Clone` and `T: Sized` both fail, the first is the one to explain.
  if (!derive)
    return ownClausesOf(item).toSorted(
      (left, right) => Number(left.implicit ?? false) - Number(right.implicit ?? false),
    );
  const { trait } = reference;
  // A derive bounds each type parameter, and each associated type of one that a field uses, needed or not.
  const bounded = new Set(genericsOf(item).own.flatMap(({ sort, type }) => (sort === "type" ? [type] : [])));
  // It goes by the spelling: `T::Item` counts, and `<T as Iterator>::Item` does not.
  const shorthands = new Set<string>();
  walk(headerOf(item), (node) => {
    const { qualifier, segments } = node as Partial<Path>;
    if (!qualifier && segments?.length === 2) shorthands.add(segments.map(({ name }) => name.text).join());
  });
  for (const { type } of variantsOf(item).flatMap((variant) => variant.fields)) {
    for (const part of allPartsOf(type)) {
      if (part.kind !== "projection") continue;
      const [owner] = part.args;
      if (owner.kind === "parameter" && shorthands.has(`${owner.name},${part.item.name}`)) bounded.add(part);
    }
  }
  // The default of an enum is a variant without fields.
  if (trait.name === "Default" && item.kind === "enum") bounded.clear();
  const site = headerSite(item, derive);
  const bounds = [...bounded].map((type) => ({
    predicate: implementsTrait(
      trait,
      reference.args.map(() => type),
    ),
    site,
  }));
  return [...bounds, ...ownClausesOf(item)];
});

export function siteOfImpl({ item, derive }: TraitImpl): Site {
  return derive ? headerSite(item, derive) : declarationSite(item);
}

export function isNegative({ item }: TraitImpl): boolean {
  return item.kind === "impl" && headerOf(item).negative;
}

/** The impls of `trait` whose self type may be `selfType`, the crate's own first. */
export function implsFor(crate: Crate, trait: Trait, selfType: Type): readonly TraitImpl[] {
  if (isGeneralVariable(selfType)) return allImplsOf(crate, trait);
  const head = selfType.kind === "variable" ? `{${selfType.sort}}` : headName(selfType);
  const written = implsByHead(crate, { trait, head, target: targetName(selfType) });
  const derived = selfType.kind === "adt" ? derivedImplsOf(selfType.item) : [];
  return derived.length > 0 ? [...derived.filter((impl) => impl.reference.trait === trait), ...written] : written;
}

const implsByHead = keyedQuery(
  "implsByHead",
  (crate: Crate, { trait, head, target }: { trait: Trait; head: string; target: string }): readonly TraitImpl[] => {
    const heads = [...new Set([...(HEADS_OF_NUMBERS.get(head) ?? [head]), BLANKET])];
    const own = heads.flatMap((one) => writtenImpls(crate, trait.name, one));
    const inStd =
      trait.crate === crate
        ? []
        : heads.flatMap((one) => writtenImpls(STD, trait.name, one === "&" ? one + target : one));
    return [...own, ...inStd].filter(
      (impl) => impl.reference.trait === trait && (head === "fn" || !isForFunctionPointers(impl)),
    );
  },
  { identify: ({ trait, head, target }) => `${trait.id} ${head} ${target}`, equals: sameElements },
);

/** Every impl of `trait`, the crate's own first, except those that std derives or keeps to itself. */
export function allImplsOf(crate: Crate, trait: Trait): readonly TraitImpl[] {
  const derived = derivableTrait(trait.name) === trait ? itemsOf(crate).filter(isAdt).flatMap(derivedImplsOf) : [];
  const inStd =
    trait.crate === STD
      ? implsOfTraitsNamed(STD, trait.name).filter(({ item }) => !HIDDEN_MODULES.includes(modulePath(item)[0]))
      : [];
  return [...implsOfTraitsNamed(crate, trait.name), ...derived, ...inStd].filter(
    (impl) => impl.reference.trait === trait,
  );
}

/** The impls of `trait` that the crate itself writes out. */
export function writtenImplsOf(crate: Crate, trait: Trait): readonly TraitImpl[] {
  return implsOfTraitsNamed(crate, trait.name).filter((impl) => impl.reference.trait === trait);
}

/** The impls without a trait whose self type may be `selfType`. */
export function inherentImplsFor(crate: Crate, selfType: Type): readonly ImplItem[] {
  const owner =
    selfType.kind === "adt" ? selfType.item : selfType.kind === "dyn" ? selfType.object.principal : undefined;
  if (selfType.kind === "variable") return [];
  return inherentImpls(owner && owner.crate !== STD ? crate : STD, headName(selfType));
}

/** Every trait of a crate, at any depth. */
export const traitsOf = query(
  "traitsOf",
  (crate: Crate): readonly Trait[] => declarationsOf(crate).filter((item) => item.kind === "trait"),
  { equals: sameElements },
);

const BLANKET = "_";
const HEADS_OF_NUMBERS: ReadonlyMap<string, readonly string[]> = new Map<string, readonly string[]>([
  ["{integer}", INTEGERS],
  ["{float}", FLOATS],
]);
/** The modules of the types that only std's private fields and bodies use. */
export const HIDDEN_MODULES = ["intrinsics", "stand_ins", "support"];

/** `impl<F: FnPtr> Debug for F` only looks like a blanket impl. */
function isForFunctionPointers({ item, reference }: TraitImpl): boolean {
  return (
    item.crate === STD &&
    reference.args[0].kind === "parameter" &&
    ownClausesOf(item).some(({ predicate }) => isLanguageItem(traitOf(predicate), "FnPtr"))
  );
}

/** std has hundreds of impls for references, so it lists them by their targets too. This is "" where any may fit. */
function targetName(type: Type): string {
  const name = type.kind === "reference" ? headName(type.args[0]) : BLANKET;
  return name === BLANKET ? "" : name;
}

/** Heads are indexed by name, because std's snapshot knows names without resolving anything. */
function headName(type: Type): string {
  switch (type.kind) {
    case "adt":
      return type.item.name;
    case "primitive":
      return type.name;
    case "reference":
      return "&";
    case "pointer":
      return "*";
    case "function":
      return "fn";
    case "dyn":
      return "dyn";
    case "tuple":
    case "slice":
    case "array":
    case "never":
      return type.head;
    default:
      return BLANKET;
  }
}

const implsOfTraitsNamed = keyedQuery("implsOfTraitsNamed", (crate: Crate, name: string) => writtenImpls(crate, name), {
  equals: sameElements,
});

const inherentImpls = keyedQuery("inherentImpls", (crate: Crate, head: string) => indexedImpls(crate, "", head), {
  equals: sameElements,
});

function writtenImpls(crate: Crate, traitName: string, head?: string): TraitImpl[] {
  return indexedImpls(crate, traitName, head).flatMap((item) => traitImplOf(item) ?? []);
}

function indexedImpls(crate: Crate, traitName: string, head?: string): readonly ImplItem[] {
  if (crate === STD) return stdImpls(traitName, head);
  return implIndex(crate).get(head === undefined ? traitName : `${traitName} ${head}`) ?? [];
}

/** Each impl under "Trait Head" and under "Trait". An inherent impl's trait has the empty name. */
const implIndex = query("implIndex", (crate: Crate): ReadonlyMap<string, readonly ImplItem[]> => {
  const index = new Map<string, ImplItem[]>();
  for (const item of itemsOf(crate)) {
    if (item.kind !== "impl") continue;
    for (const key of indexKeysOf(item)) {
      const impls = index.get(key);
      if (impls) impls.push(item);
      else index.set(key, [item]);
    }
  }
  return index;
});

function indexKeysOf(item: ImplItem): readonly string[] {
  if (conditionOf(item) === "unknown") return [];
  const traitName = headerOf(item).trait ? traitImplOf(item)?.reference.trait.name : "";
  return traitName === undefined ? [] : [`${traitName} ${headName(selfTypeOfImpl(item))}`, traitName];
}
