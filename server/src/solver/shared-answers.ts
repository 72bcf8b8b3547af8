// The answers that hold in every body of a crate. As queries, they last until an impl that they looked at changes.
import type { Crate } from "../names/items";
import { keyedQuery } from "../query/query";
import { InferenceTable } from "../types/inference-table";
import type { Proof } from "./proof";
import { Solver, type Question } from "./solver";

/** `key` tells the question from all others. */
export function sharedProof(crate: Crate, key: string, question: Question): Proof {
  // The answer is kept with one of the user's types or traits in it, so that it goes when that does.
  const trait = question.kind === "implements" ? question.trait : question.item;
  const holder = question.args.find((arg) => arg.crate) ?? (trait.crate === crate ? trait : crate);
  return proofs(holder, { crate, key, question });
}

const proofs = keyedQuery(
  "sharedProof",
  (_: object, { crate, question }: { crate: Crate; key: string; question: Question }): Proof =>
    new Solver(new InferenceTable(), { crate, clauses: [] }, { isolated: true }).answer(question),
  { identify: ({ key }) => key },
);
