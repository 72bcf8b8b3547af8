// Finds the values that no pattern matches, by Maranget's method: take the patterns apart one column at a time.
import type { Type } from "../../types/types";
import { buildsNothing, candidatesFor, divide, partsWithin, partTypes } from "./constructors";
import type { EmptyTypes } from "./empty-types";
import { ANY, type Constructor, type MissingCase, type Shape } from "./shapes";

export interface Column {
  readonly type: Type;
  /** Behind a pointer, Rust does not rely on an empty type having no value. */
  readonly isBehindPointer: boolean;
}

/** The search stops once it has this many. */
export const MAX_MISSING_CASES = 40;

/** Gives nothing where the patterns are too hard: the question is as hard as satisfiability. */
export function missingCases(shapes: readonly Shape[], column: Column, empty: EmptyTypes): MissingCase[] | undefined {
  const search = new Search(empty);
  const rows = shapes.map((shape) => [shape]);
  const found = search.missing(rows, [column], MAX_MISSING_CASES, 0).map(([only]) => only);
  return search.gaveUp && found.length === 0 ? undefined : found;
}

type Row = readonly Shape[];

const MAX_WORK = 2_000_000;
const MAX_DEPTH = 1_500;
/** What a step costs apart from its rows, in the same unit: one shape copied. */
const STEP_COST = 20;

class Search {
  private work = 0;

  constructor(private readonly empty: EmptyTypes) {}

  get gaveUp(): boolean {
    return this.work > MAX_WORK;
  }

  /** Up to `wanted` lists of one case for each column, that no row matches. */
  missing(given: readonly Row[], columns: readonly Column[], wanted: number, depth: number): MissingCase[][] {
    this.work += depth > MAX_DEPTH ? Infinity : STEP_COST + given.length * columns.length;
    if (this.gaveUp || given.some((row) => row.every((shape) => shape.kind === "any"))) return [];
    if (columns.length === 0) return [[]];
    const [column, ...others] = columns;
    const { type } = column;
    const rows = given.flatMap(withoutAlternatives);
    const heads = rows.map(([head]) => head);
    const { constructors, isOpen } = divide(type, heads);
    const named = this.rowsByConstructor(rows, constructors);
    const catchAll = rows.filter(([head]) => head.kind === "any").map((row) => row.slice(1));

    const found: MissingCase[][] = [];
    const mayOmit = (constructor: Constructor): boolean =>
      !column.isBehindPointer && buildsNothing(type, constructor, this.empty);
    const unnamed = constructors.filter((constructor) => !named.has(constructor) && !mayOmit(constructor));
    if (unnamed.length > 0 || isOpen || (constructors.length === 0 && column.isBehindPointer)) {
      const tails = this.missing(catchAll, others, wanted, depth + 1);
      // If the catch-all rows are enough for these values, they are enough for all.
      if (tails.length === 0) return [];
      const isListed = named.size > 0 || (depth === 0 && type.kind === "adt" && type.item.kind === "enum");
      const cases = isListed && !isOpen ? unnamed.slice(0, wanted).map((by) => this.anyBuiltBy(type, by)) : [];
      if (cases.length === 0) cases.push({ type, parts: [] });
      for (const tail of tails) for (const head of cases) found.push([head, ...tail]);
    }
    for (const by of constructors) {
      const own = named.get(by);
      if (!own || found.length >= wanted || this.gaveUp || mayOmit(by)) continue;
      const isBehindPointer = column.isBehindPointer || type.kind === "reference";
      const parts = partTypes(type, by, this.empty).map((type) => ({ type, isBehindPointer }));
      const padding = parts.map(() => ANY);
      const inner = [...own, ...catchAll.map((row) => [...padding, ...row])];
      for (const cases of this.missing(inner, [...parts, ...others], wanted - found.length, depth + 1))
        found.push([{ type, by, parts: cases.slice(0, parts.length) }, ...cases.slice(parts.length)]);
    }
    return found.slice(0, wanted);
  }

  /** For each constructor, the rows that name it, with its parts in the place of their first column. */
  private rowsByConstructor(rows: readonly Row[], constructors: readonly Constructor[]): Map<Constructor, Row[]> {
    const named = new Map<Constructor, Row[]>();
    this.work += constructors.length;
    for (const [head, ...tail] of rows) {
      const [start, end] = candidatesFor(head, constructors);
      for (let index = start; index < end && !this.gaveUp; index++) {
        const constructor = constructors[index];
        const parts = partsWithin(head, constructor);
        this.work += 1 + (parts ? parts.length + tail.length : 0);
        if (!parts) continue;
        const row = [...parts, ...tail];
        if (!named.get(constructor)?.push(row)) named.set(constructor, [row]);
      }
    }
    return named;
  }

  private anyBuiltBy(type: Type, by: Constructor): MissingCase {
    return { type, by, parts: partTypes(type, by, this.empty).map((part) => ({ type: part, parts: [] })) };
  }
}

function withoutAlternatives(row: Row): Row[] {
  const [head] = row;
  return head.kind === "or"
    ? head.alternatives.flatMap((alternative) => withoutAlternatives([alternative, ...row.slice(1)]))
    : [row];
}
