// A type or a bound may only be written with arguments that meet its own bounds.
import type { Item } from "../names/items";
import { dynViolationsOf } from "../solver/dyn-compatibility";
import type { Span } from "../syntax/ast";
import { ownClausesOf, requirementsOf } from "../types/clauses";
import { genericsOf } from "../types/generics";
import { selfTypeOf, substitutePredicate, type Clause, type TraitReference } from "../types/predicates";
import type { Type } from "../types/types";
import type { CheckContext } from "./context";

/** Checks the outermost part of `type`, or with `deep`, all of it. */
export function requireWellFormed(context: CheckContext, type: Type, span: Span, deep: boolean): void {
  const seen = new Set<Type>([type]);
  for (const part of seen) {
    requireHeadWellFormed(context, part, span);
    if (deep) part.args.forEach((arg) => seen.add(arg));
  }
}

export function requireWellFormedBound(context: CheckContext, { trait, args }: TraitReference, span: Span): void {
  // What the trait says of `Self` follows from the bound itself.
  const selfType = genericsOf(trait).all[0].type;
  const isImplied = (type: Type): boolean =>
    type === selfType || (type.kind === "projection" && isImplied(type.args[0]));
  const clauses = ownClausesOf(trait).filter(({ predicate }) => !isImplied(selfTypeOf(predicate)));
  requireClauses(context, trait, clauses, args, span);
}

function requireHeadWellFormed(context: CheckContext, type: Type, span: Span): void {
  switch (type.kind) {
    case "adt":
    case "projection":
      return requireClauses(context, type.item, requirementsOf(type.item), type.args, span);
    case "array":
    case "slice":
      return context.requireSized(type.args[0], span, "element");
    case "tuple":
      return type.args.slice(0, -1).forEach((element) => context.requireSized(element, span, "element"));
    case "dyn": {
      const trait = type.object.principal;
      const violations = trait ? dynViolationsOf(trait) : [];
      if (trait && violations.length > 0) context.report({ kind: "notDynCompatible", span, trait, violations });
      return;
    }
    default:
      return;
  }
}

function requireClauses(
  context: CheckContext,
  owner: Item,
  clauses: readonly Clause[],
  args: readonly Type[],
  span: Span,
): void {
  for (const clause of clauses)
    context.require(substitutePredicate(clause.predicate, args), span, { kind: "bound", owner, clause });
}
