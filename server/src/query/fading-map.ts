/** A map of fewer entries than this is not worth sweeping. */
const FEWEST_ADDITIONS = 64;

/**
 * A cache that never forgets a value that is still in use elsewhere, and in time forgets all others. Typing makes new
 * keys without end, such as each prefix of a name, so a plain map would only grow.
 *
 * Recent entries are held strongly, because weak references are slow to make and to follow.
 */
export class FadingMap<Key, Value extends object> {
  private readonly recent = new Map<Key, Value>();
  private readonly faded = new Map<Key, WeakRef<Value>>();
  private additionsLeft = FEWEST_ADDITIONS;

  get(key: Key): Value | undefined {
    let value = this.recent.get(key);
    if (value) return value;
    value = this.faded.get(key)?.deref();
    if (value) this.recent.set(key, value);
    return value;
  }

  /** The key must have no value yet. */
  set(key: Key, value: Value): void {
    if (--this.additionsLeft < 0) this.fade();
    this.faded.delete(key);
    this.recent.set(key, value);
  }

  private fade(): void {
    const { recent, faded } = this;
    for (const [key, reference] of faded) if (!reference.deref()) faded.delete(key);
    // In proportion to what is left, so that sweeping costs each addition a constant.
    this.additionsLeft = Math.max(FEWEST_ADDITIONS, faded.size);
    for (const [key, value] of recent) if (!faded.has(key)) faded.set(key, new WeakRef(value));
    recent.clear();
  }
}
