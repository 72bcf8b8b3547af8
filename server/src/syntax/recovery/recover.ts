/**
 * Makes a piece match. It first tries the small edits that learners' slips call for. Failing those, it gives up the
 * rest of the statement or the list element, and invents whatever the part before still needs.
 */
import { expectedKinds, match, type Shape } from "../grammar/matcher";
import type { SyntaxProblem } from "../problems";
import { skipPreamble } from "../splitter";
import { isName, type TokenTree, type TreeKind } from "../tokens";
import { describeFailure, followsExpression } from "./expectation";
import { headOf, spliced, type Failure, type Mend, type Piece } from "./piece";
import { slips } from "./slips";
import { smallEdits } from "./small-edits";

export interface Matched {
  /** Absent only for text in which no item can be seen. */
  readonly shape: Shape | undefined;
  /** The tokens that `shape` describes. */
  readonly tokens: readonly TokenTree[];
  readonly problems: readonly SyntaxProblem[];
}

const MISTAKES_IN_A_PIECE = 8;
/** Each guess matches the whole piece again, so a long piece gets fewer. */
const TOKENS_FOR_GUESSES = 8000;
const FEWEST_GUESSES = 4;
const LONGEST_COMPLETION = 10;
const COMPLETIONS: readonly TreeKind[] = [
  ";",
  "ERROR",
  "IDENTIFIER",
  ">",
  "in",
  "=>",
  ":",
  "=",
  "{",
  "(",
  "[",
  "::",
  "crate",
  ",",
  "mut",
  "fn",
  "!",
  "<",
];
const COMPLETIONS_OF_EXPRESSION: readonly TreeKind[] = [";", "=>", "{", ","];

export function matchOrRecover(written: Piece): Matched {
  let piece = written;
  const problems: SyntaxProblem[] = [];
  let trusted = true;
  for (let mistakes = 0; ; mistakes++) {
    const { rule, tokens } = piece;
    const at = match(rule, tokens);
    if (typeof at !== "number") return { shape: at, tokens, problems };
    if (mistakes > MISTAKES_IN_A_PIECE) break;

    const failure = { ...piece, at, expected: expectedKinds(rule, tokens) };
    const mend = findMend(failure);
    const isOutsider = !mend && rule === "Item" && startsNoItem(failure);
    // After a guess that lost text, the next failure may be the same mistake again.
    if (trusted) problems.push(mend?.problem ?? (isOutsider ? describeOutsider(failure) : describeFailure(failure)));
    trusted &&= mend !== undefined;
    if (isOutsider) break;
    piece = { ...piece, tokens: mend?.tokens ?? skipMistake(failure, mistakes < MISTAKES_IN_A_PIECE) };
  }
  const tokens = written.rule === "Item" ? undefined : complete({ ...written, tokens: [] });
  const shape = tokens && match(written.rule, tokens);
  return { shape: typeof shape === "object" ? shape : undefined, tokens: tokens ?? [], problems };
}

/** The first guess that matches, or else the first likely one that carries the match well past the failure. */
function findMend(failure: Failure): Mend | undefined {
  let guesses = guessesFor(failure);
  let partial: Mend | undefined;
  for (const source of [slips, smallEdits]) {
    for (const mend of source(failure)) {
      if (guesses-- === 0) return partial;
      const outcome = match(failure.rule, mend.tokens);
      if (typeof outcome !== "number") return mend;
      if (mend.likely && outcome > failure.at + 2) partial ??= mend;
    }
  }
  return partial;
}

function guessesFor({ tokens }: Piece): number {
  return Math.max(FEWEST_GUESSES, Math.floor(TOKENS_FOR_GUESSES / (tokens.length + 1)));
}

/** Any path may start a macro call, so the grammar gives up on other text only some tokens in. */
function startsNoItem({ tokens, at, expected }: Failure): boolean {
  const start = skipPreamble(tokens, 0);
  const isPath = isName(tokens[start]) || ["self", "Self", "crate", "super", "::", "<"].includes(tokens[start]?.kind);
  return (
    expected.has("struct") || (isPath && !tokens.slice(start, at).some(({ kind }) => kind === "!" || kind === "trait"))
  );
}

function describeOutsider(failure: Failure): SyntaxProblem {
  const { tokens, at, owner } = failure;
  const head = headOf(tokens[0]);
  if (tokens[0].kind === ";") return { kind: "extraToken", found: ";", ...head, repair: { ...head, text: "" } };
  const isFinished = [";", "{"].includes(tokens[tokens.length - 1].kind);
  if (isFinished && typeof match("Statements", tokens) !== "number") {
    return { kind: "statementOutsideFunction", ...head };
  }
  const start = Math.min(at, skipPreamble(tokens, 0));
  return describeFailure({ ...failure, at: start }, owner ? "member" : "item");
}

/** Keeps what precedes the failure, and if `resume` is set, as much as it can of what follows. */
function skipMistake(failure: Failure, resume: boolean): readonly TokenTree[] {
  const { rule, tokens, at } = failure;
  const resumptions = resume ? findResumptions(failure) : [];
  for (const index of resumptions.slice(0, guessesFor(failure) / FEWEST_GUESSES)) {
    for (const filler of [[], ["ERROR"], [">"]] as const) {
      const shortened = spliced(failure, at, index - at, ...filler);
      if (typeof match(rule, shortened) !== "number") return shortened;
    }
  }
  const kept = completeLongest(failure);
  if (rule === "Item") {
    const body = tokens[tokens.length - 1];
    const withBody = body.kind === "{" && at < tokens.length ? [...kept.slice(0, -1), body] : kept;
    return typeof match(rule, withBody) === "number" ? kept : withBody;
  }
  if (rule === "Statements") {
    const next = resumptions.find((index) => tokens[index].startsLine);
    if (next === undefined) return kept;
    const needsEnd = kept.length > 0 && kept[kept.length - 1].kind !== ";";
    return [...(needsEnd ? spliced({ ...failure, tokens: kept }, kept.length, 0, ";") : kept), ...tokens.slice(next)];
  }
  const comma = resumptions.find((index) => tokens[index].kind === ",");
  if (comma === undefined) return kept;
  return [...kept, ...tokens.slice(kept.length === 0 || kept[kept.length - 1].kind === "," ? comma + 1 : comma)];
}

/** The indexes from which the text may be sound again. */
function findResumptions({ rule, tokens, at }: Failure): number[] {
  const landmarks: readonly TreeKind[] =
    rule === "Item" ? [",", ";", "{", "(", "->", "where", "for", "="] : [",", ";", "{", "=", "=>"];
  const indexes: number[] = [];
  for (let index = at; index < tokens.length && indexes.length < 8; index++) {
    const { kind, startsLine } = tokens[index];
    if (startsLine ? index > 0 : landmarks.includes(kind)) indexes.push(index);
  }
  return indexes;
}

/** Completes the tokens before the failure, dropping the last few of them where they lead nowhere. */
function completeLongest(failure: Failure): readonly TokenTree[] {
  for (let length = failure.at; length > Math.max(0, failure.at - 3); length--) {
    const completed = complete({ ...failure, tokens: failure.tokens.slice(0, length) });
    if (completed) return completed;
  }
  return [];
}

function complete(unfinished: Piece): readonly TokenTree[] | undefined {
  const { rule } = unfinished;
  let { tokens } = unfinished;
  for (let added = 0; added < LONGEST_COMPLETION; added++) {
    const outcome = match(rule, tokens);
    if (typeof outcome !== "number") return tokens;
    if (outcome < tokens.length) return undefined;
    const expected = expectedKinds(rule, tokens);
    const longer = (followsExpression({ expected }) ? COMPLETIONS_OF_EXPRESSION : COMPLETIONS)
      .filter((kind) => expected.has(kind))
      .map((kind) => spliced({ ...unfinished, tokens }, tokens.length, 0, kind));
    if (longer.length === 0) return undefined;
    tokens = longer.find((candidate) => typeof match(rule, candidate) !== "number") ?? longer[0];
  }
  return undefined;
}
