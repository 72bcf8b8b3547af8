// Writes syntax in the form that server/src/names/std-snapshot.ts reads.
import { BASE, FIRST_DIGIT, type NodeKey, type Tables } from "../../server/src/names/std-encoding";
import type { ItemHeader, ItemSyntax } from "../../server/src/syntax/ast";

/** One encoder serves all files, so that they share its tables. */
export class Encoder {
  private readonly wordIndexes = new Map<string, number>([["", 0]]);
  /** By the shape's JSON. */
  private readonly shapeIndexes = new Map<string, number>();

  get tables(): Tables {
    const shapes = [...this.shapeIndexes.keys()].map((json) => JSON.parse(json) as NodeKey[]);
    return { words: [...this.wordIndexes.keys()], shapes };
  }

  indexOfWord(word: string): number {
    return indexIn(this.wordIndexes, word);
  }

  /** `base` is the offset from which the first item's start counts. */
  items(items: readonly ItemSyntax[], base = 0): { directory: string; records: string } {
    const records = items.map((item) => this.record(item));
    const rows = items.flatMap(({ header, start }, index) => {
      const words = [header.kind, ("name" in header && header.name?.text) || ""].map((word) => this.indexOfWord(word));
      return [...words, start - (index === 0 ? base : items[index - 1].start), records[index].length];
    });
    return { directory: JSON.stringify(rows), records: records.join("") };
  }

  /** The trees that `items` leaves out. The members of a family often have the same one, which is stored once. */
  bodies(items: readonly ItemSyntax[], text: string): { positions: Record<number, number>; trees: string } {
    const positions: Record<number, number> = {};
    const known = new Map<string, number>();
    let trees = "";
    const add = ({ header, body, children }: ItemSyntax): void => {
      children.forEach(add);
      const source = body && isCode(header) ? text.slice(body.start, body.end) : UNWRITTEN;
      if (!body || source === UNWRITTEN) return;
      positions[body.start] = known.get(source) ?? trees.length;
      if (!known.has(source)) trees += this.tree(body.unit.tree, { lastOffset: 0 });
      known.set(source, positions[body.start]);
    };
    items.forEach(add);
    return { positions, trees };
  }

  private record({ header, body, braces, children, start, end, documentationStart }: ItemSyntax): string {
    const lengths = encodeNumber(start - documentationStart) + encodeNumber(end - start);
    const kept = body && { start: body.start, end: body.end, tree: isCode(header) ? undefined : body.unit.tree };
    const units = this.tree(header, { lastOffset: 0 }) + this.tree({ body: kept, braces }, { lastOffset: end });
    const { directory, records } = this.items(children, start);
    return lengths + encodeRun(units) + encodeRun(directory) + records;
  }

  private tree(value: unknown, cursor: Cursor): string {
    if (typeof value === "string") return encodeNumber(2) + this.word(value);
    if (Array.isArray(value)) {
      return encodeNumber(value.length * 3) + value.map((inner) => this.tree(inner, cursor)).join("");
    }
    if (typeof value !== "object" || value === null) throw new Error(`${String(value)} cannot be stored as a tree`);
    // With `start` first and `end` last, offsets come nearly in the text's order, so the steps between them are small.
    const { start, end, ...inside } = value as Record<string, unknown>;
    const shape: NodeKey[] = [];
    let slots = "";
    for (const [key, inner] of Object.entries({ start, ...inside, end })) {
      if (inner === undefined) continue;
      const [slot, encoded] = this.slot(inner, cursor);
      shape.push({ key, slot });
      slots += encoded;
    }
    return encodeNumber(indexIn(this.shapeIndexes, JSON.stringify(shape)) * 3 + 1) + slots;
  }

  private slot(value: unknown, cursor: Cursor): [slot: NodeKey["slot"], encoded: string] {
    if (typeof value === "boolean") return [value, ""];
    if (typeof value === "number") return ["offset", encodeOffset(value, cursor)];
    if (typeof value === "string") return ["word", this.word(value)];
    return ["tree", this.tree(value, cursor)];
  }

  private word(text: string): string {
    return encodeNumber(this.indexOfWord(text));
  }
}

/** The body of a trait's provided method that cannot be run yet. */
const UNWRITTEN = "{ .. }";

function isCode({ kind }: ItemHeader): boolean {
  return kind === "function" || kind === "const";
}

interface Cursor {
  lastOffset: number;
}

function encodeOffset(offset: number, cursor: Cursor): string {
  const step = offset - cursor.lastOffset;
  cursor.lastOffset = offset;
  return encodeNumber(step >= 0 ? step * 2 : -step * 2 - 1);
}

function encodeRun(characters: string): string {
  return encodeNumber(characters.length) + characters;
}

function encodeNumber(value: number): string {
  if (!Number.isInteger(value) || value < 0) throw new Error(`${value} cannot be stored as a whole number`);
  if (value < BASE) return String.fromCharCode(FIRST_DIGIT + value);
  return String.fromCharCode(FIRST_DIGIT + BASE + (value % BASE)) + encodeNumber(Math.floor(value / BASE));
}

function indexIn(table: Map<string, number>, key: string): number {
  const index = table.get(key) ?? table.size;
  table.set(key, index);
  return index;
}
