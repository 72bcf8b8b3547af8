// The solver picks impls and bounds without looking at lifetimes. This follows its proofs, and collects what they ask of them.
import { blind, settled, TypeFacts } from "../../mir/type-facts";
import type { Site } from "../../names/items";
import { isAsyncCallTrait, languageType } from "../../names/language-items";
import { associatedType } from "../../names/members";
import { keyedQuery, sameElements } from "../../query/query";
import { autoTraitCandidate, type BodyFacts } from "../../solver/builtins";
import { boundsOnType } from "../../solver/candidates";
import type { BuiltinCandidate } from "../../solver/proof";
import { asyncCall, awaitedValueOf, isAsyncClosure } from "../../types/futures";
import { genericsOf, identityArguments, traitReferenceOf } from "../../types/generics";
import { clausesOfImpl, implsFor, writtenImplsOf, type TraitImpl } from "../../types/impls";
import { mayMatchAll } from "../../types/inference-table";
import { agreeOnBinders, hasEscapingLifetime, lifetimesIn, mapLifetimes, mapSurelyFree } from "../../types/lifetimes";
import { mapOutlives, outlivesImpliedByType, writtenOutlivesOf, type Outlives } from "../../types/outlives";
import {
  flagsOf,
  implementsTrait,
  isSizedGoal,
  keyOf,
  mapPredicate,
  traitOf,
  typesIn,
  type Clause,
  type Predicate,
  type TraitReference,
} from "../../types/predicates";
import { aliasedType, pointerTo } from "../../types/signatures";
import {
  Contains,
  ERASED,
  eraseLifetimes,
  functionItem,
  mapArgs,
  projection,
  replaceIn,
  STATIC,
  tuple,
  UNKNOWN,
  type Lifetime,
  type Projection,
  type Type,
  type TypeOf,
} from "../../types/types";
import { Assumptions } from "./assumptions";
import { matchImpl } from "./match-impl";
import { RegionGraph, type Reason } from "./regions";
import { memoized, Relation } from "./relation";

/** Puts an item's types in the terms of one use of it. */
export type Instantiation = (type: Type) => Type;

/** How a goal was met: what the candidate's associated types are. */
type Evidence = (target: Projection) => Type | undefined;

export class RegionProver {
  readonly relation: Relation;
  private readonly evidence = new Map<string, Evidence | undefined>();
  private readonly values = new Map<Type, Type>();
  private depth = 0;

  constructor(
    graph: RegionGraph,
    assumptions: Assumptions,
    readonly types: TypeFacts,
    site: Site,
    /** Fills in the signature and the captures of a closure's type. */
    private readonly withClosures: (type: Type) => Type = (type) => type,
  ) {
    this.relation = new Relation(graph, assumptions, site, this.normalize);
  }

  /** The type with a new region in the place of each lifetime. */
  readonly renumber = (type: Type): Type => mapSurelyFree(this.withClosures(settled(type)), this.relation.fresh);

  /** Each lifetime that the item leaves out becomes a new region, unless `elided` says what it is. */
  instantiation(args: readonly (Type | undefined)[], elided = new Map<Type, Type>()): Instantiation {
    const instantiate = (type: Type): Type => {
      if (!(type.flags & (Contains.parameter | Contains.lifetimeParameter | Contains.hiddenLifetime))) return type;
      if (type.kind === "parameter" || (type.kind === "lifetime" && type.sort === "parameter"))
        return args[type.index] ?? (type.kind === "lifetime" ? ERASED : UNKNOWN);
      if (type.kind !== "lifetime") return mapArgs(type, instantiate);
      if (type.sort === "elided" && !elided.has(type)) elided.set(type, this.relation.fresh());
      return elided.get(type) ?? type;
    };
    return instantiate;
  }

  /** A projection that mentions a lifetime of a `for<..>` waits until that has been chosen. */
  readonly normalize = (type: Type): Type => {
    if (!(type.flags & Contains.projection)) return type;
    const inner = mapArgs(type, this.normalize);
    if (inner.kind !== "projection" || hasEscapingLifetime(inner)) return inner;
    let value = this.values.get(inner);
    if (!value) {
      this.values.set(inner, UNKNOWN);
      this.values.set(inner, (value = this.project(inner)));
    }
    return value;
  };

  /** Requires all the bounds of an item, for one use of it. */
  requireBounds(clauses: readonly Clause[], outlives: readonly Outlives[], instantiate: Instantiation): void {
    for (const { predicate } of clauses) if (!isSizedGoal(predicate)) this.prove(mapPredicate(predicate, instantiate));
    for (const bound of outlives) this.requireOutlives(mapOutlives(bound, instantiate), bound);
  }

  requireOutlives(outlives: Outlives, bound = outlives): void {
    const { relation } = this;
    const require = ({ subject, region }: Outlives): void =>
      relation.because({ required: outlives, bound: bound.site && bound, matching: undefined }, () =>
        relation.typeOutlives(this.normalize(subject), region),
      );
    if (!hasEscapingLifetime(outlives.subject) && !hasEscapingLifetime(outlives.region)) return require(outlives);
    relation.forAll((placeholderFor) => require(mapOutlives(outlives, choosing(placeholderFor))));
  }

  /** Requires the lifetime bounds without which the type makes no sense. */
  requireWellFormed(type: Type): void {
    if (type.flags & (Contains.lifetime | Contains.parameter))
      for (const bound of outlivesImpliedByType(type)) this.requireOutlives(bound);
  }

  prove(predicate: Predicate): void {
    const { relation } = this;
    if (!(flagsOf(predicate) & MAY_INVOLVE_LIFETIMES) || isSizedGoal(predicate)) return;
    const proveOne = (chosen: Predicate): void => {
      const goal = mapPredicate(chosen, this.normalize);
      if (goal.kind === "implements") this.evidenceFor(goal);
      else relation.relate(this.normalize(goal.projection), goal.type, "invariant");
    };
    const isHigherRanked = typesIn(predicate).some(hasEscapingLifetime);
    relation.because(
      { goal: isHigherRanked ? predicate : (relation.reason.goal ?? predicate), matching: undefined },
      () =>
        isHigherRanked
          ? relation.forAll((placeholderFor) => proveOne(mapPredicate(predicate, choosing(placeholderFor))))
          : proveOne(predicate),
    );
  }

  /** A function, a closure or a pointer to one as a function pointer, with its `for<..>`. */
  pointerOf(type: Type): Type {
    if (type.kind !== "functionItem") return type.kind === "closure" ? type.args[0] : type;
    return this.instantiation(type.args)(declaredPointer(type.item, type.name));
  }

  /** The impl that a goal is met by, and the arguments of its parameters. */
  implFor(goal: TraitReference): { impl: TraitImpl; instantiate: Instantiation } | undefined {
    const { chosen, outcome } = this.types.answer(goal);
    if (outcome !== "yes" || chosen?.candidate.kind !== "impl") return undefined;
    const impl = this.amongTwins(chosen.candidate.impl, goal);
    return {
      impl,
      instantiate: matchImpl(this, impl, goal, impl === chosen.candidate.impl ? chosen.substitution : []),
    };
  }

  private project(target: Projection): Type {
    const { chosen, value = UNKNOWN } = this.types.answer(target);
    if (!((target.flags | value.flags) & MAY_INVOLVE_LIFETIMES)) return settled(value);
    const stated =
      chosen && "clause" in chosen.candidate && chosen.candidate.clause.predicate.kind === "equals"
        ? chosen.candidate.clause
        : undefined;
    const found = stated ? this.matchClause(stated, target.args) : this.evidenceFor(traitReferenceOf(target))?.(target);
    if (found) return this.normalize(found);
    return value.kind === "projection" && value.item === target.item ? target : blind(value);
  }

  private evidenceFor(goal: TraitReference): Evidence | undefined {
    const key = keyOf(goal);
    if (this.evidence.has(key) || this.depth > MAX_DEPTH) return this.evidence.get(key);
    this.relation.graph.budget.spend(COST_OF_GOAL);
    this.evidence.set(key, undefined);
    this.depth++;
    const evidence = this.confirm(goal);
    this.depth--;
    return this.evidence.set(key, evidence).get(key);
  }

  private confirm(goal: TraitReference): Evidence | undefined {
    const { chosen, outcome } = this.types.answer(goal);
    if (outcome !== "yes" || !chosen) return undefined;
    const { candidate } = chosen;
    if ("clause" in candidate) return void this.matchClause(candidate.clause, goal.args);
    if (candidate.kind === "builtin") return this.confirmBuiltin(candidate, goal);
    const found = this.implFor(goal);
    if (!found) return undefined;
    const { impl, instantiate } = found;
    const hasOwnLifetimes = lifetimesIn(impl.reference.args).some(({ sort }) => sort !== "static");
    this.match(impl.reference.args.map(instantiate), goal.args, hasOwnLifetimes ? "implWithLifetimes" : "impl");
    this.requireBounds(clausesOfImpl(impl), impl.derive ? [] : writtenOutlivesOf(impl.item), instantiate);
    return (target) => {
      const member = impl.item.kind === "impl" ? associatedType(impl.item, target.item.name) : undefined;
      const value = member && aliasedType(member);
      const own = target.args.slice(goal.args.length);
      const count = genericsOf(impl.item).all.length;
      const inMember = (type: Type): Type =>
        replaceIn(type, (inner) =>
          inner.kind === "parameter" || inner.kind === "lifetime"
            ? inner.index >= count
              ? own[inner.index - count]
              : instantiate(inner)
            : undefined,
        );
      if (own.length > 0) this.requireBounds([], writtenOutlivesOf(target.item), this.instantiation(target.args));
      return value && inMember(value);
    };
  }

  private confirmBuiltin({ rule }: BuiltinCandidate, { trait, args }: TraitReference): Evidence | undefined {
    if (rule === "copy" && args[0].kind === "tuple")
      for (const part of args[0].args) this.prove(implementsTrait(trait, [part]));
    // A type's parts matter only if some impl of the auto trait is for certain lifetimes.
    if (rule === "auto" && args[0].crate && writtenImplsOf(this.types.crate, trait).length > 0)
      for (const condition of autoTraitCandidate(implementsTrait(trait, args), OWN_CAPTURES)?.conditions ?? [])
        this.prove(condition);
    if (rule === "future") return () => awaitedValueOf(args[0]);
    if (rule !== "call") return undefined;
    const signature = this.relation.open(this.pointerOf(args[0]));
    this.match([tuple(signature.slice(0, -1))], [args[1]], "other");
    const output = signature[signature.length - 1];
    if (isAsyncCallTrait(trait) === isAsyncClosure(args[0])) return () => output;
    return () =>
      isAsyncClosure(args[0])
        ? asyncCall(args[0], args[1], output, STATIC)
        : projection(languageType("Future", "Output"), [output]);
  }

  /** Equates a bound with a goal. For a bound that sets an associated type, it gives that type. */
  private matchClause(chosen: Clause, args: readonly Type[]): Type | undefined {
    const keyWithout = (predicate: Predicate): string =>
      keyOf(mapPredicate(predicate, (type) => eraseLifetimes(blind(type))));
    const argsOf = (predicate: Predicate): readonly Type[] =>
      predicate.kind === "implements" ? predicate.args : predicate.projection.args;
    const key = keyWithout(chosen.predicate);
    const alike = [...this.types.solver.environment.clauses, ...boundsOnType(args[0])]
      .map(({ predicate }) => predicate)
      .filter((predicate) => traitOf(predicate) === traitOf(chosen.predicate) && keyWithout(predicate) === key);
    // Of several that differ only in their lifetimes, any may be the one that is meant.
    const only =
      alike.length === 1
        ? alike[0]
        : (alike.find((other) => sameElements(argsOf(other), args)) ??
          alike.find((other) => argsOf(other).some(hasEscapingLifetime)));
    if (!only) return undefined;
    const isAssumed = this.types.solver.environment.clauses.some(({ predicate }) => predicate === only);
    if (isAssumed && this.givesWayToImpl(only, argsOf(only), args)) return undefined;
    const predicate = mapPredicate(only, choosing(memoized(this.relation.fresh)));
    this.match(argsOf(predicate), args, isAssumed ? "whereClause" : "other");
    return predicate.kind === "equals" ? predicate.type : undefined;
  }

  /** A where clause for one lifetime is no candidate for a goal about all, so it hides no impl. */
  private givesWayToImpl(clause: Predicate, offered: readonly Type[], wanted: readonly Type[]): boolean {
    const { graph } = this.relation;
    const isForAll = lifetimesIn(wanted).some(({ sort, index }) => sort === "region" && graph.isPlaceholder(index));
    if (!isForAll || offered.some(hasEscapingLifetime)) return false;
    const args = wanted.map(blind);
    return implsFor(this.types.crate, traitOf(clause), args[0]).some(({ reference }) =>
      mayMatchAll(reference.args, args.slice(0, reference.args.length)),
    );
  }

  private match(offered: readonly Type[], wanted: readonly Type[], matching: Reason["matching"]): void {
    const { relation } = this;
    const normalized = offered.map((type, index) => (type === wanted[index] ? type : this.normalize(type)));
    if (!sameElements(normalized, wanted)) relation.because({ matching }, () => relation.equateAll(normalized, wanted));
  }

  /** Two impls may differ in nothing but a `for<..>`, which the solver does not see. */
  private amongTwins(impl: TraitImpl, goal: TraitReference): TraitImpl {
    const fits = (other: TraitImpl): boolean => agreeOnBinders(other.reference.args, goal.args);
    if (fits(impl)) return impl;
    const args = goal.args.map(blind);
    return (
      implsFor(this.types.crate, goal.trait, args[0]).find(
        (other) => mayMatchAll(other.reference.args, args) && fits(other),
      ) ?? impl
    );
  }
}

const declaredPointer = keyedQuery("declaredPointer", (item: TypeOf<"functionItem">["item"], name: string) =>
  pointerTo(functionItem(item, name, identityArguments(item)) as TypeOf<"functionItem">),
);

const MAY_INVOLVE_LIFETIMES = Contains.lifetime | Contains.parameter | Contains.opaque | Contains.projection;
/** The solver has found each proof finite, but a cycle of auto traits gets new regions in each round. */
const MAX_DEPTH = 400;
const OWN_CAPTURES: BodyFacts = { closure: ({ args }) => ({ kind: "Fn", captures: args[1].args }) };
const COST_OF_GOAL = 2_000;

/** Replaces the lifetimes that a predicate binds. */
function choosing(choose: (bound: Lifetime) => Type): (type: Type) => Type {
  return (type) => mapLifetimes(type, (inner) => (inner.sort === "bound" ? choose(inner) : inner));
}
