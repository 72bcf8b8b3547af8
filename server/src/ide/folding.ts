// What can be folded: brackets, comments, runs of imports, and `// region` to `// endregion`.
import type { Span } from "../syntax/ast";
import { tokenize } from "../syntax/lexer";
import type { Token } from "../syntax/tokens";
import { bracketPairs } from "./brackets";
import { LineIndex } from "./line-index";

/** The lines after `startLine`, through `endLine`, are hidden. */
export interface Fold {
  readonly startLine: number;
  readonly endLine: number;
  readonly kind?: "comment" | "imports" | "region";
}

const REGION_MARK = /^\/\/\s*#?(end)?region\b/;

export function foldsOf(text: string): Fold[] {
  const { tokens, comments } = tokenize(text);
  const index = new LineIndex(text);
  const lineOf = (offset: number): number => index.position(offset).line;
  const fold = ({ start, end }: Span, kind?: Fold["kind"]): Fold => ({
    startLine: lineOf(start),
    endLine: lineOf(end),
    kind,
  });
  const startsLine = ({ start }: Span): boolean =>
    text.slice(start - index.position(start).character, start).trim() === "";
  const markOf = ({ start, end }: Span): RegExpExecArray | null => REGION_MARK.exec(text.slice(start, end));

  // A closing bracket stays in sight, and with it an `else` that follows.
  const brackets = bracketPairs(text, tokens).map(({ opener, closer }) => ({
    startLine: lineOf(opener.start),
    endLine: lineOf(closer.start) - (closer.start < closer.end ? 1 : 0),
  }));
  const regionStarts: number[] = [];
  const regions = comments.flatMap((comment) => {
    const mark = markOf(comment);
    if (mark && !mark[1]) regionStarts.push(comment.start);
    const start = mark?.[1] ? regionStarts.pop() : undefined;
    return start === undefined ? [] : fold({ start, end: comment.start }, "region");
  });
  const prose = comments.filter((comment) => startsLine(comment) && !markOf(comment));
  const folds = [
    ...regions,
    ...joined(prose.map((comment) => fold(comment, "comment"))),
    ...joined(importsIn(tokens).map((span) => fold(span, "imports"))),
    ...brackets,
  ];
  // An editor has room for one fold on a line, so the longest is kept.
  return folds
    .filter(({ startLine, endLine }) => startLine < endLine)
    .sort((left, right) => left.startLine - right.startLine || right.endLine - left.endLine)
    .filter(({ startLine }, position, sorted) => position === 0 || sorted[position - 1].startLine !== startLine);
}

function importsIn(tokens: readonly Token[]): Span[] {
  let start: number | undefined;
  return tokens.flatMap((token, index) => {
    // `use<T>` is a bound.
    if (token.kind === "use" && tokens.at(index + 1)?.kind !== "<") start = token.start;
    if (token.kind !== ";" || start === undefined) return [];
    const span = { start, end: token.end };
    start = undefined;
    return span;
  });
}

/** Makes one fold of those on neighbouring lines. */
function joined(folds: readonly Fold[]): Fold[] {
  const runs: Fold[] = [];
  for (const fold of folds) {
    const last = runs.at(-1);
    if (last && fold.startLine <= last.endLine + 1) runs[runs.length - 1] = { ...last, endLine: fold.endLine };
    else runs.push(fold);
  }
  return runs;
}
