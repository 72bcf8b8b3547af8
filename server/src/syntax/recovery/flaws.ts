import { MAXIMUM_PROBLEMS } from "../limits";
import type { SyntaxProblem } from "../problems";
import { CAREFUL_REPAIRS } from "./brackets";

/** Whether the tokens between two offsets may differ from what was written, because a flaw was mended there. */
export type FlawTest = (start: number, end: number) => boolean;

/** `flaws` are the mistakes in a text's tokens and brackets. */
export function createFlawTest(flaws: readonly SyntaxProblem[]): FlawTest {
  const bracketsForced = flaws.filter(({ kind }) => kind.endsWith("Bracket")).length >= CAREFUL_REPAIRS;
  if (bracketsForced || flaws.length > MAXIMUM_PROBLEMS) return () => true;
  const spans = flaws.flatMap((flaw) =>
    flaw.kind === "unusualSpace" ? [] : flaw.repair ? [flaw, flaw.repair] : [flaw],
  );
  return (start, end) => spans.some((span) => span.start <= end && span.end >= start);
}
