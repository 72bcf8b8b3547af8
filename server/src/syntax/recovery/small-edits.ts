import { isKeyword } from "../keywords";
import { isName, type TreeKind } from "../tokens";
import { describeFailure, expectationOf, followsExpression } from "./expectation";
import { headOf, offsetBefore, placeOf, spanBefore, spliced, type Failure, type Mend } from "./piece";

/** What people leave out, the likeliest first, each as it is written after the token before it. */
const OMISSIONS: readonly (readonly [TreeKind, string])[] = [
  [",", ","],
  [":", ":"],
  ["=>", " =>"],
  ["in", " in"],
  ["=", " ="],
  [">", ">"],
  ["->", " ->"],
  ["for", " for"],
  ["(", "()"],
];

/** Any other token that does not fit is more likely the sign of something missing before it. */
const SUPERFLUOUS: readonly TreeKind[] = [";", ",", ">", "mut", "pub"];

/** Guesses that one token is missing or too many, the likeliest first. */
export function* smallEdits(failure: Failure): Generator<Mend> {
  const { tokens, at, expected, rule } = failure;
  const token = tokens.at(at);
  const atLineEnd = token === undefined || token.startsLine;
  const endsWithSemicolon = rule === "Statements" || rule === "Item";
  const semicolon = expected.has(";") && rule !== "ArrayElements";

  if (semicolon && (atLineEnd || token.kind === "let" || token.kind === "ITEM" || rule === "ArrayType")) {
    // A function outside a trait wants a body, which one cannot guess.
    const wantsBody = rule === "Item" && failure.owner !== "trait" && tokens.some(({ kind }) => kind === "fn");
    if (!wantsBody) yield insertion(failure, at, ";", ";");
  }
  if (token && at > 0 && token.kind === tokens[at - 1].kind && !token.children && !isName(token)) {
    if (token.kind !== "LITERAL" && !token.startsLine) yield deletion(failure);
  }
  yield* gaps(failure, endsWithSemicolon ? ";" : ",");
  if (token && isKeyword(token.kind) && expected.has("IDENTIFIER")) {
    const problem = { kind: "keywordAsName", keyword: token.kind, ...headOf(token) } as const;
    if (!token.startsLine || rule !== "Statements")
      yield { tokens: tokens.with(at, { ...token, kind: "IDENTIFIER" }), problem };
  }
  for (const [kind, text] of OMISSIONS) {
    const isOperator = followsExpression(failure) && kind !== "," && kind !== "=>";
    const isOptional = kind === "(" && expected.size > 2;
    // In `let x 5;` it is the `=` that is missing, though a type could follow a `:`.
    const isValue = kind === ":" && rule === "Statements" && !tokens.slice(at).some((each) => each.kind === "=");
    if (expected.has(kind) && !isOperator && !isOptional && !isValue) yield insertion(failure, at, kind, text);
  }
  const lineStart = tokens.findLastIndex((each, index) => index < at && each.startsLine);
  if (lineStart > 0) yield* brokenOffLine({ ...failure, at: lineStart }, endsWithSemicolon ? ";" : ",");
  if (token && SUPERFLUOUS.includes(token.kind)) yield deletion(failure);
}

/** A name, a type, a pattern or an expression is yet to be typed. Its node stays, so that completion can work there. */
function* gaps(failure: Failure, separator: TreeKind): Generator<Mend> {
  const { tokens, at, expected } = failure;
  const expectation = expectationOf(failure);
  const filler = expected.has("ERROR") ? "ERROR" : "IDENTIFIER";
  if (!expected.has(filler) || expectation === "statement" || expectation === "item" || expectation === "member")
    return;
  const problem = describeFailure(failure);
  yield { tokens: spliced(failure, at, 0, filler), problem };
  if (tokens.at(at)?.startsLine ?? true)
    yield { tokens: spliced(failure, at, 0, filler, separator), problem, likely: true };
}

/** The line before `at` was left unfinished, but the next one happened to continue it for a while. */
function* brokenOffLine(failure: Failure, separator: TreeKind): Generator<Mend> {
  const { tokens, at, textOf } = failure;
  const last = tokens[at - 1];
  const problem = { kind: "expected", after: textOf(headOf(last)), ...headOf(last) } as const;
  if (last.kind === "." || last.kind === "::") {
    yield { tokens: spliced(failure, at, 0, "IDENTIFIER", separator), problem: { ...problem, expected: "name" } };
  } else if (last.kind === "=" || last.kind === "=>" || last.kind === ":") {
    const expected = last.kind === ":" && failure.rule !== "FieldValues" ? "type" : "expression";
    yield { tokens: spliced(failure, at, 0, "ERROR", separator), problem: { ...problem, expected } };
  } else {
    yield { ...insertion(failure, at, separator, separator), likely: false };
  }
}

function insertion(failure: Failure, index: number, kind: TreeKind, text: string): Mend {
  const offset = offsetBefore(failure, index);
  const span = spanBefore(failure, index) ?? { start: offset, end: offset };
  const repair = { start: offset, end: offset, text };
  return {
    tokens: spliced(failure, index, 0, kind),
    problem: { kind: "missingToken", token: text.trim(), place: placeOf(failure), ...span, repair },
    likely: (kind === ";" || kind === ",") && failure.tokens.at(index)?.startsLine,
  };
}

function deletion(failure: Failure): Mend {
  const span = headOf(failure.tokens[failure.at]);
  return {
    tokens: spliced(failure, failure.at, 1),
    problem: { kind: "extraToken", found: failure.textOf(span), ...span, repair: { ...span, text: "" } },
  };
}
