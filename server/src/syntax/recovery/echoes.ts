import type { ItemSyntax } from "../ast";
import type { SyntaxProblem } from "../problems";

/** A file that is not Rust at all is not helped by more. */
const MAXIMUM_PROBLEMS = 100;

/**
 * A file's problems in order, one for each mistake. A lost bracket or quote can be mended only by a guess, so whatever
 * else is found in the same item is likely the guess's doing, and is left out.
 */
export function withoutEchoes(
  flaws: readonly SyntaxProblem[],
  problems: readonly SyntaxProblem[],
  items: readonly ItemSyntax[],
): SyntaxProblem[] {
  const itemAt = ({ start }: SyntaxProblem) => items.findLastIndex((item) => item.start <= start);
  const guessedAt = new Set<number>();
  const kept: SyntaxProblem[] = [];
  for (const problem of [...flaws.slice(0, MAXIMUM_PROBLEMS), ...problems.slice(0, MAXIMUM_PROBLEMS)]) {
    const item = itemAt(problem);
    if (guessedAt.has(item)) continue;
    if (isMendedByGuess(problem)) guessedAt.add(item);
    kept.push(problem);
    // All that follows an open comment is lost, with the brackets that it would have closed.
    if (problem.kind === "unterminated" && problem.what === "comment") guessedAt.add(items.length - 1);
  }
  return kept.sort((left, right) => left.start - right.start).slice(0, MAXIMUM_PROBLEMS);
}

function isMendedByGuess(problem: SyntaxProblem): boolean {
  switch (problem.kind) {
    case "unknownCharacter":
      return problem.lookalike === undefined;
    case "unterminated":
    case "unclosedBracket":
    case "unopenedBracket":
    case "mismatchedBracket":
    case "structInCondition":
    case "tooDeep":
      return true;
    default:
      return false;
  }
}
