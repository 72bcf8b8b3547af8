/**
 * Compiles the Ohm grammar, which is written for people, into the Ohm recipe that the parser loads, and writes it to
 * server/generated/ with the types of its rules.
 *
 * Terminals become symbols, one character for each token. Rules become lexical, since no spaces are left to skip.
 * Parameters are substituted here, since Ohm would do it again at each application.
 */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { grammar } from "ohm-js";
import { spellingsOf } from "../server/src/syntax/grammar/alphabet";

/** A parsing expression in the form of Ohm's recipes. The second element is its place in the source. */
type Term =
  ["terminal", object, string] | ["param", object, number] | ["app", object, string, Term[] | undefined] | Compound;
type Compound = ["alt" | "seq" | "star" | "plus" | "opt" | "not", object, ...unknown[]];
type Definition = ["define", object, null, string[], Term];

const SOURCE = new URL("../server/src/syntax/grammar/traitwise.ohm", import.meta.url);
const OUTPUT = new URL("../server/generated/", import.meta.url);

const START_RULES = ["Item", "InnerAttribute", "MatchesInput"];
const INLINED = ["List", "Separated"];
const BUILT_IN = ["end", "any"];
/** Each of these matches a single token tree, whose inside the parser matches later. */
const DEFERRED: Readonly<Record<string, string>> = { Parentheses: "(", Brackets: "[", Braces: "{", Unit: "ITEM" };

const source = grammar(readFileSync(SOURCE, "utf8")) as unknown as { toRecipe(): string };
const definitions = (JSON.parse(source.toRecipe()) as unknown[])[5] as Record<string, Definition>;

const compiled: Record<string, Definition> = {};
const instances = new Map<string, string>();
/** For each compiled rule, the rule of the source that names its nodes. */
const labels: Record<string, { rule: string; deferred: boolean }> = {};

function compile(term: Term, parameters: readonly Term[]): Term {
  switch (term[0]) {
    case "terminal":
      return compileTerminal(term[2]);
    case "param":
      return parameters[term[2]];
    case "app":
      return compileApplication(term[2], term[3] ?? [], parameters);
    default:
      return [term[0], {}, ...operandsOf(term).map((operand) => compile(operand, parameters))];
  }
}

function operandsOf(compound: Compound): Term[] {
  return compound.slice(2) as Term[];
}

function compileTerminal(text: string): Term {
  const terminals = spellingsOf(text).map((spelling): Term => ["terminal", {}, spelling]);
  if (terminals.length === 0) throw new Error(`The grammar's terminal "${text}" is not a token.`);
  return terminals.length === 1 ? terminals[0] : ["alt", {}, ...terminals];
}

function compileApplication(rule: string, operands: readonly Term[], parameters: readonly Term[]): Term {
  if (BUILT_IN.includes(rule)) return ["app", {}, rule, []];
  const actuals = operands.map((operand) => compile(operand, parameters));
  if (INLINED.includes(rule)) return compile(definitions[rule][4], actuals);

  const key = JSON.stringify([rule, actuals]);
  let name = instances.get(key);
  if (name === undefined) {
    name = operands.length === 0 ? `rule${rule}` : `rule${rule}${instances.size}`;
    instances.set(key, name);
    const deferred = rule in DEFERRED;
    labels[name] = { rule: deferred ? nameOf(operands[0]) : rule, deferred };
    const body = deferred ? compileTerminal(DEFERRED[rule]) : compile(definitions[rule][4], actuals);
    compiled[name] = ["define", {}, null, [], body];
  }
  return ["app", {}, name, []];
}

function nameOf(term: Term): string {
  if (term[0] === "terminal") return term[2];
  if (term[0] !== "app") throw new Error(`Expected the name of a rule, not ${JSON.stringify(term)}.`);
  return term[2] in DEFERRED && term[3] ? nameOf(term[3][0]) : term[2];
}

function union(names: readonly string[]): string {
  return [...new Set(names)].map((name) => JSON.stringify(name)).join(" | ");
}

for (const rule of START_RULES) compileApplication(rule, [], []);
const recipe = ["grammar", {}, "Traitwise", null, null, compiled];
const choices = Object.entries(definitions).flatMap(([rule, [, , , , body]]) => {
  if (body[0] !== "alt") return [];
  return [`  ${rule}: ${union(operandsOf(body).map(nameOf))};`];
});

mkdirSync(OUTPUT, { recursive: true });
writeFileSync(
  new URL("grammar.ts", OUTPUT),
  `// Generated from traitwise.ohm by scripts/generate-grammar.ts.

export type Rule = ${union(Object.values(labels).map(({ rule }) => rule))};

/** The alternatives of each rule that is a choice. */
export interface Choices {
${choices.join("\n")}
}

export const labels: Readonly<Record<string, { readonly rule: Rule; readonly deferred: boolean }>> = ${JSON.stringify(labels)};

export const recipe: string = ${JSON.stringify(JSON.stringify(recipe))};
`,
);
