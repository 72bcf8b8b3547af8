/**
 * Memoized queries that track what they read.
 *
 * A query is a pure function of its key, of `Input`s and of other queries. After an input changes, a memo is reused if
 * nothing that it read has changed. A memo that is computed again and comes out equal counts as unchanged (early
 * cutoff), so an edit's effects stop where they stop mattering. Memos hang off their keys, and are freed with them.
 */

import { FadingMap } from "../cache/fading-map";
import { ALL_LANES, Lanes, lanesChangedSince, recordChange, type LaneSet } from "./lanes";

export interface QueryOptions<Key, Value> {
  /** Decides early cutoff. By default, identity. */
  readonly equals?: (previous: Value, next: Value) => boolean;
  /** The value of every such query on a cycle, so that it does not matter where the cycle was entered. */
  readonly onCycle?: (key: Key) => Value;
}

export function query<Key extends object, Value>(
  name: string,
  compute: (key: Key) => Value,
  options: QueryOptions<Key, Value> = {},
): (key: Key) => Value {
  const definition = { name, compute, ...options };
  const memos = new WeakMap<Key, Memo<Key, Value>>();
  return (key) => {
    let memo = memos.get(key);
    if (!memo) memos.set(key, (memo = new Memo(definition, key)));
    return memo.read();
  };
}

export interface KeyedQueryOptions<Key, Value> extends Pick<QueryOptions<Key, Value>, "equals"> {
  /** Its values are compared by identity, so no memo may be forgotten. There must be only so many keys. */
  readonly isIdentity?: boolean;
  /** For keys that are made anew for each call: what tells them apart. */
  readonly identify?: (key: Key) => string;
}

const WITH_REVISIONS = { clock: currentRevision };

/**
 * A query with a second key. It usually guards one entry of a big table from changes to the others.
 * A memo that no other depends on may be forgotten.
 */
export function keyedQuery<Owner extends object, Key, Value>(
  name: string,
  compute: (owner: Owner, key: Key) => Value,
  { isIdentity, identify, equals }: KeyedQueryOptions<Key, Value> = {},
): (owner: Owner, key: Key) => Value {
  type Family = {
    definition: Definition<Key, Value>;
    memos: Pick<FadingMap<Key | string, Memo<Key, Value>>, "get" | "set">;
  };
  const families = new WeakMap<Owner, Family>();
  return (owner, key) => {
    let family = families.get(owner);
    if (!family) {
      family = {
        definition: { name, compute: (key) => compute(owner, key), equals },
        memos: isIdentity ? new Map() : new FadingMap(WITH_REVISIONS),
      };
      families.set(owner, family);
    }
    const identity = identify ? identify(key) : key;
    let memo = family.memos.get(identity);
    if (!memo) family.memos.set(identity, (memo = new Memo(family.definition, key)));
    return memo.read();
  };
}

export class Input<Value> implements Dependency {
  changedAt = revision;
  lastReader = 0;
  readonly lanes: LaneSet;

  constructor(
    private value: Value,
    group: Lanes = OTHER_INPUTS,
  ) {
    this.lanes = group.next();
  }

  get(): Value {
    recordRead(this);
    return this.value;
  }

  /** The value, without depending on it. It is for the code that keeps inputs up to date. */
  peek(): Value {
    return this.value;
  }

  set(value: Value): void {
    if (value === this.value) return;
    this.value = value;
    this.changedAt = ++revision;
    recordChange(this.lanes, revision);
  }

  changedSince(time: number): boolean {
    return this.changedAt > time;
  }
}

/** It grows with each change of any input. */
export function currentRevision(): number {
  return revision;
}

export function sameElements<Element>(left: readonly Element[], right: readonly Element[]): boolean {
  return left.length === right.length && left.every((element, index) => element === right[index]);
}

/** Runs `work`, and lists the queries that it had to compute. */
export function traceQueries(work: () => void): { name: string; key: unknown }[] {
  const outer = trace;
  const computed = (trace = []);
  try {
    work();
  } finally {
    trace = outer;
  }
  return computed;
}

interface Definition<Key, Value> extends QueryOptions<Key, Value> {
  readonly name: string;
  readonly compute: (key: Key) => Value;
}

interface Dependency {
  /** The run that last read it, which spares a set when dropping repeated reads. */
  lastReader: number;
  /** Those of all the inputs behind it. Nothing needs to depend on what has none, which makes std free to use. */
  readonly lanes: LaneSet;
  changedSince(time: number): boolean;
}

interface Frame {
  readonly memo: Dependency;
  readonly run: number;
  readonly reads: Dependency[];
  onCycle: boolean;
}

let revision = 1;
let runs = 0;
let trace: { name: string; key: unknown }[] | undefined;
const stack: Frame[] = [];

function recordRead(dependency: Dependency): void {
  if (stack.length === 0) return;
  const frame = stack[stack.length - 1];
  if (dependency.lastReader === frame.run) return;
  dependency.lastReader = frame.run;
  frame.reads.push(dependency);
}

function unionOf(sets: readonly LaneSet[]): LaneSet {
  let union = 0;
  for (const lanes of sets) union |= lanes;
  return union;
}

const OTHER_INPUTS = new Lanes(1);
const NEVER = 0;
const NO_READS: readonly Dependency[] = [];
const NO_LANES: LaneSet[] = [];

/**
 * A failure that has come through this many memos is kept until the next change, or each link of a chain that overflows
 * the stack would run the rest again. A memo nearer the top may only have been where the stack ended.
 */
const LONG_CHAIN = 32;
let unwinding: { readonly error: unknown; readonly memos: number } | undefined;

class Memo<Key, Value> implements Dependency {
  lastReader = 0;
  lanes = ALL_LANES;
  private value!: Value;
  private reads: readonly Dependency[] = NO_READS;
  /** The lanes that each of those had when this was verified, so that most are passed over without a look at them. */
  private lanesOfReads: LaneSet[] = NO_LANES;
  private changedAt = NEVER;
  private verifiedAt = NEVER;
  private running = false;
  /** What its last run threw. */
  private failure: { readonly error: unknown } | undefined;

  constructor(
    private readonly definition: Definition<Key, Value>,
    private readonly key: Key,
  ) {}

  read(): Value {
    if (this.running) return this.closeCycle();
    if (this.lanes !== 0) {
      if (this.verifiedAt !== revision) this.verify();
      // A caller that survives a failure must still be recomputed when its cause is edited away.
      if (this.lanes !== 0) recordRead(this);
    }
    if (this.failure) throw this.failure.error;
    return this.value;
  }

  changedSince(time: number): boolean {
    if (this.running) return true;
    if (this.verifiedAt !== revision) this.verify();
    return this.changedAt > time;
  }

  private verify(): void {
    if (this.verifiedAt === NEVER || this.lanes & lanesChangedSince(this.verifiedAt)) this.refresh();
    else this.verifiedAt = revision;
  }

  private refresh(): void {
    const frame: Frame = { memo: this, run: ++runs, reads: [], onCycle: false };
    stack.push(frame);
    this.running = true;
    // A memo on a cycle through this one takes these for its own.
    this.lanes = ALL_LANES;
    try {
      if (this.isOutdated() || frame.onCycle) this.compute(frame);
      this.failure = undefined;
      this.verifiedAt = revision;
      this.lanes = unionOf(this.lanesOfReads);
    } catch (error) {
      unwinding = { error, memos: unwinding?.error === error ? (unwinding?.memos ?? 0) + 1 : 1 };
      this.failure = { error };
      this.verifiedAt = unwinding.memos > LONG_CHAIN ? revision : NEVER;
      this.changedAt = revision;
    } finally {
      this.running = false;
      stack.pop();
    }
  }

  /** Reads are checked in their order, so none is refreshed that the new computation would not reach. */
  private isOutdated(): boolean {
    const { reads, lanesOfReads, verifiedAt } = this;
    if (verifiedAt === NEVER || this.failure) return true;
    const changed = lanesChangedSince(verifiedAt);
    for (let index = 0; index < reads.length; index++) {
      if ((lanesOfReads[index] & changed) === 0) continue;
      if (reads[index].changedSince(verifiedAt)) return true;
      lanesOfReads[index] = reads[index].lanes;
    }
    return false;
  }

  private compute(frame: Frame): void {
    const { name, compute, equals = Object.is, onCycle } = this.definition;
    trace?.push({ name, key: this.key });
    const computed = compute(this.key);
    const value = frame.onCycle && onCycle ? onCycle(this.key) : computed;
    // A list that has grown has room to spare.
    this.reads = frame.reads.length > 0 ? frame.reads.slice() : NO_READS;
    this.lanesOfReads = frame.reads.length > 0 ? frame.reads.map(({ lanes }) => lanes) : NO_LANES;
    if (this.verifiedAt !== NEVER && !this.failure && equals(this.value, value)) return;
    this.value = value;
    this.changedAt = revision;
  }

  private closeCycle(): Value {
    const { name, onCycle } = this.definition;
    if (!onCycle) throw new Error(`The query ${name} depends on itself.`);
    for (const frame of stack.slice(stack.findIndex((frame) => frame.memo === this))) frame.onCycle = true;
    recordRead(this);
    return onCycle(this.key);
  }
}
