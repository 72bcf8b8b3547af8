// Chooses the values of the associated types that a fix has to write.
import { argumentsInImpl } from "../../check/items/impl-members";
import { STD, type Crate, type ImplItem, type TypeItem } from "../../names/items";
import { languageAdt, languageType } from "../../names/language-items";
import { associatedValue, membersOf } from "../../names/members";
import type { Environment } from "../../solver/environment";
import { Inquiry } from "../../solver/implementers";
import { declaredBoundsOf } from "../../types/clauses";
import { genericsOf, identityArguments } from "../../types/generics";
import { allImplsOf } from "../../types/impls";
import { mapPredicate, substitutePredicate, traitOf, type TraitReference } from "../../types/predicates";
import { signatureOf, variantsOf } from "../../types/signatures";
import { adt, Contains, primitive, projection, replaceIn, substitute, UNIT, type Type } from "../../types/types";
import { fillVariables } from "./needs";

export type Values = ReadonlyMap<TypeItem, Type>;

/** The ways to give each member a value, the likeliest first. `told` are the values that the code implies, by name. */
export function chooseValues(
  members: readonly TypeItem[],
  reference: TraitReference,
  told: ReadonlyMap<string, Type>,
  environment: Environment,
): Values[] {
  const inquiry = new Inquiry(environment);
  const choose = (skip: number): Values => {
    const values = new Map<TypeItem, Type>();
    for (const member of members) {
      const implied = told.get(member.name);
      const guesses = implied
        ? [fillVariables(implied, UNIT)]
        : guessesFor(member, reference, values, environment.crate);
      const fitting = guesses.filter((type) => meetsBounds(member, type, reference, values, inquiry));
      values.set(member, fitting[Math.min(skip, fitting.length - 1)] ?? guesses[0]);
    }
    return values;
  };
  const ways = Array.from({ length: MAX_WAYS }, (_, skip) => choose(skip));
  return ways.filter(
    (way, index) => index === 0 || members.some((member) => way.get(member) !== ways[index - 1].get(member)),
  );
}

/** What an impl's methods say of its associated types: where the trait has `Self::Item`, they have its value. */
export function valuesImpliedByMethods(impl: ImplItem, reference: TraitReference): Map<string, Type> {
  const values = new Map<string, Type>();
  const learn = (declared: Type, written: Type | undefined): void => {
    if (
      !written ||
      written.flags & Contains.unknown ||
      (written.head === declared.head && written.kind === "projection")
    )
      return;
    if (declared.kind === "projection" && declared.item.parent === reference.trait)
      values.set(declared.item.name, written);
    else if (declared.head === written.head) declared.args.forEach((arg, index) => learn(arg, written.args[index]));
  };
  for (const method of membersOf(impl).filter((member) => member.kind === "function")) {
    const declared = associatedValue(reference.trait, method.name);
    const args = declared?.kind === "function" && argumentsInImpl(method, declared, reference);
    if (!args) continue;
    const [wanted, own] = [signatureOf(declared), signatureOf(method)].map(({ inputs, output }) => [output, ...inputs]);
    wanted.forEach((type, index) => learn(substitute(type, args), own[index]));
  }
  return values;
}

const MAX_WAYS = 4;

function guessesFor(
  member: TypeItem,
  { trait, args: [selfType] }: TraitReference,
  chosen: Values,
  crate: Crate,
): Type[] {
  const fields = selfType.kind === "adt" && selfType.item.kind === "struct" ? variantsOf(selfType.item)[0].fields : [];
  const fieldTypes = fields.map((field) => substitute(field.type, selfType.args));
  const owned = selfType.kind === "reference" ? selfType.args[0] : selfType;
  const isStd = trait.crate === STD;
  const likely = !isStd
    ? []
    : member.name === "Target"
      ? fieldTypes
      : member.name === "Output" && trait.name !== "Index"
        ? [owned]
        : [];
  const string = adt(languageAdt("String"), []);
  const iterator = new Inquiry({ crate, clauses: [] }).normalized(
    projection(languageType("IntoIterator", "IntoIter"), [adt(languageAdt("Vec"), [[...chosen.values()][0] ?? UNIT])]),
  );
  const implementers = declaredBoundsOf(member).flatMap(({ predicate }) =>
    traitOf(predicate).crate === STD ? [] : allImplsOf(crate, traitOf(predicate)),
  );
  const known = implementers
    .filter(({ item }) => genericsOf(item).all.length === 0)
    .map(({ reference }) => reference.args[0]);
  return [...new Set([...likely, UNIT, primitive("i32"), ...fieldTypes, string, ...known, iterator, owned])];
}

function meetsBounds(
  member: TypeItem,
  type: Type,
  reference: TraitReference,
  chosen: Values,
  inquiry: Inquiry,
): boolean {
  const args = [...reference.args, ...identityArguments(member).slice(reference.args.length)];
  const valueOf = (inner: Type): Type | undefined =>
    inner.kind !== "projection" ? undefined : inner.item === member ? type : chosen.get(inner.item);
  return declaredBoundsOf(member).every(({ predicate }) =>
    inquiry.holds(mapPredicate(substitutePredicate(predicate, args), (arg) => replaceIn(arg, valueOf))),
  );
}
