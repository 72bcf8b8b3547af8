// The answers that hold in every body of a crate. As queries, they last until an impl that they looked at changes.
import type { Crate } from "../names/items";
import { FadingMap } from "../query/fading-map";
import { query } from "../query/query";
import { InferenceTable } from "../types/inference-table";
import type { Proof } from "./proof";
import { Solver, type Question } from "./solver";

interface SharedQuestion {
  readonly crate: Crate;
  readonly question: Question;
}

/** A question is kept with one of the user's types in it, so that it goes when that type does. */
const questions = new WeakMap<object, FadingMap<string, SharedQuestion>>();

export function sharedQuestion(crate: Crate, key: string, question: Question): SharedQuestion {
  const trait = question.kind === "implements" ? question.trait : question.item;
  const holder = question.args.find((arg) => arg.crate) ?? (trait.crate === crate ? trait : crate);
  let known = questions.get(holder);
  if (!known) questions.set(holder, (known = new FadingMap()));
  let shared = known.get(key);
  if (!shared) known.set(key, (shared = { crate, question }));
  return shared;
}

export const sharedProof = query("sharedProof", ({ crate, question }: SharedQuestion): Proof =>
  new Solver(new InferenceTable(), { crate, clauses: [] }, { isolated: true }).answer(question),
);
