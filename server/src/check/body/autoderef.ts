import { isLanguageItem, languageType } from "../../names/language-items";
import { mayHold, type Subgoal } from "../../solver/proof";
import type { Solver } from "../../solver/solver";
import { projection, type Type } from "../../types/types";
import type { Adjustment } from "./inference";

export interface DerefStep {
  readonly type: Type;
  /** The derefs that lead to it. */
  readonly adjustments: readonly Adjustment[];
}

const MAX_DEREFS = 64;

/** The type itself, then what it derefs to, and so on. */
export function* autoderef(solver: Solver, start: Type): Generator<DerefStep> {
  let step: DerefStep = { type: solver.table.shallow(start), adjustments: [] };
  for (;;) {
    yield step;
    const next = step.adjustments.length < MAX_DEREFS ? derefOnce(solver, step.type) : undefined;
    if (!next) return;
    step = { type: next.type, adjustments: [...step.adjustments, next] };
  }
}

export function derefOnce(solver: Solver, type: Type): (Adjustment & { kind: "deref" }) | undefined {
  const { table } = solver;
  if (type.kind === "reference" || isBox(type))
    return { kind: "deref", through: isBox(type) ? "Box" : "reference", type: table.shallow(type.args[0]) };
  if (!["adt", "parameter", "projection", "opaque", "dyn"].includes(type.kind)) return undefined;
  const target = table.attempt(() => {
    const steps: Subgoal[] = [];
    const value = solver.normalize(projection(languageType("Deref", "Target"), [type]), steps);
    return steps.every(({ proof }) => mayHold(proof)) ? value : undefined;
  });
  return target && { kind: "deref", through: "Deref", type: table.shallow(target) };
}

export function isBox(type: Type): boolean {
  return type.kind === "adt" && isLanguageItem(type.item, "Box");
}
