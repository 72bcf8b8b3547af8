// Writes syntax in the form that server/src/names/std-snapshot.ts reads.
import { BASE, FIRST_DIGIT, type NodeKey } from "../../server/src/names/std-encoding";
import type { ItemUnits } from "../../server/src/names/std-snapshot";
import type { ItemSyntax } from "../../server/src/syntax/ast";
import { outlineOf } from "./outline";

/** One encoder serves all files, so that they share its tables. */
export class Encoder {
  private readonly wordIndexes = new Map<string, number>([["", 0]]);
  /** By the shape's JSON. */
  private readonly shapeIndexes = new Map<string, number>();

  get words(): string[] {
    return [...this.wordIndexes.keys()];
  }

  get shapes(): NodeKey[][] {
    return [...this.shapeIndexes.keys()].map((json) => JSON.parse(json) as NodeKey[]);
  }

  items(items: readonly ItemSyntax[]): string {
    return encodeNumber(items.length) + items.map((item) => this.item(item)).join("");
  }

  tree(value: unknown): string {
    if (typeof value === "string") return encodeNumber(2) + this.word(value);
    if (Array.isArray(value)) return encodeNumber(value.length * 3) + value.map((inner) => this.tree(inner)).join("");
    if (typeof value !== "object" || value === null) throw new Error(`${String(value)} cannot be stored as a tree`);
    const shape: NodeKey[] = [];
    let slots = "";
    for (const [key, inner] of Object.entries(value) as [string, unknown][]) {
      if (inner === undefined) continue;
      const [slot, encoded] = this.slot(inner);
      shape.push([key, slot]);
      slots += encoded;
    }
    return encodeNumber(indexIn(this.shapeIndexes, JSON.stringify(shape)) * 3 + 1) + slots;
  }

  private item({ header, body, braces, children, start, end, documentationStart }: ItemSyntax): string {
    const { kind, name, traitName = "", selfName = "" } = outlineOf(header);
    const outline = (kind === "impl" ? [kind, traitName, selfName] : [kind, name]).map((word) => this.word(word));
    const units = this.tree({ header, body, braces } satisfies ItemUnits);
    const members = this.items(children);
    const numbers = [start, end - start, start - documentationStart, units.length, members.length].map(encodeNumber);
    return [...outline, ...numbers, units, members].join("");
  }

  private slot(value: unknown): [slot: NodeKey[1], encoded: string] {
    if (typeof value === "boolean") return [value, ""];
    if (typeof value === "number") return ["number", encodeNumber(value)];
    if (typeof value === "string") return ["word", this.word(value)];
    return ["tree", this.tree(value)];
  }

  private word(text: string): string {
    return encodeNumber(indexIn(this.wordIndexes, text));
  }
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
