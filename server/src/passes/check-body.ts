import { analyzeBorrows } from "../borrows/check-borrows";
import { checkClosureRequirements } from "../borrows/closure-requirements";
import { finishedBody, inferBody } from "../check/body/infer-body";
import { checkPatterns } from "../check/exhaustiveness/check-patterns";
import { lowerToMir } from "../mir/mir-of";
import type { Item } from "../names/items";
import { query, sameElements } from "../query/query";
import { checkAsyncRecursion } from "./async-recursion";
import { checkConstantCalls, checkConstantValue } from "./constants";
import { checkLints } from "./lints/lints";
import type { Finding } from "./findings";

/** The passes over a body. Like rustc, we run each only if those before it found no error. */
export const checkBody = query("checkBody", findingsOfBody, { equals: sameElements });

function findingsOfBody(item: Item): readonly Finding[] {
  const inferred = inferBody(item)?.findings ?? [];
  // The lowered form is not kept, since most bodies are never looked at again.
  const mir = lowerToMir(item);
  if (!mir) return inferred;
  const passes: (() => readonly Finding[])[] = [
    () => checkAsyncRecursion(item),
    () => checkClosureRequirements(mir),
    () => checkPatterns(item, mir.inference, mir.types.solver, finishedBody),
    () => checkConstantCalls(mir),
    () => analyzeBorrows(mir).findings,
    () => checkConstantValue(mir),
    () => checkLints(mir),
  ];
  for (const pass of passes) {
    const findings = pass();
    if (findings.length > 0) return [...inferred, ...findings];
  }
  return inferred;
}
