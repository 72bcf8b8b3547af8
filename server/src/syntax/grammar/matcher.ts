/**
 * Runs Ohm. A match sees only the kinds of a short run of tokens, with each pair of brackets as one, and programs
 * repeat such runs all the time: `let a = b.c(..);` has one shape whatever its names. So outcomes are remembered.
 */
import { makeRecipe, type Grammar, type Node, type Semantics } from "ohm-js";
import { labels, recipe, type Rule } from "../../../generated/grammar";
import { MAXIMUM_TOKENS_IN_A_ROW, TooLongError } from "../limits";
import type { TokenTree, TreeKind } from "../tokens";
import { kindOf, spell } from "./alphabet";

// Ohm's declarations leave these out, though its own bundles and editor call them.
declare module "ohm-js" {
  export function makeRecipe(recipe: string): Grammar;
  interface FailedMatchResult {
    getRightmostFailures(): { getText(): string }[];
  }
}

export type { Choices, Rule } from "../../../generated/grammar";

/** How a rule matched the tokens from index `from` up to `to`. Rules that matched no token are left out. */
export interface Shape {
  /** Absent for a terminal. */
  readonly rule: Rule | undefined;
  /** It is one token tree, whose inside has yet to be matched against `rule`. */
  readonly deferred: boolean;
  readonly from: number;
  readonly to: number;
  readonly children: readonly Shape[];
}

/** A shape, or the index of the first token that cannot continue the rule. */
export type Outcome = Shape | number;

/** @throws TooLongError, or RangeError where the tokens nest too deeply for the stack. */
export function match(rule: Rule, tokens: readonly TokenTree[]): Outcome {
  if (tokens.length > MAXIMUM_TOKENS_IN_A_ROW) throw new TooLongError();
  const symbols = spell(tokens);
  return outcomes.get(`${rule} ${symbols}`, () => {
    const { grammar, semantics } = load();
    const result = grammar.match(symbols, `rule${rule}`);
    return result.failed() ? result.getRightmostFailurePosition() : shapeOf(semantics(result) as Node);
  });
}

/** For tokens that do not match: the kinds that could have stood where the match failed. */
export function expectedKinds(rule: Rule, tokens: readonly TokenTree[]): ReadonlySet<TreeKind> {
  const symbols = spell(tokens);
  return expectations.get(`${rule} ${symbols}`, () => {
    const result = load().grammar.match(symbols, `rule${rule}`);
    const failures = result.failed() ? result.getRightmostFailures() : [];
    return new Set(failures.flatMap((failure) => kindOf(failure.getText()) ?? []));
  });
}

let loaded: { readonly grammar: Grammar; readonly semantics: Semantics } | undefined;

function load(): NonNullable<typeof loaded> {
  if (!loaded) {
    const grammar = makeRecipe(recipe);
    loaded = { grammar, semantics: grammar.createSemantics() };
  }
  return loaded;
}

const NO_CHILDREN: readonly Shape[] = [];

function shapeOf(node: Node): Shape {
  const { startIdx: from, endIdx: to } = node.source;
  if (node.isTerminal()) return { rule: undefined, deferred: false, from, to, children: NO_CHILDREN };
  const { rule, deferred } = labels[node.ctorName];
  if (deferred) return { rule, deferred, from, to, children: NO_CHILDREN };
  const children: Shape[] = [];
  collectChildren(node, children);
  // Ohm gives `(a b)*` as all of `a` and then all of `b`.
  return { rule, deferred, from, to, children: children.sort((left, right) => left.from - right.from) };
}

function collectChildren(parent: Node, shapes: Shape[]): void {
  for (const child of parent.children) {
    if (child.isIteration()) collectChildren(child, shapes);
    else if (child.source.endIdx > child.source.startIdx) shapes.push(shapeOf(child));
  }
}

/** Forgets what has gone unused while `capacity` characters of other keys came in. */
class RecentValues<Value> {
  private recent = new Map<string, Value>();
  private older = new Map<string, Value>();
  private size = 0;

  constructor(private readonly capacity: number) {}

  get(key: string, compute: () => Value): Value {
    const known = this.recent.get(key);
    if (known !== undefined) return known;
    const value = this.older.get(key) ?? compute();
    if (this.size > this.capacity) [this.older, this.recent, this.size] = [this.recent, new Map<string, Value>(), 0];
    this.recent.set(key, value);
    this.size += key.length;
    return value;
  }
}

const outcomes = new RecentValues<Outcome>(60_000);
const expectations = new RecentValues<ReadonlySet<TreeKind>>(10_000);
