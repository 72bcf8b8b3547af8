// Inference assumes the best of every closure. Once captures are known, what it assumed is proved.
import { callTraitName } from "../../names/language-items";
import { failedLeaf, mayHold } from "../../solver/proof";
import { flagsOf, selfTypeOf, traitOf } from "../../types/predicates";
import { Contains, type Type } from "../../types/types";
import type { BodyContext } from "../body/context";
import type { Builder } from "./builder";
import type { ClosureSummary } from "./captures";

export function checkClosureRequirements(context: BodyContext, { closures, types }: Builder): void {
  const { table, obligations, inference } = context;
  const summaryOf = (type: Type): ClosureSummary | undefined =>
    type.kind === "closure" && type.item === context.item
      ? closures.get(inference.closures[type.index].expression)
      : undefined;

  for (const { closure, expression } of context.closuresAsPointers) {
    const capture = summaryOf(closure)?.captures.at(0);
    if (capture) context.report({ kind: "capturingClosureAsPointer", span: expression, use: capture.use });
  }
  const reported = new Set<ClosureSummary>();
  for (const requirement of obligations.requirements) {
    const predicate = table.resolvePredicate(requirement.predicate);
    // A call uses whichever trait the closure turns out to have.
    if (!(flagsOf(predicate) & Contains.closure) || requirement.cause.kind === "call") continue;
    const proof = table.probe(() => types.solver.prove(predicate));
    if (mayHold(proof)) continue;
    const { goal } = failedLeaf(proof);
    const type = selfTypeOf(goal);
    const needed = callTraitName(traitOf(goal));
    const summary = summaryOf(type);
    if (!needed || !summary || type.kind !== "closure") {
      obligations.failures.set(requirement, proof);
    } else if (!reported.has(summary)) {
      reported.add(summary);
      const { bars: span } = inference.closures[type.index].expression;
      const { kind: actual, reason } = summary;
      context.report({ kind: "wrongClosureKind", span, needed, actual, reason, requirement });
    }
  }
}
