// Divides the values of a type into groups, so that each pattern matches all of a group or none of it.
import { hasAttribute } from "../../names/attributes";
import { STD, type Adt } from "../../names/items";
import { integerIn } from "../../types/constants";
import { variantsOf } from "../../types/signatures";
import type { Type } from "../../types/types";
import type { EmptyTypes } from "./empty-types";
import { ANY, valuesOf, type Constructor, type Interval, type Shape } from "./shapes";

export interface Division {
  readonly constructors: readonly Constructor[];
  /** There are further values, which only a catch-all pattern matches. */
  readonly isOpen: boolean;
}

export function divide(type: Type, shapes: readonly Shape[]): Division {
  const closed = (constructors: readonly Constructor[]): Division => ({ constructors, isOpen: false });
  switch (type.kind) {
    case "never":
      return closed([]);
    case "tuple":
    case "reference":
      return closed([{ kind: "variant", index: 0 }]);
    case "adt":
      return {
        constructors: variantsOf(type.item).map((_, index) => ({ kind: "variant", index })),
        isOpen: mayGainVariants(type.item),
      };
    case "array":
    case "slice":
      return closed(divideLengths(type.kind === "array" ? integerIn(type.args[1]) : undefined, shapes));
    default: {
      const values = valuesOf(type);
      return values ? closed(divideIntervals(values, shapes)) : { constructors: [], isOpen: true };
    }
  }
}

/** `#[non_exhaustive]` binds only the code of other crates. */
export function mayGainVariants(item: Adt): boolean {
  return item.crate === STD && item.kind === "enum" && hasAttribute(item, "non_exhaustive");
}

export function partTypes(type: Type, constructor: Constructor, empty: EmptyTypes): readonly Type[] {
  if (constructor.kind === "range") return [];
  if (constructor.kind === "sequence") return new Array<Type>(constructor.length).fill(type.args[0]);
  if (type.kind !== "adt") return type.kind === "reference" ? [type.args[0]] : type.args;
  return variantsOf(type.item)[constructor.index].fields.map((field) => empty.fieldType(field.type, type.args));
}

export function buildsNothing(type: Type, constructor: Constructor, empty: EmptyTypes): boolean {
  if (constructor.kind === "sequence" && type.kind === "slice")
    return constructor.length > 0 && empty.has(type.args[0]);
  return type.kind === "adt" && constructor.kind === "variant"
    ? empty.hasVariant(variantsOf(type.item)[constructor.index], type.args)
    : empty.has(type);
}

/** The constructors that `shape` names, as a range of indexes that may hold others too. */
export function candidatesFor(shape: Shape, constructors: readonly Constructor[]): [start: number, end: number] {
  if (shape.kind === "variant") return [shape.index, Math.min(shape.index + 1, constructors.length)];
  if (shape.kind !== "range") return [0, shape.kind === "sequence" ? constructors.length : 0];
  const firstFrom = (value: bigint): number => {
    let [start, end] = [0, constructors.length];
    while (start < end) {
      const middle = (start + end) >> 1;
      const constructor = constructors[middle];
      if (constructor.kind === "range" && constructor.low < value) start = middle + 1;
      else end = middle;
    }
    return start;
  };
  return [firstFrom(shape.low), firstFrom(shape.high + 1n)];
}

/** What `shape` asks of each part of the values that one of its candidates builds, if it matches them at all. */
export function partsWithin(shape: Shape, constructor: Constructor): readonly Shape[] | undefined {
  if (shape.kind !== "sequence" || constructor.kind !== "sequence") return "parts" in shape ? shape.parts : undefined;
  const { parts, restAt } = shape;
  const spare = constructor.length - parts.length;
  if (restAt === undefined) return spare === 0 && constructor.restAt === undefined ? parts : undefined;
  return spare < 0
    ? undefined
    : [...parts.slice(0, restAt), ...new Array<Shape>(spare).fill(ANY), ...parts.slice(restAt)];
}

function divideIntervals(values: readonly Interval[], shapes: readonly Shape[]): Constructor[] {
  const cuts = new Set(shapes.flatMap((shape) => (shape.kind === "range" ? [shape.low, shape.high + 1n] : [])));
  const sorted = [...cuts].sort((left, right) => (left < right ? -1 : 1));
  return values.flatMap(({ low, high }) => {
    const isBool = high - low === 1n;
    const starts = [low, ...(isBool ? [high] : sorted.filter((cut) => low < cut && cut <= high))];
    return starts.map((start, index) => ({ kind: "range", low: start, high: (starts[index + 1] ?? high + 1n) - 1n }));
  });
}

/** From some length on, the patterns cannot tell one length from another. */
function divideLengths(known: bigint | undefined, shapes: readonly Shape[]): Constructor[] {
  let [fixed, before, after] = [-1, 0, 0];
  for (const shape of shapes) {
    if (shape.kind !== "sequence") continue;
    if (shape.restAt === undefined) fixed = Math.max(fixed, shape.length);
    else [before, after] = [Math.max(before, shape.restAt), Math.max(after, shape.length - shape.restAt)];
  }
  const length = Math.max(fixed + 1, before + after);
  const longer = { kind: "sequence", length, restAt: length - after } as const;
  if (known !== undefined) return [known <= length ? { kind: "sequence", length: Number(known) } : longer];
  return [...Array.from({ length }, (_, shorter) => ({ kind: "sequence", length: shorter }) as const), longer];
}
