/** Ohm needs kilobytes of memory for each token of a match, so a table of thousands of entries is matched in parts. */
import { match, type Rule, type Shape } from "./grammar/matcher";
import type { TokenTree, TreeKind } from "./tokens";

type Trees = readonly TokenTree[];

const LONG = 256;
const SHORTEST_PART = 32;
const COMMA_LISTS: readonly Rule[] = ["Arguments", "Elements", "ArrayElements", "Variants", "NamedFields", "Arms"];
const STARTS_STATEMENT: readonly TreeKind[] = ["if", "match", "for", "while", "loop", "let", "IDENTIFIER"];

/** Runs of tokens that each match `rule` if the whole does, and together give the same children. */
export function cutLongList(rule: Rule, tokens: Trees): Trees[] {
  if (tokens.length < LONG || (rule === "ArrayElements" && tokens.some(({ kind }) => kind === ";"))) return [tokens];
  const parts: Trees[] = [];
  let start = 0;
  for (let index = SHORTEST_PART; index < tokens.length; index++) {
    if (index - start < SHORTEST_PART || !mayStartEntry(rule, tokens, index)) continue;
    const part = tokens.slice(start, index);
    const outcome = match(rule, part);
    // A part that stops short was cut inside an entry, as at the comma of `|a, b|`.
    if (typeof outcome === "number" ? outcome < part.length : !lacksSemicolon(outcome)) {
      parts.push(part);
      start = index;
    }
  }
  return [...parts, tokens.slice(start)];
}

function mayStartEntry(rule: Rule, tokens: Trees, index: number): boolean {
  const [previous, next] = [tokens[index - 1].kind, tokens[index].kind];
  if (previous === ",") return COMMA_LISTS.includes(rule);
  if (previous !== "{") return false;
  if (rule === "Statements") return STARTS_STATEMENT.includes(next);
  return rule === "Arms" && tokens[index - 2].kind === "=>" && next !== "," && next !== "." && next !== "?";
}

/** At the end of a part such a statement would pass for the block's tail. */
function lacksSemicolon(list: Shape): boolean {
  return list.children.at(-1)?.children.at(0)?.rule === "Statement_expression";
}
