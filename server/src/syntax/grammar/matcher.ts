/**
 * Runs Ohm. A match sees only the kinds of a short run of tokens, with each pair of brackets as one, and programs
 * repeat such runs all the time: `let a = b.c(..);` has one shape whatever its names. So outcomes are remembered.
 */
import { makeRecipe, type Grammar, type Node, type Semantics } from "ohm-js";
import { labels, recipe, type Rule } from "../../../generated/grammar";
import { FadingMap } from "../../cache/fading-map";
import { MAXIMUM_TOKENS_IN_A_ROW, TooLongError } from "../limits";
import type { TokenTree, TreeKind } from "../tokens";
import { kindOf, spell } from "./alphabet";
import { findShape, type KnownShapes } from "./known-shapes";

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
  const key = `${rule} ${symbols}`;
  let entry = outcomes.get(key);
  if (!entry)
    outcomes.set(key, (entry = { outcome: (known && findShape(known, rule, symbols)) ?? matchWithOhm(rule, symbols) }));
  return entry.outcome;
}

export function matchWithOhm(rule: Rule, symbols: string): Outcome {
  const { grammar, semantics } = load();
  const result = grammar.match(symbols, `rule${rule}`);
  if (result.failed()) return result.getRightmostFailurePosition();
  const shape = shapeOf(semantics(result) as Node);
  watcher?.(rule, symbols, shape);
  return shape;
}

let known: KnownShapes | undefined;
let watcher: ((rule: Rule, symbols: string, shape: Shape) => void) | undefined;

export function useKnownShapes(shapes: KnownShapes): void {
  known = shapes;
}

/** For the build, which makes the known shapes. */
export function watchMatches(watch: typeof watcher): void {
  watcher = watch;
}

/** For tokens that do not match: the kinds that could have stood where the match failed. */
export function expectedKinds(rule: Rule, tokens: readonly TokenTree[]): ReadonlySet<TreeKind> {
  const symbols = spell(tokens);
  const key = `${rule} ${symbols}`;
  let kinds = expectations.get(key);
  if (!kinds) {
    const result = load().grammar.match(symbols, `rule${rule}`);
    const failures = result.failed() ? result.getRightmostFailures() : [];
    expectations.set(key, (kinds = new Set(failures.flatMap((failure) => kindOf(failure.getText()) ?? []))));
  }
  return kinds;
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

const outcomes = new FadingMap<string, { readonly outcome: Outcome }>({ kept: 4096 });
const expectations = new FadingMap<string, ReadonlySet<TreeKind>>({ kept: 512 });
