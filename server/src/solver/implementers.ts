// Open questions about impls, for explanations and fixes: which traits does a type have, and with which arguments?
import { hasAttribute } from "../names/attributes";
import { STD, type Crate, type Trait } from "../names/items";
import { associatedType } from "../names/members";
import { genericsOf } from "../types/generics";
import { allImplsOf, isNegative, traitsOf } from "../types/impls";
import { InferenceTable } from "../types/inference-table";
import { implementsTrait, mapPredicate, type Predicate, type TraitReference } from "../types/predicates";
import { replaceIn, substitute, type Type } from "../types/types";
import type { Environment } from "./environment";
import { mayHold, type Candidate } from "./proof";
import { Solver } from "./solver";

export interface Implementation {
  readonly reference: TraitReference;
  readonly candidate: Candidate;
}

/** A solver of its own, for asking about types that come out of a finished check. */
export class Inquiry {
  readonly solver: Solver;
  private readonly variables = new Map<number, Type>();

  constructor(environment: Environment) {
    this.solver = new Solver(new InferenceTable(), environment, { exhaustive: true });
  }

  /** Gives the variables of another table counterparts in this one. */
  readonly adopt = (type: Type): Type =>
    replaceIn(type, (inner) => {
      if (inner.kind !== "variable") return undefined;
      if (!this.variables.has(inner.index)) this.variables.set(inner.index, this.solver.table.fresh(inner.sort));
      return this.variables.get(inner.index);
    });

  holds(goal: Predicate): boolean {
    return this.solver.holds(mapPredicate(goal, this.adopt));
  }

  /** Each way in which `type` implements `trait`, whatever the trait's arguments. */
  implementations(type: Type, trait: Trait): Implementation[] {
    const { solver } = this;
    const { table } = solver;
    const goal = implementsTrait(trait, [this.adopt(type), ...table.freshArguments(genericsOf(trait).own)]);
    const attempts = table.probe(() => solver.prove(goal).attempts.filter(mayHold));
    return attempts.map(({ candidate }) =>
      table.probe(() => {
        solver.commit(goal, candidate);
        return { reference: table.resolvePredicate(goal), candidate };
      }),
    );
  }

  /** The implementations that `Owner::name` could stand for, where `name` is an associated type. */
  providersOf(owner: Type | Trait, name: string): Implementation[] {
    const { crate, clauses } = this.solver.environment;
    if (owner.kind !== "trait") {
      return nameableTraits(crate).flatMap((trait) =>
        associatedType(trait, name) ? this.implementations(owner, trait) : [],
      );
    }
    const assumed = clauses.flatMap((clause): Implementation[] =>
      clause.predicate.kind === "implements" && clause.predicate.trait === owner
        ? [{ reference: clause.predicate, candidate: { kind: "whereClause", clause } }]
        : [],
    );
    const impls = allImplsOf(crate, owner).filter(
      (impl) => !isNegative(impl) && genericsOf(impl.item).all.length === 0,
    );
    return [
      ...assumed,
      ...impls.map((impl): Implementation => ({ reference: impl.reference, candidate: { kind: "impl", impl } })),
    ];
  }

  normalized(type: Type, args: readonly Type[] = []): Type {
    return this.solver.normalized(this.adopt(substitute(type, args)));
  }
}

/** The crate's traits, then the stable ones of std. */
export function nameableTraits(crate: Crate): Trait[] {
  return [...traitsOf(crate), ...traitsOf(STD).filter((trait) => !hasAttribute(trait, "unstable"))];
}
