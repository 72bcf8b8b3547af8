import { headerOf } from "../names/item-tree";
import { isLanguageItem } from "../names/language-items";
import { supertraitClausesOf } from "../types/clauses";
import { genericsOf, traitReferenceOf } from "../types/generics";
import { clausesOfImpl } from "../types/impls";
import type { InferenceTable } from "../types/inference-table";
import { asMaybeBound, hasEscapingLifetime } from "../types/lifetimes";
import {
  equality,
  flagsOf,
  keyOf,
  mapPredicate,
  substitutePredicate,
  typesIn,
  type Equality,
  type Predicate,
  type TraitReference,
} from "../types/predicates";
import {
  Contains,
  findIn,
  isGeneralVariable,
  isProjection,
  mapArgs,
  replaceIn,
  substitute,
  TOO_BIG,
  UNKNOWN,
  type Projection,
  type Type,
} from "../types/types";
import { plainlySized, type BodyFacts } from "./builtins";
import { candidateGroups, conditionsOfObject, equalityGroups } from "./candidates";
import type { Environment } from "./environment";
import { valueFrom } from "./projection-values";
import { conjunction, mayHold, type Attempt, type Candidate, type Outcome, type Proof, type Subgoal } from "./proof";
import { sharedProof } from "./shared-answers";

export interface SolverOptions {
  readonly facts?: BodyFacts;
  /** Try every candidate of an ambiguous goal, so that all can be listed. Otherwise two are enough. */
  readonly exhaustive?: boolean;
  /** Do not use the answers that the crate keeps. It is for the solver that finds them. */
  readonly isolated?: boolean;
  /** Tells the goals that an impl from elsewhere, or from the future, might make true. They stay ambiguous. */
  readonly isUnknowable?: (goal: TraitReference) => boolean;
}

/** rustc's default recursion limit. */
const MAX_DEPTH = 128;
/** How many goals one question may take. */
export const MAX_STEPS = 20_000;
/** A shared answer is found from nothing, whereas each link of a long chain of adapters should build on the last. */
const MAX_SHARED_DEPTH = 32;
const NOT_CONCRETE = ~(Contains.erasedLifetime | Contains.staticLifetime);

/** A goal in the form that the solver works on: an impl to find, or a projection to compute. */
export type Question = TraitReference | Projection;

/**
 * Proves goals, and normalizes projections.
 *
 * A goal with one candidate teaches the inference table what that candidate implies, even while the goal stays
 * ambiguous. A goal with several teaches it nothing.
 */
export class Solver {
  private readonly cache = new Map<string, Proof>();
  private readonly stack: OpenGoal[] = [];
  /** The outermost open goal that a finished one leaned on. Results above it hold only inside it. */
  private leanedOn = Infinity;
  private steps = 0;
  /** Whether the open question has met a goal that is too deep or too big. */
  private hasRunAway = false;
  private halfway: OpenGoal | undefined;
  private readonly mayShare: boolean;

  constructor(
    readonly table: InferenceTable,
    readonly environment: Environment,
    private readonly options: SolverOptions = {},
  ) {
    this.mayShare =
      !options.exhaustive &&
      !options.isUnknowable &&
      !options.isolated &&
      environment.clauses.every(({ predicate }) => flagsOf(predicate) & Contains.parameter);
  }

  prove(goal: Predicate): Proof {
    const subgoals = this.proveAll([goal]);
    const own = subgoals[subgoals.length - 1].proof;
    if (subgoals.length === 1) return own;
    // The projections inside the goal were normalized first. If one of them fails, that is the failure.
    const failed = subgoals.find(({ proof }) => !mayHold(proof));
    return failed?.proof ?? { ...own, outcome: conjunction(subgoals), undecided: undecidedIn(subgoals) };
  }

  /** Proves several goals together: what one teaches may decide another. */
  proveAll(goals: readonly Predicate[]): Subgoal[] {
    const subgoals: Subgoal[] = [];
    for (const goal of goals) this.addSubgoal(subgoals, goal);
    this.settle(subgoals);
    return subgoals;
  }

  /** Whether the goal holds or may come to hold. It teaches the table nothing. */
  mayHold(goal: Predicate): boolean {
    return this.table.probe(() => this.prove(goal).outcome !== "no");
  }

  holds(goal: Predicate): boolean {
    return this.table.probe(() => this.prove(goal).outcome === "yes");
  }

  /** Assumes that `goal` holds through this candidate, and teaches the table what follows. */
  commit(goal: TraitReference, candidate: Candidate): boolean {
    return this.table.attempt(() => mayHold(this.confirm(goal.args, candidate) ?? { outcome: "no" }));
  }

  /**
   * Replaces each projection by what it is, and adds its proof to `steps`. One that cannot be decided yet becomes a
   * variable, and the undecided goals of its proof will give that variable its value.
   */
  normalize(type: Type, steps: Subgoal[]): Type {
    if (!(type.flags & Contains.projection)) return type;
    const inner = mapArgs(type, (arg) => this.normalize(arg, steps));
    if (!isProjection(inner)) return inner;
    let proof = this.answer(inner);
    if (proof.outcome === "ambiguous" && !proof.value) {
      const goal = equality(inner, this.table.freshFor(inner));
      proof = { ...proof, goal, value: goal.type, undecided: [goal] };
    }
    steps.push({ proof });
    const { value = UNKNOWN } = proof;
    return value !== inner && hasEscapingLifetime(inner) ? asMaybeBound(value) : value;
  }

  /** The normalized type, for callers that do not care how, or whether, that went. */
  normalized(type: Type): Type {
    const steps: Subgoal[] = [];
    const result = this.normalize(type, steps);
    this.settle(steps);
    return this.table.resolve(result);
  }

  private addSubgoal(subgoals: Subgoal[], goal: Predicate, clause?: Subgoal["clause"]): void {
    const normalized = mapPredicate(goal, (type) => this.normalize(type, subgoals));
    subgoals.push({ proof: this.proveNormalized(normalized), clause });
  }

  private proveNormalized(goal: Predicate): Proof {
    if (goal.kind === "implements") return this.answer(goal);
    let proof = this.answer(goal.projection);
    // Under a `for<'a>` rustc leaves an undecided projection as it is, so that `T::Of<'a>` tells the `U` of `U::Of<'a>`.
    if (proof.outcome === "ambiguous" && !proof.value && hasEscapingLifetime(goal.projection)) {
      const other = this.table.shallow(goal.type);
      if (other.head === goal.projection.head && this.table.unify(goal.projection, other))
        proof = this.answer(goal.projection);
    }
    // A projection that failed says nothing, which leaves the code around it free to say what it expects.
    const value = mayHold(proof) || !(proof.value && proof.value.flags & Contains.unknown) ? proof.value : undefined;
    const fits = !value || this.table.unify(value, goal.type);
    const asked = this.table.resolvePredicate(goal);
    if (!fits && mayHold(proof)) return { ...proof, goal: asked, outcome: "no", undecided: [] };
    return {
      ...proof,
      goal: asked,
      undecided: proof.outcome === "ambiguous" && !proof.value ? [asked] : proof.undecided,
    };
  }

  /** Tries the ambiguous subgoals again for as long as more becomes known about them. */
  private settle(subgoals: Subgoal[]): void {
    for (let changed = true, rounds = 0; changed && rounds < MAX_DEPTH; rounds++) {
      changed = false;
      if (conjunction(subgoals) !== "ambiguous") return;
      for (const [index, { proof, clause }] of subgoals.entries()) {
        if (proof.outcome !== "ambiguous") continue;
        const goal = this.table.resolvePredicate(proof.goal);
        if (goal === proof.goal) continue;
        subgoals[index] = { proof: this.proveNormalized(goal), clause };
        changed = true;
      }
    }
  }

  answer(asked: Question): Proof {
    if (this.stack.length > 0) return this.answerGuarded(asked);
    for (;;) {
      this.steps = 0;
      this.hasRunAway = false;
      const proof = this.answerGuarded(asked);
      // A long chain of adapters is deep but ends. With its lower half in the cache, it fits within the depth.
      const { halfway } = this;
      this.halfway = undefined;
      if (proof.outcome !== "overflow" || !halfway) return proof;
      if (!mayHold(this.answer(halfway.question)) || !this.cache.has(halfway.key)) return proof;
    }
  }

  /** Decides one question, with the cache and the guards against circular and endless reasoning. */
  private answerGuarded(asked: Question): Proof {
    const { table, stack } = this;
    const question = asked.kind === "implements" ? table.resolvePredicate(asked) : table.resolve(asked);
    if (question.kind !== "implements" && !isProjection(question))
      return { ...leaf(asked, stack.length > 0 ? "overflow" : "yes"), value: UNKNOWN };
    // A quarter of all goals are these, and finding one in a cache would cost more than its answer.
    const sized = question.kind === "implements" && plainlySized(question);
    if (sized) {
      const chosen: Attempt = { candidate: sized, substitution: [], subgoals: [], outcome: "yes" };
      return { goal: question, outcome: "yes", attempts: [chosen], chosen, undecided: [] };
    }
    const key = question.kind === "implements" ? keyOf(question) : `=${question.id}`;
    const cached = this.cache.get(key) ?? this.sharedAnswer(key, question);
    if (cached) return cached;

    const runsAway = (stack.length > 0 && question.args.includes(TOO_BIG)) || stack.length >= MAX_DEPTH;
    // Past a runaway impl another candidate may still hold. But each is dear, since several would multiply the work.
    this.steps += runsAway ? MAX_DEPTH : 1;
    if (runsAway || this.steps > MAX_STEPS) {
      if (stack.length >= MAX_DEPTH) this.halfway ??= smallerGoalIn(stack);
      this.leanedOn = 0;
      this.hasRunAway ||= runsAway;
      return { ...leaf(question, "overflow"), isOutOfSteps: !this.hasRunAway };
    }
    if (question.args.some((arg) => arg.flags & Contains.unknown)) {
      return { ...leaf(question, "yes"), value: question.kind === "implements" ? undefined : UNKNOWN };
    }
    if (isGeneralVariable(question.args[0])) return leaf(question, "ambiguous");
    const circular = this.circularOutcome(key, question);
    if (circular) return leaf(question, circular);

    const variableCount = table.variables.length;
    const mark = table.progress;
    const outerLeanedOn = this.leanedOn;
    this.leanedOn = Infinity;
    stack.push({ key, question });
    const proof = question.kind === "implements" ? this.select(question) : this.project(question);
    stack.pop();

    const standsAlone = this.leanedOn >= stack.length && !(this.halfway && proof.outcome === "overflow");
    this.leanedOn = Math.min(outerLeanedOn, standsAlone ? Infinity : this.leanedOn);
    const taughtSomething = table.boundSince(mark).some((index) => index < variableCount);
    if (standsAlone && !taughtSomething && !leaksVariables(proof, variableCount)) {
      this.cache.set(key, proof);
    }
    return proof;
  }

  /** A question about concrete types has the same answer in every body, so the crate keeps it. */
  private sharedAnswer(key: string, question: Question): Proof | undefined {
    const isConcrete = question.args.every((arg) => !(arg.flags & NOT_CONCRETE) && arg.depth <= MAX_SHARED_DEPTH);
    if (!isConcrete || !this.mayShare) return undefined;
    const proof = sharedProof(this.environment.crate, key, question);
    // An overflow is final too: going on from here would give each subgoal a whole allowance of steps again.
    if (proof.outcome === "ambiguous") return undefined;
    this.cache.set(key, proof);
    return proof;
  }

  private circularOutcome(key: string, question: Question): Outcome | undefined {
    const { stack } = this;
    const exact = stack.findIndex((open) => open.key === key);
    const depth = exact >= 0 ? exact : stack.findIndex((open) => differOnlyInVariables(open.question, question));
    if (depth < 0) return undefined;
    this.leanedOn = Math.min(this.leanedOn, depth);
    if (exact < 0) return "ambiguous";
    // A list is `Send` if its tail is. Other traits cannot be proved by assuming them.
    const mayAssume = ({ question }: (typeof stack)[number]): boolean =>
      question.kind === "implements" && (headerOf(question.trait).auto || isLanguageItem(question.trait, "Sized"));
    return stack.slice(depth).every(mayAssume) ? "yes" : "overflow";
  }

  private select(goal: TraitReference): Proof {
    if (this.options.isUnknowable?.(goal)) {
      // Whoever writes that impl must meet the supertraits too.
      const isPossible = supertraitClausesOf(goal.trait).every(({ predicate }) =>
        this.mayHold(substitutePredicate(predicate, goal.args)),
      );
      return leaf(goal, isPossible ? "ambiguous" : "no");
    }
    const groups = candidateGroups(goal, this.environment, this.options.facts ?? {});
    return this.decide(goal, this.choose(goal.args, groups));
  }

  private project(projection: Projection): Proof {
    const stated = this.choose(projection.args, equalityGroups(projection, this.environment));
    const { attempts, chosen, outcome } =
      stated.attempts.length > 0 ? stated : this.answer(traitReferenceOf(projection));
    if (!chosen) return { ...leaf(projection, outcome), attempts };
    // The overlap of two impls is an error of its own, and neither has the last word.
    if (attempts.some((other) => other !== chosen && other.candidate.kind === "impl" && other.outcome === "yes"))
      return { ...leaf(projection, "yes"), value: UNKNOWN };

    // A cached proof's variables may have been undone, so an impl is matched again to get arguments that are live.
    const attempt = chosen.substitution.some((arg) => arg.flags & Contains.variable)
      ? this.confirm(traitReferenceOf(projection).args, chosen.candidate)
      : chosen;
    if (!attempt) return leaf(projection, "no");
    const declared = valueFrom(attempt, projection);
    const subgoals = [...attempt.subgoals];
    const normalized = declared ? this.normalize(declared, subgoals) : projection;
    this.settle(subgoals);
    const value = this.table.resolve(normalized);
    const complete = { ...attempt, subgoals, outcome: conjunction(subgoals) };
    return {
      ...this.decide(equality(projection, value), {
        attempts: [complete],
        chosen: complete,
        outcome: complete.outcome,
      }),
      value,
    };
  }

  private decide(asked: Predicate, { attempts, chosen, outcome }: Choice): Proof {
    const goal = this.table.resolvePredicate(asked);
    const open = outcome !== "ambiguous" ? [] : chosen ? undecidedIn(chosen.subgoals) : [goal];
    return { goal, outcome, attempts, chosen, undecided: open.map((leaf) => this.table.resolvePredicate(leaf)) };
  }

  /** Finds the one candidate that fits `args`, and commits to it. */
  private choose(args: readonly Type[], groups: Iterable<readonly Candidate[]>): Choice {
    const failed: Attempt[] = [];
    for (const group of groups) {
      if (group.length === 0) continue;
      const matching =
        group.length === 1 ? group : group.filter((candidate) => this.table.probe(() => this.match(args, candidate)));
      const viable: Attempt[] = [];
      let only = matching.length === 1 ? matching[0] : undefined;
      for (const candidate of only ? [] : matching) {
        const attempt = this.table.probe(() => this.confirm(args, candidate));
        if (attempt) (attempt.outcome === "no" ? failed : viable).push(attempt);
        if (viable.length > 1 && !this.options.exhaustive) break;
      }
      if (viable.length > 1 && args.some((arg) => arg.flags & Contains.variable)) {
        return { attempts: [...viable, ...failed], outcome: "ambiguous" };
      }
      // Without a variable, several can fit only through overlapping impls, which is an error of its own.
      only ??= (viable.find(mayHold) ?? viable[0])?.candidate;
      const chosen = only && this.table.attempt(() => this.confirm(args, only));
      const rivals = viable.filter(({ candidate }) => candidate !== only && candidate.kind === "impl");
      if (chosen) return { attempts: [chosen, ...rivals, ...failed], chosen, outcome: chosen.outcome };
    }
    return { attempts: failed, outcome: "no" };
  }

  /** Makes the goal's types equal to the candidate's. */
  private match(
    args: readonly Type[],
    candidate: Candidate,
  ): { substitution: Type[]; subgoals: Subgoal[] } | undefined {
    const subgoals: Subgoal[] = [];
    let substitution: Type[] = [];
    let offered: readonly Type[];
    switch (candidate.kind) {
      case "impl":
        substitution = this.table.freshArguments(genericsOf(candidate.impl.item).all);
        offered = candidate.impl.reference.args.map((arg) => this.normalize(substitute(arg, substitution), subgoals));
        break;
      case "builtin":
        offered = candidate.inputs ? [args[0], this.normalize(candidate.inputs, subgoals)] : args;
        break;
      default: {
        const { predicate } = candidate.clause;
        offered = predicate.kind === "implements" ? predicate.args : predicate.projection.args;
        // The environment's clauses are normalized already.
        if (candidate.kind !== "whereClause")
          offered = offered.map((arg, index) => (index === 0 ? arg : this.normalize(arg, subgoals)));
      }
    }
    return this.table.unifyAll(offered, args) ? { substitution, subgoals } : undefined;
  }

  /** Matches a candidate and proves what it needs in turn. */
  private confirm(args: readonly Type[], candidate: Candidate): Attempt | undefined {
    const matched = this.match(args, candidate);
    if (!matched) return undefined;
    const { substitution, subgoals } = matched;
    const needs = (goal: Predicate, clause?: Subgoal["clause"]): void => {
      if (subgoals.every(({ proof }) => mayHold(proof))) this.addSubgoal(subgoals, goal, clause);
    };
    if (candidate.kind === "builtin") candidate.conditions.forEach((condition) => needs(condition));
    if (candidate.kind === "object")
      for (const clause of conditionsOfObject(candidate.clause.predicate)) needs(clause.predicate, clause);
    if (candidate.kind === "impl") {
      for (const clause of clausesOfImpl(candidate.impl))
        needs(substitutePredicate(clause.predicate, substitution), clause);
    }
    this.settle(subgoals);
    return { candidate, substitution: substitution.map(this.table.resolve), subgoals, outcome: conjunction(subgoals) };
  }
}

interface OpenGoal {
  readonly key: string;
  readonly question: Question;
}

/** The goal in the middle of a full stack, if the types have been shrinking on the way to it. */
function smallerGoalIn(stack: readonly OpenGoal[]): OpenGoal | undefined {
  const depthOf = ({ question }: OpenGoal): number => Math.max(...question.args.map(({ depth }) => depth));
  const middle = stack[MAX_DEPTH / 2];
  const isKnown = middle.question.args.every(({ flags }) => !(flags & Contains.variable));
  return isKnown && depthOf(middle) < depthOf(stack[0]) ? middle : undefined;
}

type Choice = Pick<Proof, "attempts" | "chosen" | "outcome">;

function leaf(question: Question, outcome: Outcome): Proof {
  const goal: TraitReference | Equality = question.kind === "implements" ? question : equality(question, UNKNOWN);
  return { goal, outcome, attempts: [], undecided: outcome === "ambiguous" ? [goal] : [] };
}

function undecidedIn(subgoals: readonly Subgoal[]): Predicate[] {
  return [...new Map(subgoals.flatMap(({ proof }) => proof.undecided.map((goal) => [keyOf(goal), goal]))).values()];
}

/** Whether the answer mentions a variable that was made while finding it. Such an answer cannot be reused. */
function leaksVariables({ value, undecided }: Proof, variableCount: number): boolean {
  const isNew = (type: Type): boolean => type.kind === "variable" && type.index >= variableCount;
  const types = [
    ...(value ? [value] : []),
    ...undecided.filter((goal) => flagsOf(goal) & Contains.variable).flatMap(typesIn),
  ];
  return types.some((type) => type.flags & Contains.variable && findIn(type, isNew));
}

/** Such a goal could go on making new variables for itself without end. */
function differOnlyInVariables(left: Question, right: Question): boolean {
  if (left.kind !== "implements" || right.kind !== "implements" || left.trait !== right.trait) return false;
  if (!(flagsOf(left) & flagsOf(right) & Contains.variable)) return false;
  const blurred = (type: Type): Type => replaceIn(type, (inner) => (inner.kind === "variable" ? UNKNOWN : undefined));
  return left.args.every(
    (arg, index) => arg.size === right.args[index].size && blurred(arg) === blurred(right.args[index]),
  );
}
