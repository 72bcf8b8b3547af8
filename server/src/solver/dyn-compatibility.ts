import { headerOf } from "../names/item-tree";
import type { FunctionItem, Item, Trait } from "../names/items";
import { membersOf } from "../names/members";
import { query } from "../query/query";
import { traitClosure } from "../types/associated-search";
import { ownClausesOf, requiresSizedSelf, supertraitClausesOf } from "../types/clauses";
import { genericsOf } from "../types/generics";
import { typesIn } from "../types/predicates";
import { signatureOf } from "../types/signatures";
import { Contains, mentions, type Type } from "../types/types";

/** One reason why a trait cannot be used after `dyn`. `item` is the member at fault, or a trait. */
export interface DynViolation {
  readonly item: Item;
  readonly reason:
    | "requiresSized"
    | "selfInSupertrait"
    | "associatedConst"
    | "genericAssociatedType"
    | "noReceiver"
    | "genericMethod"
    | "selfInParameter"
    | "selfInOutput"
    | "implTraitInOutput"
    | "selfInWhereClause";
}

export const dynViolationsOf = query("dynViolationsOf", (trait: Trait): readonly DynViolation[] => {
  if (requiresSizedSelf(trait)) return [{ item: trait, reason: "requiresSized" }];
  const traits = [...traitClosure(trait)].filter((other) => other !== undefined);
  return traits.flatMap((owner): DynViolation[] => {
    const usesSelf = supertraitClausesOf(owner).some(
      ({ predicate }) =>
        predicate.kind === "implements" &&
        predicate.args.slice(1).some((arg) => mentions(arg, genericsOf(owner).all[0].type)),
    );
    const ofMembers = membersOf(owner).flatMap((item) => {
      const reason = requiresSizedSelf(item) || headerOf(item).damaged ? undefined : memberViolation(item);
      return reason ? { item, reason } : [];
    });
    return usesSelf ? [{ item: owner, reason: "selfInSupertrait" }, ...ofMembers] : ofMembers;
  });
});

function memberViolation(member: Item): DynViolation["reason"] | undefined {
  if (member.kind === "function") return methodViolation(member);
  if (member.kind === "const") return "associatedConst";
  return genericsOf(member).own.length > 0 ? "genericAssociatedType" : undefined;
}

function methodViolation(method: FunctionItem): DynViolation["reason"] | undefined {
  const { inputs, output } = signatureOf(method);
  const { receiver, qualifiers } = headerOf(method);
  if (!receiver) return "noReceiver";
  if (inputs.slice(1).some(mentionsSelf)) return "selfInParameter";
  if (output.flags & Contains.opaque || qualifiers.includes("async")) return "implTraitInOutput";
  if (mentionsSelf(output)) return "selfInOutput";
  if (genericsOf(method).own.some(({ sort }) => sort !== "lifetime")) return "genericMethod";
  const limitsSelf = ownClausesOf(method).some(
    ({ predicate }) =>
      !(predicate.kind === "implements" && headerOf(predicate.trait).auto) &&
      predicate.kind === "implements" &&
      typesIn(predicate).some(mentionsSelf),
  );
  return limitsSelf ? "selfInWhereClause" : undefined;
}

/** `Self::Item` does not count, because a `dyn` type says what it is. */
function mentionsSelf(type: Type): boolean {
  if (type.kind === "parameter") return type.index === 0;
  return type.kind === "projection" && type.args[0].kind === "parameter" ? false : type.args.some(mentionsSelf);
}
