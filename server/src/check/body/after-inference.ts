// The passes that need every type of a body. Like rustc, we run each only if those before it found nothing.
import type { CallTrait } from "../../names/language-items";
import type { BodyFacts } from "../../solver/builtins";
import { Solver } from "../../solver/solver";
import type { Body } from "../../syntax/ast";
import type { Type } from "../../types/types";
import { checkPatterns } from "../exhaustiveness/check-patterns";
import type { InferenceOf } from "../exhaustiveness/constant-shapes";
import { Builder } from "../moves/builder";
import { storedType, type ClosureSummary } from "../moves/captures";
import { checkMoves } from "../moves/check-moves";
import { checkClosureRequirements } from "../moves/closure-requirements";
import { lowerBody } from "../moves/lower-body";
import { TypeFacts } from "../moves/type-facts";
import type { Finding } from "../problems";
import type { BodyContext } from "./context";

/** What the solver needs to know of a closure. */
export interface ClosureFacts {
  readonly kind: CallTrait;
  readonly captures: readonly Type[];
}

/** `facts` must read the summaries of this body's closures from `closures`, which is filled here. */
export function checkAfterInference(
  context: BodyContext,
  body: Body,
  facts: BodyFacts,
  closures: Builder["closures"],
  inferenceOf: InferenceOf,
): Finding[] {
  const { item, inference, table } = context;
  // The solver of inference remembers what it assumed of the closures.
  const solver =
    inference.closures.length > 0 ? new Solver(table, context.solver.environment, { facts }) : context.solver;
  const builder = new Builder(item, inference, new TypeFacts(solver), closures);
  lowerBody(builder, body);
  if (closures.size > 0) checkClosureRequirements(context, builder);
  if (context.isTainted) return [];
  const uncovered = checkPatterns(item, inference, solver, inferenceOf);
  if (uncovered.length > 0) return uncovered;
  return builder.graphs.flatMap((graph) =>
    checkMoves(graph, graph.closure && closures.get(graph.closure)?.kind, builder.types),
  );
}

export function factsOf({ kind, captures }: ClosureSummary): ClosureFacts {
  return { kind, captures: captures.map(storedType) };
}
