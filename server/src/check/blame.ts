import type { Site } from "../names/items";
import type { Expression, Span } from "../syntax/ast";
import { genericsOf, isSynthetic } from "../types/generics";
import { typesIn } from "../types/predicates";
import { findIn, mentions, type Type } from "../types/types";
import type { Requirement } from "./requirements";

/** Where to report an unmet bound of a function: at the argument that brought the wrong type, as rustc does. */
export function blamedSite({ site, cause }: Requirement): Site {
  if (cause.kind !== "bound" || !cause.use) return site;
  const { owner, clause, use } = cause;
  const { all, own } = genericsOf(owner);
  const inBound = (test: (parameter: Type) => boolean): Type | undefined =>
    typesIn(clause.predicate)
      .map((type) => findIn(type, (inner) => inner.kind === "parameter" && test(inner)))
      .find((found) => found !== undefined);
  const isOwn = (parameter: Type): boolean => own.some(({ type }) => type === parameter);
  const isSelf = (parameter: Type): boolean => parameter === all[0].type && all[0].name === "Self";
  const suspects = [inBound(isOwn), inBound((type) => !isOwn(type) && !isSelf(type)), inBound(isSelf)].filter(
    (type) => type !== undefined,
  );
  const at = ({ start, end }: Span): Site => ({ ...site, start, end });

  const written =
    use.segment.arguments?.kind === "angle"
      ? use.segment.arguments.arguments.filter(({ kind }) => kind !== "lifetime")
      : [];
  const nameable = own.filter((info) => info.sort !== "lifetime" && !isSynthetic(info));
  for (const suspect of suspects) {
    const argument = written[nameable.findIndex(({ type }) => type === suspect)];
    if (argument && argument.kind !== "infer") return at(argument);
  }
  for (const suspect of suspects) {
    const carriers = use.operands.filter(
      (_, index) => index < use.inputs.length && carries(use.inputs[index], suspect),
    );
    if (carriers.length > 1) return site;
    // In a long chain of calls, the method is easier to find than its receiver.
    if (carriers.length === 1) return isReceiver(carriers[0], use.expression) ? site : at(carriers[0]);
  }
  return site;
}

/** A parameter inside a projection is not inferred from the argument. */
function carries(input: Type, parameter: Type): boolean {
  return input.kind !== "projection" && mentions(input, parameter);
}

function isReceiver(operand: Expression, call: Expression): boolean {
  return call.kind === "methodCall" && call.receiver === operand;
}
