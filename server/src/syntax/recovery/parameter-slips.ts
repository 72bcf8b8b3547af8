import { match } from "../grammar/matcher";
import { inventToken, isName } from "../tokens";
import { spliced, type Failure, type Mend } from "./piece";

const LOOKS_LIKE_TYPE = /^(?:\p{Lu}|(?:[iuf]\d+|[iu]size|bool|char|str|int|float|double)$)/u;
/** The commas of generic arguments hide where a parameter ends, so each comma within this many tokens is tried. */
const LONGEST_PARAMETER = 24;

/** `fn edge(&self, &Node)` as Rust 2015 allowed, `fn area(width)`, `fn area(u32 width)`, and a late `self`. */
export function* parameterSlips(failure: Failure): Generator<Mend> {
  const { rule, tokens, at } = failure;
  if (rule !== "Parameters") return;
  const from = tokens.findLastIndex((token, index) => index < at && token.kind === ",") + 1;
  for (let to = Math.max(at, from + 1); to <= Math.min(tokens.length, at + LONGEST_PARAMETER); to++) {
    const mend = to === tokens.length || tokens[to].kind === "," ? mendParameter(failure, from, to) : undefined;
    if (mend) yield { ...mend, likely: true };
  }
}

function mendParameter(failure: Failure, from: number, to: number): Mend | undefined {
  const { tokens, textOf } = failure;
  const parameter = tokens.slice(from, to);
  const [first, last] = [tokens[from], tokens[to - 1]];
  const span = { start: first.start, end: last.end };
  const unnamed = [inventToken("_", span.start), inventToken(":", span.start)];
  if (last.kind === "self" && from > 0) {
    return { tokens: spliced(failure, from - 1, to - from + 1), problem: { kind: "misplacedSelf", ...span } };
  }
  const endsInName = isName(last) && !LOOKS_LIKE_TYPE.test(textOf(last));
  if (endsInName && parameter.length === (first.kind === "mut" ? 2 : 1)) {
    const problem = { kind: "untypedParameter", name: textOf(last), ...span } as const;
    return { tokens: spliced(failure, to, 0, ":", "ERROR"), problem };
  }
  if (endsInName && parameter.length === 2 && LOOKS_LIKE_TYPE.test(textOf(first))) {
    const text = `${textOf(last)}: ${textOf(first)}`;
    return {
      tokens: tokens.toSpliced(from, 2, last, inventToken(":", span.end), inventToken("ERROR", span.end)),
      problem: { kind: "typeBeforeName", wanted: text, ...span, repair: { ...span, text } },
    };
  }
  if (typeof match("Type", parameter) === "number") return undefined;
  const repair = { start: span.start, end: span.start, text: "_: " };
  return {
    tokens: tokens.toSpliced(from, 0, ...unnamed),
    problem: { kind: "unnamedParameter", type: textOf(span), ...span, repair },
  };
}
