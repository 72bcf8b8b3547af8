import type { Span } from "./ast";

/** Strings compare far faster by the stretch than by the character. */
const STRIDES = [4096, 64, 1];

/** The smallest span of `before` that must be replaced to give `after`. */
export function changeBetween(before: string, after: string): Span {
  const shorter = Math.min(before.length, after.length);
  const prefix = longestRun(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const fromEnd = (text: string, from: number, to: number): string => text.slice(text.length - to, text.length - from);
  const suffix = longestRun(shorter - prefix, (from, to) => fromEnd(before, from, to) === fromEnd(after, from, to));
  return { start: prefix, end: before.length - suffix };
}

function longestRun(limit: number, agree: (from: number, to: number) => boolean): number {
  let length = 0;
  for (const stride of STRIDES) {
    while (length + stride <= limit && agree(length, length + stride)) length += stride;
  }
  return length;
}
