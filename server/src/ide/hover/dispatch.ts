// Which body a call of a trait's method runs, and when that is decided.
import type { Callee } from "../../check/body/inference";
import { say, type Detail } from "../../explain/explanation";
import { hasBody, nameSite } from "../../names/item-tree";
import { STD, traitOfMember, type Item } from "../../names/items";
import { languageTrait } from "../../names/language-items";
import { associatedValue } from "../../names/members";
import { environmentOf, type Environment } from "../../solver/environment";
import { Inquiry } from "../../solver/implementers";
import type { Candidate } from "../../solver/proof";
import { genericsOf } from "../../types/generics";
import { implementsTrait } from "../../types/predicates";

export interface Dispatch {
  readonly candidate: Candidate;
  /** The impl's method or the trait's default. The impls of std and of derives do not list their methods. */
  readonly body?: Callee;
}

/** Undefined where the callee is no member of a trait, or no impl is known to apply. */
export function dispatchOf(callee: Callee, environment: Environment): Dispatch | undefined {
  const trait = traitOfMember(callee.item);
  if (!trait) return undefined;
  const { solver, adopt } = new Inquiry(environment);
  const inherited = genericsOf(trait).all.length;
  const { chosen, outcome } = solver.prove(implementsTrait(trait, callee.args.slice(0, inherited).map(adopt)));
  if (!chosen || outcome !== "yes") return undefined;
  const { candidate, substitution } = chosen;
  const impl = candidate.kind === "impl" ? candidate.impl.item : undefined;
  if (impl?.kind !== "impl" || impl.crate === STD) return { candidate };
  const own = associatedValue(impl, callee.item.name);
  const args = [...substitution.map(solver.table.resolve), ...callee.args.slice(inherited)];
  return { candidate, body: own ? { item: own, args } : hasBody(callee.item) ? callee : undefined };
}

export function noteOnDispatch(caller: Item, callee: Callee): Detail | undefined {
  const environment = environmentOf(caller);
  const dispatch = callee.item.kind === "function" ? dispatchOf(callee, environment) : undefined;
  if (!dispatch) return undefined;
  const { candidate, body } = dispatch;
  const [selfType] = callee.args;
  if (candidate.kind === "object")
    return { text: say`Dynamic dispatch: the vtable of the ${selfType} picks the body while the program runs.` };
  if (body) {
    const whose = body.item === callee.item ? "the trait's default body" : "the impl's own body";
    return { text: `Static dispatch: the compiler picks ${whose}.`, site: nameSite(body.item) };
  }
  if (candidate.kind !== "whereClause") return { text: "Static dispatch: the compiler picks the body." };
  const isSized = new Inquiry(environment).holds(implementsTrait(languageTrait("Sized"), [selfType]));
  // A default body is compiled for each impl, so its `Self` is never a `dyn` type.
  const mayBeObject = !isSized && selfType !== genericsOf(caller.parent ?? caller).all.find(({ node }) => !node)?.type;
  const text = say`Static dispatch: this code is compiled for each ${selfType}, and each copy knows its body.`;
  return { text: mayBeObject ? `${text} ${say`For a ${"dyn"} type, that copy asks the vtable.`}` : text };
}
