/**
 * Each input lies in one of a few lanes, and a memo knows the lanes of all the inputs behind it. A change in any other
 * lane does not even make it check its reads. So an edit costs little in the parts of a program that it cannot reach.
 */

/** A bit for each lane. */
export type LaneSet = number;

/** So that a set is a small integer in every engine. */
const LANE_COUNT = 30;
export const ALL_LANES: LaneSet = 2 ** LANE_COUNT - 1;

/** Inputs that are made together are mostly read together, so they share a lane. */
const INPUTS_IN_A_ROW = 24;

/** For each lane that has been given out, the revision of its latest change. */
const lastChanges: number[] = [];
const changedSince = new Map<number, LaneSet>();

/** The lanes of one sort of input. */
export class Lanes {
  private readonly first = lastChanges.length;
  private inputs = 0;

  constructor(private readonly count: number) {
    if (this.first + count > LANE_COUNT) throw new Error("There are no more lanes.");
    lastChanges.push(...Array<number>(count).fill(0));
  }

  /** The lane for a new input. */
  next(): LaneSet {
    return 1 << (this.first + (Math.floor(this.inputs++ / INPUTS_IN_A_ROW) % this.count));
  }

  lastChange(): number {
    return Math.max(...lastChanges.slice(this.first, this.first + this.count));
  }
}

export function recordChange(lane: LaneSet, revision: number): void {
  lastChanges[31 - Math.clz32(lane)] = revision;
  changedSince.clear();
}

export function lanesChangedSince(revision: number): LaneSet {
  let lanes = changedSince.get(revision);
  if (lanes === undefined) {
    lanes = lastChanges.reduce((found, time, lane) => (time > revision ? found | (1 << lane) : found), 0);
    changedSince.set(revision, lanes);
  }
  return lanes;
}
