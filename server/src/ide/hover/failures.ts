// Hover on a call or an operator that does not check: what it needs, and how far the search for that got.
import { blamedSite } from "../../check/blame";
import type { Span } from "../../syntax/ast";
import { inferBody, type InferredBody } from "../../check/body/infer-body";
import type { Callee } from "../../check/body/inference";
import { checkHeader } from "../../check/items/check-header";
import { say, type Detail } from "../../explain/explanation";
import { proofSteps } from "../../explain/proofs";
import { asTraitGoal, hintsOn } from "../../explain/trait-failures";
import { STD, type Item } from "../../names/items";
import { isLanguageItem, languageTrait } from "../../names/language-items";
import { checkItem } from "../../passes/check-crate";
import type { Finding } from "../../passes/findings";
import { failureChain, isMismatch, mayHold, type Proof } from "../../solver/proof";
import type { Expression, ExpressionOf } from "../../syntax/ast";
import { requirementsOf } from "../../types/clauses";
import {
  flagsOf,
  implementsTrait,
  isSizedGoal,
  substitutePredicate,
  traitOf,
  type Clause,
  type Predicate,
  type TraitReference,
} from "../../types/predicates";
import { print } from "../../types/print";
import { Contains, UNKNOWN } from "../../types/types";
import { Prover } from "../prover";
import { goalOfOperator } from "../trait-uses";
import type { HoverContent } from "./content";

/** `for`, `?` and `[]` count as operators. `undefined` where the impl that it needs is there. */
export function describeFailedOperator(
  user: Item,
  expression: Expression,
  callee: Callee | undefined,
  body: InferredBody,
): HoverContent | undefined {
  if (expression.kind === "try") return callee && describeFailedTry(user, expression, callee, body);
  const goal =
    expression.kind === "for" && callee
      ? implementsTrait(languageTrait("IntoIterator"), callee.args)
      : goalOfOperator(expression, body);
  const proof = goal && proveIn(user, goal);
  const form = goal && formOf(expression, goal);
  if (!form || !proof || mayHold(proof)) return undefined;
  const lead = { text: say`${form.operator} needs the trait ${goal.trait}.` };
  return { answer: `${form.text}\n${remarkOn(proof)}`, steps: [lead, ...stepsWithHints(proof, user)] };
}

/** Whether a closure meets its bounds is known only with the borrows. Away from such a bound, a hover need not wait for those. */
export function typeErrorsOf(item: Item, near: Span): readonly Finding[] {
  const body = inferBody(item);
  const touches = ({ start, end }: Span): boolean => start <= near.end && near.start <= end;
  const mayFailLate = body?.closureRequirements.some((one) => touches(one.site) || touches(blamedSite(one)));
  const late = body?.isWellTyped && mayFailLate ? checkItem(item) : [];
  return [
    ...checkHeader(item).findings,
    ...(body?.findings ?? []),
    ...late.filter((finding) => "requirement" in finding && finding.site.unit === "body"),
  ];
}

export function proveIn(user: Item, goal: Predicate): Proof {
  return new Prover(user).prove(goal);
}

/** The steps of a proof and, below a failure, what may lie behind it. */
export function stepsWithHints(proof: Proof, user: Item, depth = 0): Detail[] {
  const hints = proof.outcome === "no" && !isMismatch(proof) ? hintsOn(proof, user) : [];
  return [...proofSteps(proof, depth), ...hints.map((hint) => ({ ...hint, depth: depth + 1 + (hint.depth ?? 0) }))];
}

export function answerFor(goal: Predicate, proof: Proof): string {
  return print.predicate(goal) + (mayHold(proof) ? "" : " // does not hold");
}

/** The line of an answer that keeps it from being taken for true. */
export function remarkOn({ goal, outcome }: Proof): string {
  return `// needs ${print.predicate(goal)}, which ${outcome === "ambiguous" ? "is undecided" : "does not hold"}`;
}

/** `callee` may be a struct or an enum, for its constructor. `undefined` where all of its bounds hold. */
export function unmetNeedsOfCall(
  user: Item,
  callee: Callee,
  operands: readonly Expression[],
  { findings }: InferredBody,
): { remarks: string[]; steps: Detail[] } | undefined {
  const proved = requirementsOf(callee.item).flatMap((clause) => {
    const goal = substitutePredicate(clause.predicate, callee.args);
    return flagsOf(goal) & Contains.unknown ? [] : { clause, proof: proveIn(user, goal) };
  });
  const failed = proved.filter(({ proof }) => !mayHold(proof));
  // After another error, types stay open through no fault of this call.
  const isAmbiguous = findings.some(({ kind }) => kind === "ambiguousType");
  const undecided = proved.filter(
    ({ proof }) => isAmbiguous && proof.outcome === "ambiguous" && !isSizedGoal(proof.goal),
  );
  // A bound with an associated type is two clauses, and the second fails along with the first.
  const open = (failed.length > 0 ? failed : undecided).filter(
    ({ proof }, index) => index === 0 || proof.goal.kind === "implements" || isMismatch(proof),
  );
  const coercions = findings.flatMap((finding) => {
    const cause = finding.kind === "unmetRequirement" && finding.requirement.cause;
    const isOperand = operands.some(({ start, end }) => start === finding.site.start && end === finding.site.end);
    if (!cause || cause.kind !== "objectCoercion" || !isOperand) return [];
    return { lead: { text: say`${callee.item} takes a ${cause.target}.` }, proof: finding.proof };
  });
  const needs = [
    ...open.map(({ clause, proof }) => ({ lead: sourceOfBound(callee.item, clause), proof })),
    ...coercions,
  ];
  if (needs.length === 0) return undefined;
  return {
    remarks: [...new Set(needs.map(({ proof }) => remarkOn(proof)))],
    steps: needs.flatMap(({ lead, proof }) => [lead, ...stepsWithHints(proof, user)]),
  };
}

function sourceOfBound(callee: Item, { predicate, implicit, site }: Clause): Detail {
  if (!implicit) return { text: say`${callee} has the bound ${predicate}.`, site };
  return isSizedGoal(predicate)
    ? { text: say`${callee} has the unwritten bound ${predicate}.`, site }
    : { text: say`${callee} is a member of ${traitOf(predicate)}.`, site: site.item.crate === STD ? undefined : site };
}

/** The expression with types in the place of its operands. */
function formOf(expression: Expression, { args }: TraitReference): { operator: string; text: string } | undefined {
  const [left, right] = args.map(print.type);
  switch (expression.kind) {
    case "binary":
    case "compoundAssign": {
      const operator = expression.operator + (expression.kind === "binary" ? "" : "=");
      return { operator, text: `${left} ${operator} ${right}` };
    }
    case "unary":
      return { operator: expression.operator, text: expression.operator + left };
    case "index":
      return { operator: "[]", text: `${left}[${right}]` };
    case "for":
      return { operator: "for", text: `for _ in ${left}` };
    default:
      return undefined;
  }
}

/** The traits behind `?` cannot be named in stable Rust, so only a conversion's proof is shown. */
function describeFailedTry(
  user: Item,
  expression: ExpressionOf<"try">,
  { args: [operand, output = UNKNOWN] }: Callee,
  { findings }: InferredBody,
): HoverContent | undefined {
  const finding = findings.find(
    (finding) =>
      finding.kind === "unmetRequirement" &&
      finding.requirement.cause.kind === "try" &&
      finding.site.end === expression.end,
  );
  if (finding?.kind !== "unmetRequirement") return undefined;
  const written = `${print.type(operand)}?`;
  const conversion = failureChain(finding.proof).find(({ proof }) =>
    isLanguageItem(asTraitGoal(proof.goal).trait, "From"),
  );
  if (conversion) {
    const lead = { text: say`${"?"} returns an error early, and converts it with ${"From::from"} on the way.` };
    return {
      answer: `${written}\n${remarkOn(conversion.proof)}`,
      steps: [lead, ...stepsWithHints(conversion.proof, user)],
    };
  }
  return {
    answer: `${written}\n// does not fit a function that returns ${print.type(output)}`,
    notes: [
      "`?` goes on a `Result` in a function that returns a `Result`, or on an `Option` in one that returns an `Option`.",
    ],
  };
}
