/** Units that the latest parse does not use are kept for this many parses, so that an undone edit finds them again. */
const PARSES_KEPT = 32;

export interface CacheEntry<Value> {
  readonly key: string;
  readonly value: Value;
  /** The units of the items declared inside it, which are in use whenever it is. */
  readonly inner: readonly CacheEntry<unknown>[];
  lastUsed: number;
}

/** Parsed units by their text. */
export class UnitCache {
  private readonly entries = new Map<string, CacheEntry<unknown>>();
  private parse = 0;
  private used: CacheEntry<unknown>[] = [];

  /** A key must always be given the same type of value. `compute` gets a copy of the key to take its text from. */
  get<Value>(key: string, compute: (key: string) => Value): Value {
    let entry = this.entries.get(key) as CacheEntry<Value> | undefined;
    if (!entry) {
      // A slice of a string keeps the whole alive, here an old text of the file. Joining and cutting makes a copy.
      const copy = ` ${key}`.slice(1);
      const [value, inner] = this.track(() => compute(copy));
      entry = { key: copy, value, inner, lastUsed: this.parse };
      this.entries.set(copy, entry);
    }
    this.used.push(entry);
    return entry.value;
  }

  /** Runs `work`, and gives the units that it used too. */
  track<Result>(work: () => Result): [Result, readonly CacheEntry<unknown>[]] {
    const outer = this.used;
    const used: CacheEntry<unknown>[] = (this.used = []);
    try {
      return [work(), used];
    } finally {
      this.used = outer;
    }
  }

  /** Ends a parse, whose result holds the units in `live`. */
  finishParse(live: Iterable<readonly CacheEntry<unknown>[]>): void {
    this.parse++;
    for (const entries of live) this.markUsed(entries);
    if (this.parse % PARSES_KEPT !== 0) return;
    for (const [key, entry] of this.entries) {
      if (entry.lastUsed < this.parse - PARSES_KEPT) this.entries.delete(key);
    }
  }

  private markUsed(entries: readonly CacheEntry<unknown>[]): void {
    for (const entry of entries) {
      entry.lastUsed = this.parse;
      this.markUsed(entry.inner);
    }
  }
}
