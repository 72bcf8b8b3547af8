// The form in which the build stores std's syntax: whole numbers, written as printable ASCII so that they can lie in a
// string literal, which costs next to nothing until it is read. scripts/std/encode.ts writes it.

export interface Snapshot {
  /** Every string in the syntax. Word 0 is "". */
  readonly words: readonly string[];
  /** Every list of keys that some node has. */
  readonly shapes: readonly (readonly NodeKey[])[];
  /** Each is a function so that the JavaScript engine builds its string only on demand. */
  readonly files: ReadonlyMap<string, { readonly text: () => string; readonly items: () => string }>;
}

/** A key, and how its value is stored. A boolean is part of the shape, and takes no room in the node. */
export type NodeKey = readonly [key: string, slot: "number" | "word" | "tree" | boolean];

/** A number is written lowest digit first, in this base. Every digit but the last has the base added to it. */
export const BASE = 46;
/** The character code of the digit 0. */
export const FIRST_DIGIT = 35;

const EMPTY: readonly never[] = Object.freeze([]);

export class Reader {
  constructor(
    private readonly snapshot: Snapshot,
    private readonly data: string,
    public position: number,
  ) {}

  /** A second reader of the same data, which starts at `position`. */
  at(position: number): Reader {
    return new Reader(this.snapshot, this.data, position);
  }

  number(): number {
    let value = 0;
    for (let weight = 1; ; weight *= BASE) {
      const digit = this.data.charCodeAt(this.position++) - FIRST_DIGIT;
      if (!(digit >= BASE)) return value + digit * weight;
      value += (digit - BASE) * weight;
    }
  }

  word(): string {
    return this.snapshot.words[this.number()];
  }

  /** A tree starts with a tag: a list's length times three, a shape's index times three plus one, or 2 for a word. */
  tree(): unknown {
    const tag = this.number();
    if (tag === 0) return EMPTY;
    if (tag === 2) return this.word();
    if (tag % 3 === 0) return Array.from({ length: tag / 3 }, () => this.tree());
    const node: Record<string, unknown> = {};
    for (const [key, slot] of this.snapshot.shapes[(tag - 1) / 3]) {
      node[key] = typeof slot === "boolean" ? slot : this[slot]();
    }
    return node;
  }
}
