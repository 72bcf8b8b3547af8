// Follows which places hold a value, to find uses of moved and unset variables, and second assignments.
import type { Local } from "../body/inference";
import { isCaptured } from "./captures";
import { findCause, flowForward } from "./data-flow";
import type { BasicBlock, Graph, Use } from "./graph";
import type { Place } from "./places";
import type { MoveFinding } from "./problems";
import type { TypeFacts } from "./type-facts";

/** `uses` are those that can be reached, and `moves` the ones among them that really empty their place. */
export function checkInitialization(
  graph: Graph,
  uses: readonly Use[],
  moves: ReadonlySet<Use>,
  types: TypeFacts,
): MoveFinding[] {
  const facts = new Facts(uses, moves);
  const findings: MoveFinding[] = [];
  const reported = new Set<Use | Local>();
  const reportOnce = (cause: Use | Local, finding: MoveFinding): void => {
    if (!reported.has(cause)) findings.push(finding);
    reported.add(cause);
  };

  const check = (state: bigint, use: Use, block?: BasicBlock): void => {
    const { action, place, site } = use;
    const { local } = place;
    if (!local || action === "declare" || action === "bind") return;
    const late = facts.lateVariables.get(local);
    const isSometimesSet = !late || (state & late.set) !== 0n;
    if (action === "assign" && !place.parent) {
      if (!local.mutable && isSometimesSet && !isCaptured(place, graph.closure))
        findings.push({ kind: "assignedTwice", span: site, site, local });
    } else if (late && state & late.unset) {
      reportOnce(local, { kind: "useOfUnset", span: site, site, use, local, isSometimesSet });
    } else if (block && state !== 0n && reported.size < MAX_REPORTS) {
      const moved = facts.movedPlace(state, use);
      const empties = (other: Use): boolean => other.place === moved && moves.has(other);
      const cause = moved && findCause(block, use, empties, (other) => fills(other) && moved.isWithin(other.place));
      if (!moved || !cause) return;
      const { use: move, inEarlierRound } = cause;
      const proof = types.prove("Copy", [moved.type]);
      reportOnce(move, { kind: "useAfterMove", span: site, site, use, move, inEarlierRound, proof });
    }
  };
  if (facts.isEmpty) for (const use of uses) check(0n, use);
  else flowForward(graph, (state, use) => facts.after(state, use), check);
  return findings;
}

/** Each report searches the graph for its move, and nobody reads this many. */
const MAX_REPORTS = 200;

function fills({ action }: Use): boolean {
  return action === "bind" || action === "assign" || action === "declare";
}

/** Gives a bit to each fact that is worth following. In most bodies there is none. */
class Facts {
  /** For each variable that is declared without a value: "it may have none", and "it may have had one". */
  readonly lateVariables = new Map<Local, { readonly unset: bigint; readonly set: bigint }>();
  /** "This place may have been moved." */
  private readonly moved = new Map<Place, bigint>();
  /** The bits of a place and of all within it. */
  private readonly movedWithin = new Map<Place, bigint>();
  private readonly movedPlacesOf = new Map<Local | undefined, Place[]>();
  private count = 0n;

  constructor(
    uses: readonly Use[],
    private readonly moves: ReadonlySet<Use>,
  ) {
    const lastUses = new Map<Local | undefined, Use>();
    const depths = new Map<Local | undefined, number>();
    for (const use of uses) {
      const { local } = use.place;
      lastUses.set(local, use);
      if (use.action === "bind" || use.action === "declare") depths.set(local, use.loopDepth);
      if (local && use.action === "declare")
        this.lateVariables.set(local, { unset: this.nextBit(), set: this.nextBit() });
    }
    for (const move of moves) {
      const { local } = move.place;
      const isLastUse = lastUses.get(local) === move && move.loopDepth <= (depths.get(local) ?? 0);
      if (local && !isLastUse) this.follow(move.place);
    }
  }

  get isEmpty(): boolean {
    return this.count === 0n;
  }

  after(state: bigint, use: Use): bigint {
    const { action, place } = use;
    if (!fills(use)) {
      const bit = this.moves.has(use) && this.moved.get(place);
      return bit ? state | bit : state;
    }
    const refilled = this.movedWithin.get(place);
    const rest = refilled ? state & ~refilled : state;
    const late = place.local && !place.parent ? this.lateVariables.get(place.local) : undefined;
    if (!late) return rest;
    return action === "declare" ? (rest & ~late.set) | late.unset : (rest & ~late.unset) | late.set;
  }

  /** A place that the use needs, and that may have been moved. */
  movedPlace(state: bigint, { action, place }: Use): Place | undefined {
    const isNeeded = (moved: Place): boolean =>
      action === "assign" ? moved !== place && place.isWithin(moved) : place.isWithin(moved) || moved.isWithin(place);
    return this.movedPlacesOf
      .get(place.local)
      ?.find((moved) => isNeeded(moved) && (state & (this.moved.get(moved) ?? 0n)) !== 0n);
  }

  private follow(place: Place): void {
    if (this.moved.has(place)) return;
    const bit = this.nextBit();
    this.moved.set(place, bit);
    for (const outer of place.lineage()) this.movedWithin.set(outer, (this.movedWithin.get(outer) ?? 0n) | bit);
    if (!this.movedPlacesOf.get(place.local)?.push(place)) this.movedPlacesOf.set(place.local, [place]);
  }

  private nextBit(): bigint {
    return 1n << this.count++;
  }
}
