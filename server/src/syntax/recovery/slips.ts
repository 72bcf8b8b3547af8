/** Mistakes that learners are known to make, most of them habits from other languages. Each has its own words. */
import { match } from "../grammar/matcher";
import { intendedKeyword } from "../keywords";
import { skipPreamble } from "../splitter";
import { inventToken, isName, type TokenTree, type TreeKind } from "../tokens";
import { describeFailure } from "./expectation";
import { parameterSlips } from "./parameter-slips";
import { headOf, placeOf, spliced, type Failure, type Mend } from "./piece";

const WRONG_WORDS: ReadonlyMap<string, readonly TreeKind[]> = new Map<string, TreeKind[]>([
  ["on", ["for"]],
  ["to", ["for"]],
  ["of", ["in"]],
  ["extends", [":"]],
  ["and", ["&&"]],
  ["or", ["||"]],
  ["not", ["!"]],
  ["elif", ["else", "if"]],
  ["elseif", ["else", "if"]],
  ["switch", ["match"]],
]);

const WRONG_MARKS: Partial<Record<TreeKind, readonly TreeKind[]>> = {
  ";": [","],
  ",": [";", "+"],
  ":": ["::", "->", "=>", "in", ";"],
  "::": [":"],
  "=": [":", "=>"],
  "==": ["="],
  "->": ["=>"],
  "=>": ["->"],
  "...": ["..="],
  ".": ["::"],
};

export function* slips(failure: Failure): Generator<Mend> {
  yield* wrongWord(failure);
  yield* colonForBang(failure);
  yield* missingKeyword(failure);
  yield* parameterSlips(failure);
  yield* increment(failure);
  yield* missingTurbofish(failure);
  yield* ambiguousPlus(failure);
  yield* structInCondition(failure);
  yield* missingHead(failure);
  yield* wrongMark(failure);
}

/** `Use std::fmt;`, `function main()`, `impl Summary on Post`. A word may pass for a name until a later token fails. */
function* wrongWord(failure: Failure): Generator<Mend> {
  const { tokens, at, textOf } = failure;
  for (let index = Math.min(at, tokens.length - 1); index >= Math.max(0, at - 3); index--) {
    if (tokens[index].kind !== "IDENTIFIER") continue;
    const word = textOf(tokens[index]);
    const keyword = intendedKeyword(word);
    const wanted = keyword ? [keyword] : WRONG_WORDS.get(word);
    if (wanted) yield { ...replacement(failure, index, wanted), likely: true };
  }
}

function* wrongMark(failure: Failure): Generator<Mend> {
  const { tokens, at, expected, rule } = failure;
  const token = tokens.at(at);
  if (!token) return;
  for (const wanted of WRONG_MARKS[token.kind] ?? []) {
    const isEnd = tokens.at(at + 1)?.startsLine ?? true;
    const isTight = token.end === tokens.at(at + 1)?.start;
    const followsName = at > 0 && tokens[at - 1].end === token.start && isName(tokens[at - 1]);
    if ((wanted === ";" && !isEnd) || (wanted === "::" && !(isTight && followsName))) continue;
    if (!expected.has(wanted) || (rule === "Statements" && wanted === ",")) continue;
    // A habit such as `;` after each field shows more than once in a list.
    yield { ...replacement(failure, at, [wanted]), likely: rule !== "Statements" && rule !== "Item" && wanted !== "+" };
  }
}

/** `println:("...")`. */
function* colonForBang(failure: Failure): Generator<Mend> {
  const { tokens, at, expected } = failure;
  if (tokens.at(at)?.kind === ":" && tokens.at(at + 1)?.kind === "(" && expected.has("!") && expected.has("%")) {
    yield replacement(failure, at, ["!"]);
  }
}

function replacement(failure: Failure, index: number, kinds: readonly TreeKind[]): Mend {
  const token = failure.tokens[index];
  const span = headOf(token);
  const wanted = kinds.join(" ");
  const parts = kinds.flatMap((kind): TokenTree[] => {
    if (kind !== "&&" && kind !== "||") return [{ ...token, kind }];
    const half = kind === "&&" ? "&" : "|";
    return [
      { ...token, kind: half, joined: true },
      { ...token, kind: half },
    ];
  });
  const isTight = failure.tokens[index - 1]?.end === token.start;
  const repair = { ...span, text: isTight && /^(->|=>?|in|\+)$/.test(wanted) ? ` ${wanted}` : wanted };
  return {
    tokens: failure.tokens.toSpliced(index, 1, ...parts),
    problem: { kind: "wrongToken", found: failure.textOf(span), wanted, place: placeOf(failure), ...span, repair },
  };
}

/** `pub largest(list: &[u8]) {}`, or `mut total = 0;`. */
function* missingKeyword(failure: Failure): Generator<Mend> {
  const { rule, tokens, at } = failure;
  if (rule !== "Item" && rule !== "Statements") return;
  let index =
    rule === "Item"
      ? skipPreamble(tokens, 0)
      : Math.max(
          0,
          tokens.findLastIndex((token, each) => each <= at && token.startsLine),
        );
  while (["const", "async", "unsafe"].includes(tokens[index]?.kind) && rule === "Item") index++;
  const rest = tokens.slice(index);
  const keyword = rule === "Item" ? guessItemKeyword(failure, rest) : guessStatementKeyword(rest);
  if (!keyword) return;
  const { start } = rest[0];
  const repair = { start, end: start, text: rest[0].kind === "<" ? keyword : `${keyword} ` };
  yield {
    tokens: tokens.toSpliced(index, 0, inventToken(keyword, start)),
    problem: { kind: "missingToken", token: keyword, place: placeOf(failure), ...headOf(rest[0]), repair },
  };
}

function guessStatementKeyword(tokens: readonly TokenTree[]): TreeKind | undefined {
  if (tokens.some(({ kind }) => kind === "in")) return "for";
  return tokens[0]?.kind === "mut" || (tokens[1]?.kind === ":" && tokens.some(({ kind }) => kind === "="))
    ? "let"
    : undefined;
}

function guessItemKeyword({ owner, textOf }: Failure, tokens: readonly TokenTree[]): TreeKind | undefined {
  if (tokens.length < 2 || (!isName(tokens[0]) && !["<", "crate", "super"].includes(tokens[0].kind))) return undefined;
  const has = (kind: TreeKind, among = tokens): boolean => among.some((token) => token.kind === kind);
  const last = tokens[tokens.length - 1];
  const isCapitalized = /^\p{Lu}/u.test(textOf(tokens[0]));
  if (tokens[0].kind === "<" || has("for")) return "impl";
  if (has("(") && !isCapitalized && tokens[1].kind !== "::")
    return last.kind === "{" || has("->") || owner ? "fn" : undefined;
  if (tokens[1].kind === "::") return has("(") ? undefined : "use";
  if (last.kind === ";")
    return !isCapitalized ? undefined : tokens[1].kind === ":" ? "const" : owner || has("=") ? "type" : "struct";
  const inside = last.children ?? [];
  if (!isCapitalized) return "mod";
  if (has("fn", inside) || has("type", inside)) return has("{", inside) && !has(";", inside) ? "impl" : "trait";
  return has(":", inside) || inside.length === 0 ? "struct" : "enum";
}

/** `count++`. */
function* increment(failure: Failure): Generator<Mend> {
  const { tokens, at } = failure;
  for (const index of [at - 1, at - 2]) {
    const [first, second] = [tokens[index], tokens[index + 1]] as (TokenTree | undefined)[];
    if (index < 1 || (first?.kind !== "+" && first?.kind !== "-") || second?.kind !== first.kind) continue;
    if (first.end !== second.start) continue;
    const span = { start: first.start, end: second.end };
    const repair = { ...span, text: ` ${first.kind}= 1` };
    yield { tokens: spliced(failure, index, 2), problem: { kind: "increment", operator: first.kind, ...span, repair } };
  }
}

/** `HashMap<String, u8>::new()`. */
function* missingTurbofish(failure: Failure): Generator<Mend> {
  const { tokens, at, rule } = failure;
  if (!["Statements", "Arguments", "Elements", "ArrayElements", "FieldValues", "Arms"].includes(rule)) return;
  for (let index = Math.max(1, at - 12); index <= Math.min(at, tokens.length - 1); index++) {
    const { kind, start, end } = tokens[index];
    if (kind !== "<" || !isName(tokens[index - 1]) || tokens[index - 1].end !== start) continue;
    const repair = { start, end: start, text: "::" };
    yield { tokens: spliced(failure, index, 0, "::"), problem: { kind: "missingTurbofish", start, end, repair } };
  }
}

/** `&dyn Read + Send`, which needs parentheses. */
function* ambiguousPlus(failure: Failure): Generator<Mend> {
  const { tokens, at, textOf } = failure;
  if (tokens.at(at)?.kind !== "+") return;
  const from = tokens.findLastIndex(({ kind }, index) => index < at && (kind === "dyn" || kind === "impl"));
  if (from < 1) return;
  for (let to = Math.min(tokens.length, at + 16); to > at + 1; to--) {
    const children = tokens.slice(from, to);
    if (typeof match("Type", children) === "number") continue;
    const span = { start: tokens[from].start, end: tokens[to - 1].end };
    yield {
      tokens: tokens.toSpliced(from, to - from, { ...tokens[from], ...span, kind: "(", children }),
      problem: { kind: "ambiguousPlus", ...span, repair: { ...span, text: `(${textOf(span)})` } },
    };
    return;
  }
}

/** In `if point == Point { x: 0 } {}` the fields are taken for the block. */
function* structInCondition({ rule, tokens, at, group }: Failure): Generator<Mend> {
  const looksLikeFields = at === 1 && tokens[at]?.kind === ":" && tokens[0].start === group?.children?.[0].start;
  if (group && (rule === "Statements" || rule === "Arms") && looksLikeFields) {
    if (typeof match("FieldValues", tokens) === "number") return;
    yield { tokens: [], problem: { kind: "structInCondition", ...headOf(group) } };
  }
}

/** In `match {}` and `if x == {}` the block is taken for the expression that is missing before it. */
function* missingHead(failure: Failure): Generator<Mend> {
  const { tokens, at, expected } = failure;
  if (!expected.has("{") && !expected.has("%")) return;
  const block = tokens.findLastIndex(({ kind }, index) => index < at && kind === "{");
  if (block < 1 || (block < at - 1 && !tokens[block + 1].startsLine)) return;
  const problem = describeFailure({ ...failure, at: block }, "expression");
  yield { tokens: spliced(failure, block, 0, "ERROR"), problem };
}
