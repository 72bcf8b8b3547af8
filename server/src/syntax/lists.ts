/**
 * A list is matched in parts. Its entries repeat far more often than whole lists do, so their outcomes are mostly known,
 * and Ohm needs kilobytes of memory for each token of a match.
 */
import { match, type Rule, type Shape } from "./grammar/matcher";
import type { TokenTree, TreeKind } from "./tokens";

type Trees = readonly TokenTree[];

const SHORT = 5;
/** `&'a mut self`. */
const LONGEST_RECEIVER = 4;
/** A shorter list with a mistake stays whole, so that recovery sees all of it. */
const LONG = 256;
const SHORTEST_PART_OF_LONG = 32;
// prettier-ignore
const COMMA_LISTS: readonly Rule[] = [
  "Arguments", "Elements", "ArrayElements", "FieldValues", "Variants", "NamedFields", "Arms", "Parameters",
];
const STARTS_STATEMENT: readonly TreeKind[] = ["if", "match", "for", "while", "loop", "let", "IDENTIFIER"];

/** Runs of tokens that each match `rule` if the whole does, and together give the same children. */
export function cutList(rule: Rule, tokens: Trees): Trees[] {
  if (tokens.length <= SHORT || (rule === "ArrayElements" && tokens.some(({ kind }) => kind === ";"))) return [tokens];
  const isLong = tokens.length >= LONG;
  const shortest = isLong ? SHORTEST_PART_OF_LONG : 1;
  const parts: Trees[] = [];
  let start = 0;
  for (let index = shortest; index < tokens.length; index++) {
    if (index - start < shortest || !mayStartEntry(rule, tokens, index)) continue;
    const part = tokens.slice(start, index);
    const outcome = match(rule, part);
    const hasMistake = typeof outcome === "number" && outcome < part.length;
    if (hasMistake && !isLong) return [tokens];
    // A part that stops short was cut inside an entry, as at the comma of `|a, b|`.
    if (typeof outcome === "number" ? hasMistake : !lacksSemicolon(outcome)) {
      parts.push(part);
      start = index;
    }
  }
  const last = tokens.slice(start);
  return start === 0 || (!isLong && typeof match(rule, last) === "number") ? [tokens] : [...parts, last];
}

function mayStartEntry(rule: Rule, tokens: Trees, index: number): boolean {
  const [previous, next] = [tokens[index - 1].kind, tokens[index].kind];
  // An inner attribute and a receiver may only come first, and would pass at the start of a part.
  if (rule === "Arms" && next === "#") return false;
  if (
    rule === "Parameters" &&
    tokens.slice(index, index + LONGEST_RECEIVER).some(({ kind }) => kind === "self" || kind === "#")
  )
    return false;
  if (previous === ",") return COMMA_LISTS.includes(rule);
  if (previous !== "{") return false;
  if (rule === "Statements") return STARTS_STATEMENT.includes(next);
  return rule === "Arms" && tokens[index - 2]?.kind === "=>" && next !== "," && next !== "." && next !== "?";
}

/** At the end of a part such a statement would pass for the block's tail. */
function lacksSemicolon(list: Shape): boolean {
  return list.children.at(-1)?.children.at(0)?.rule === "Statement_expression";
}
