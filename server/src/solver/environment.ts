import type { Crate, Item } from "../names/items";
import { query } from "../query/query";
import { assumptionsOf, elaborate } from "../types/clauses";
import { InferenceTable } from "../types/inference-table";
import { flagsOf, mapPredicate, selfTypeOf, type Clause } from "../types/predicates";
import { Contains } from "../types/types";
import { Solver } from "./solver";

/** What the solver may use: the crate's impls, and the where clauses that hold at some place. */
export interface Environment {
  readonly crate: Crate;
  readonly clauses: readonly Clause[];
}

export const environmentOf = query("environmentOf", (item: Item) => environmentWith(item.crate, assumptionsOf(item)));

export function environmentWith(crate: Crate, assumptions: readonly Clause[]): Environment {
  const raw = { crate, clauses: elaborate(assumptions) };
  if (!raw.clauses.some(({ predicate }) => flagsOf(predicate) & Contains.projection)) return raw;
  // Goals are normalized before they are matched, so the clauses must be too.
  const solver = new Solver(new InferenceTable(), raw);
  const clauses = raw.clauses.map((clause) => {
    const predicate = mapPredicate(clause.predicate, (type) => solver.normalized(type));
    // A bound on the unknown type would be taken for one on any type.
    const isUsable = !(flagsOf(predicate) & Contains.variable) && selfTypeOf(predicate).kind !== "unknown";
    return predicate !== clause.predicate && isUsable ? { ...clause, predicate } : clause;
  });
  return { crate, clauses };
}
