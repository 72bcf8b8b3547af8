// Patterns with all left out that does not decide which values they match.
import type { Type } from "../../types/types";

export type Shape =
  | { readonly kind: "any" }
  | { readonly kind: "or"; readonly alternatives: readonly Shape[] }
  /** One of more values than can be listed, such as a string or a float. */
  | { readonly kind: "opaque" }
  | (Constructor & { readonly parts: readonly Shape[] });

/** One way to build a value of a type. */
export type Constructor =
  /** A struct, a tuple and a reference have only the variant 0. */
  | { readonly kind: "variant"; readonly index: number }
  /** Integers, characters by their code, and `bool` as 0 and 1. It includes both ends. */
  | ({ readonly kind: "range" } & Interval)
  /** `length` elements. With `restAt`, any number of others stand before the element at that index. */
  | { readonly kind: "sequence"; readonly length: number; readonly restAt?: number };

export interface Interval {
  readonly low: bigint;
  readonly high: bigint;
}

/** Values that no pattern matches. Without `by` they are of any form. */
export interface MissingCase {
  readonly type: Type;
  readonly by?: Constructor;
  readonly parts: readonly MissingCase[];
}

export const ANY: Shape = { kind: "any" };
export const OPAQUE: Shape = { kind: "opaque" };

export function variantShape(index: number, parts: readonly Shape[]): Shape {
  return { kind: "variant", index, parts };
}

export function rangeShape(low: bigint, high = low): Shape {
  return { kind: "range", low, high, parts: [] };
}

/** The `MIN` and `MAX` of a type whose values can be counted. */
export function limitsOf(type: Type): Interval | undefined {
  if (type.kind !== "primitive") return undefined;
  if (type.name === "bool") return { low: 0n, high: 1n };
  if (type.name === "char") return { low: 0n, high: 0x10ffffn };
  const [, sign, width] = /^([iu])(\d+|size)$/.exec(type.name) ?? [];
  if (!sign) return undefined;
  const count = 1n << (width === "size" ? 64n : BigInt(width));
  return sign === "u" ? { low: 0n, high: count - 1n } : { low: -count / 2n, high: count / 2n - 1n };
}

/** The values that a match must cover. `usize` and `isize` may be wider on another machine, so they get one more. */
export function valuesOf(type: Type): Interval[] | undefined {
  const limits = limitsOf(type);
  if (!limits || type.kind !== "primitive") return undefined;
  const { low, high } = limits;
  if (type.name === "char") {
    return [
      { low, high: 0xd7ffn },
      { low: 0xe000n, high },
    ];
  }
  return [type.name.endsWith("size") ? { low: low < 0n ? low - 1n : low, high: high + 1n } : limits];
}
