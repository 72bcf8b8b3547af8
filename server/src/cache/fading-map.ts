/** An entry with a long text for its key counts as one more for each so many characters, since its value is as large. */
const CHARACTERS_OF_AN_ENTRY = 100;
const TICKS_BETWEEN_FADINGS = 64;

export interface Fading {
  /** So many entries come in between one fading and the next. It is fixed: one that grew with the map would feed itself. */
  readonly kept?: number;
  /** For values that keep much else alive once they are outdated: they fade also as this advances. */
  readonly clock?: () => number;
  readonly onFade?: () => void;
}

/**
 * A cache that never forgets a value that is still in use elsewhere, and in time forgets all others. Typing makes new
 * keys without end, such as each prefix of a name, so a plain map would only grow.
 *
 * Recent entries are held strongly, because weak references are slow to make and to follow.
 */
export class FadingMap<Key, Value extends object> {
  private readonly recent = new Map<Key, Value>();
  /** Most of these caches stay too small to need it. */
  private faded: WeakValues<Key, Value> | undefined;
  private additions = 0;
  private fadedAt: number;

  constructor(private readonly fading: Fading = {}) {
    this.fadedAt = fading.clock?.() ?? 0;
  }

  get(key: Key): Value | undefined {
    let value = this.recent.get(key);
    if (value) return value;
    const faded = this.faded?.entries.get(key);
    value = faded?.deref();
    // The key that was stored is used again, since the one that was asked with may be a slice of a long text.
    if (faded && value) this.recent.set(faded.key, value);
    return value;
  }

  /** The key must have no value yet. */
  set(key: Key, value: Value): void {
    const { kept = 512, clock } = this.fading;
    this.additions += typeof key === "string" ? Math.ceil(key.length / CHARACTERS_OF_AN_ENTRY) : 1;
    if (this.additions > kept || (clock && clock() > this.fadedAt + TICKS_BETWEEN_FADINGS)) this.fade();
    this.faded?.entries.delete(key);
    this.recent.set(key, value);
  }

  private fade(): void {
    const faded = (this.faded ??= new WeakValues());
    this.additions = 0;
    this.fadedAt = this.fading.clock?.() ?? 0;
    this.recent.forEach((value, key) => faded.add(key, value));
    this.recent.clear();
    this.fading.onFade?.();
  }
}

class WeakValues<Key, Value extends object> {
  readonly entries = new Map<Key, Faded<Key, Value>>();
  private readonly cleaner = new FinalizationRegistry((entry: Faded<Key, Value>) => {
    if (this.entries.get(entry.key) === entry) this.entries.delete(entry.key);
  });

  add(key: Key, value: Value): void {
    if (this.entries.has(key)) return;
    const entry = new Faded(key, value);
    this.entries.set(key, entry);
    this.cleaner.register(value, entry);
  }
}

class Faded<Key, Value extends object> extends WeakRef<Value> {
  constructor(
    readonly key: Key,
    value: Value,
  ) {
    super(value);
  }
}
