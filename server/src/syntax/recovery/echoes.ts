import type { MovedItem } from "../ast";
import { MAXIMUM_PROBLEMS } from "../limits";
import type { SyntaxProblem } from "../problems";

/**
 * A file's problems in order, one for each mistake. A lost bracket or quote can be mended only by a guess, so whatever
 * else is found in the same item is likely the guess's doing, and is left out. So is a second complaint of the grammar
 * about one line, unless it is sure enough to have a repair.
 */
export function withoutEchoes(
  text: string,
  flaws: readonly SyntaxProblem[],
  problems: readonly SyntaxProblem[],
  items: readonly MovedItem[],
): SyntaxProblem[] {
  const guessedItems = new Set<number>();
  const causes = new Set<number | string>();
  const kept: SyntaxProblem[] = [];
  const keep = (problem: SyntaxProblem, cause?: number | string): void => {
    const item = items.findLastIndex(({ item, distance }) => item.start + distance <= problem.start);
    if (guessedItems.has(item) || (cause !== undefined && causes.has(cause) && !problem.repair)) return;
    if (cause !== undefined) causes.add(cause);
    if (isMendedByGuess(problem)) guessedItems.add(item);
    kept.push(problem);
  };
  for (const flaw of mergeCurlyQuotes(text, flaws).slice(0, MAXIMUM_PROBLEMS)) keep(flaw);
  for (const problem of problems.slice(0, MAXIMUM_PROBLEMS)) {
    // Statements pasted without their `fn main` are one mistake, wherever they lie.
    const isOncePerFile = problem.kind === "statementOutsideFunction";
    keep(problem, isOncePerFile ? problem.kind : text.lastIndexOf("\n", problem.start));
  }
  return kept.sort((left, right) => left.start - right.start).slice(0, MAXIMUM_PROBLEMS);
}

/** One paste curls all of a file's quotes, so one repair straightens them all. */
function mergeCurlyQuotes(text: string, flaws: readonly SyntaxProblem[]): readonly SyntaxProblem[] {
  const quotes = flaws.filter(({ kind }) => kind === "curlyQuote");
  if (quotes.length < 2) return flaws;
  const repairs = quotes.flatMap(({ repair }) => repair ?? []);
  const mended = repairs.map((each, index) => each.text + text.slice(each.end, repairs[index + 1]?.start ?? each.end));
  const repair = { start: repairs[0].start, end: repairs[repairs.length - 1].end, text: mended.join("") };
  return [{ ...quotes[0], repair }, ...flaws.filter(({ kind }) => kind !== "curlyQuote")];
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
