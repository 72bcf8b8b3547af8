// The form in which the build stores std's syntax: whole numbers, written as printable ASCII so that they can lie in a
// string literal, which costs next to nothing until it is read. scripts/std/encode.ts writes it.

/** What a `Reader` needs to know. */
export interface Tables {
  /** Every string in the syntax. Word 0 is "". */
  readonly words: readonly string[];
  /** Every list of keys that some node has. */
  readonly shapes: readonly (readonly NodeKey[])[];
}

/** All that is long is behind a function, so that it is read only on demand. */
export interface Snapshot {
  readonly tables: () => Tables;
  readonly files: ReadonlyMap<string, StoredFile>;
  /**
   * By the name of their trait, which is "" for those without. Each has `IMPL_COLUMNS` numbers: the words of the head of
   * its self type and of its module's path, and its row in that module's directory.
   */
  readonly impls: ReadonlyMap<string, () => readonly number[]>;
  /** These two are from server/std/names.json. */
  readonly realMacros: string;
  readonly realNames: () => RealNames;
}

export interface RealNames {
  readonly open: string;
  /** An entry is its names between spaces, or `=` and another owner that has the same names. */
  readonly owners: Readonly<Record<string, string>>;
}

/** The bodies of functions and constants, which only a run loads. */
export interface StoredBodies {
  readonly tables: () => Tables;
  /** For each file: where each tree lies in `trees`, by the offset of the body in the file's text. */
  readonly files: ReadonlyMap<
    string,
    () => { readonly positions: Readonly<Record<number, number>>; readonly trees: string }
  >;
}

export interface StoredFile {
  readonly text: () => string;
  /**
   * `DIRECTORY_COLUMNS` numbers for each item: the words of its kind and its name, how far it starts after the item before
   * it, and the length of its record.
   */
  readonly directory: () => readonly number[];
  /**
   * The records, cut after each `PAGE_LENGTH` characters. An item's has the lengths of its doc comments and of its text; its
   * units, as a run; the JSON of its members' directory, as a run; and its members' records.
   */
  readonly pages: readonly (() => string)[];
}

export const DIRECTORY_COLUMNS = 4;
export const IMPL_COLUMNS = 3;
export const PAGE_LENGTH = 8192;

/** A key, and how its value is stored. A boolean is part of the shape, and takes no room in the node. */
export interface NodeKey {
  readonly key: string;
  readonly slot: "offset" | "word" | "tree" | boolean;
}

/** A number is written lowest digit first, in this base. Every digit but the last has the base added to it. */
export const BASE = 46;
/** The character code of the digit 0. */
export const FIRST_DIGIT = 35;

const EMPTY: readonly never[] = Object.freeze([]);

export class Reader {
  /** The offset in source text from which the next one counts. */
  lastOffset = 0;

  constructor(
    private readonly tables: Tables,
    private readonly data: string,
    public position: number,
  ) {}

  /** Some characters, stored after their count. */
  run(): string {
    const length = this.number();
    return this.data.slice(this.position, (this.position += length));
  }

  number(): number {
    let value = 0;
    for (let weight = 1; ; weight *= BASE) {
      const digit = this.data.charCodeAt(this.position++) - FIRST_DIGIT;
      if (!(digit >= BASE)) return value + digit * weight;
      value += (digit - BASE) * weight;
    }
  }

  /**
   * An offset is stored as its distance from the last one: doubled, and made odd where it goes back. The members of a
   * family then look alike, which is what makes the snapshot zip well.
   */
  offset(): number {
    const step = this.number();
    return (this.lastOffset += step % 2 === 0 ? step / 2 : -(step + 1) / 2);
  }

  word(): string {
    return this.tables.words[this.number()];
  }

  /** A tree starts with a tag: a list's length times three, a shape's index times three plus one, or 2 for a word. */
  tree(): unknown {
    const tag = this.number();
    if (tag === 0) return EMPTY;
    if (tag === 2) return this.word();
    if (tag % 3 === 0) {
      const list = new Array<unknown>(tag / 3);
      for (let index = 0; index < list.length; index++) list[index] = this.tree();
      return list;
    }
    const node: Record<string, unknown> = {};
    for (const { key, slot } of this.tables.shapes[(tag - 1) / 3]) {
      node[key] =
        slot === "offset" ? this.offset() : slot === "word" ? this.word() : slot === "tree" ? this.tree() : slot;
    }
    return node;
  }
}
