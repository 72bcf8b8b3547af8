// Follows which places hold a value, to find uses of moved and unset variables, and second assignments.
import type { Local } from "../body/inference";
import { isCaptured } from "./captures";
import { findCause, flowForward } from "./data-flow";
import type { BasicBlock, Graph, Use } from "./graph";
import type { Place } from "./places";
import type { MoveFinding } from "./problems";
import type { TypeFacts } from "./type-facts";

/** `blocks` are those that can be reached, and `moves` their uses that really empty their place. */
export function checkInitialization(
  graph: Graph,
  blocks: readonly BasicBlock[],
  moves: ReadonlySet<Use>,
  types: TypeFacts,
): MoveFinding[] {
  const facts = new Facts(graph.uses, moves);
  let searches = 0;
  const findings: MoveFinding[] = [];
  const reported = new Map<Use | Local, MoveFinding & { readonly use: Use }>();

  const check = (state: bigint, use: Use, block: BasicBlock): void => {
    const { action, place, site } = use;
    const { local } = place;
    if (!local || action === "declare" || action === "bind") return;
    const late = facts.lateVariables.get(local);
    const isSometimesSet = !late || (state & late.set) !== 0n;
    if (action === "assign" && !place.parent) {
      if (!local.mutable && isSometimesSet && !isCaptured(place, graph.closure))
        findings.push({ kind: "assignedTwice", span: site, site, local });
    } else if (late && state & late.unset) {
      if (!reported.has(local))
        reported.set(local, { kind: "useOfUnset", span: site, site, use, local, isSometimesSet });
    } else if (state !== 0n && searches < MAX_SEARCHES) {
      const moved = facts.movedPlace(state, use);
      const empties = (other: Use): boolean => other.place === moved && moves.has(other);
      const cause = moved && findCause(block, use, empties, (other) => fills(other) && moved.isWithin(other.place));
      if (!moved || !cause) return;
      searches++;
      const { use: move, inEarlierRound } = cause;
      const proof = types.prove("Copy", [moved.type]);
      const earlier = reported.get(move)?.use;
      if (earlier && !takesOver(use, earlier)) return;
      reported.set(move, { kind: "useAfterMove", span: site, site, use, move, inEarlierRound, proof });
    }
  };
  flowForward(blocks, (state, use) => facts.after(state, use), check);
  return [...findings, ...reported.values()];
}

/** Each use of a moved value searches the graph for its move. Past this many, the body has errors enough. */
const MAX_SEARCHES = 500;

/** Each move is reported once. As in rustc, a later use takes the report over if it needs a place that the earlier did not. */
function takesOver(later: Use, earlier: Use): boolean {
  if (earlier.action === "assign" && later.place.isWithin(earlier.place)) return false;
  return !neededPlace(earlier).isWithin(neededPlace(later));
}

function neededPlace({ action, place }: Use): Place {
  return action === "assign" ? (place.parent ?? place) : place;
}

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
      action === "assign" ? moved !== place && place.isWithin(moved) : place.overlaps(moved);
    return this.movedPlacesOf
      .get(place.local)
      ?.find((moved) => (state & (this.moved.get(moved) ?? 0n)) !== 0n && isNeeded(moved));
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
