/** Units that have gone out of use are kept, so that an undone edit finds them again, up to this much of their text. */
const SPARE_CHARACTERS = 200_000;
/** The units of this many parses are kept whatever their size. */
const PARSES_KEPT = 3;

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
  private characters = 0;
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
      this.characters += copy.length;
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
    let inUse = 0;
    for (const entries of live) inUse += this.markUsed(entries);
    if (this.characters - inUse <= SPARE_CHARACTERS) return;
    const stale = [...this.entries.values()].filter((entry) => entry.lastUsed <= this.parse - PARSES_KEPT);
    for (const { key } of stale.sort((left, right) => left.lastUsed - right.lastUsed)) {
      if (this.characters - inUse <= SPARE_CHARACTERS / 2) return;
      this.entries.delete(key);
      this.characters -= key.length;
    }
  }

  /** Gives the size of those that were not marked yet. */
  private markUsed(entries: readonly CacheEntry<unknown>[]): number {
    let characters = 0;
    for (const entry of entries) {
      if (entry.lastUsed === this.parse) continue;
      entry.lastUsed = this.parse;
      characters += entry.key.length + this.markUsed(entry.inner);
    }
    return characters;
  }
}
