import type { Span } from "./ast";

/**
 * Visits each node under `root`, parents first and in source order. Where `visit` returns false, the node's inside is
 * skipped. Trees are plain data, so one walk serves every kind of node.
 */
export function walk(root: object, visit: (node: Span & { readonly kind?: string }) => boolean | void): void {
  const waiting = [root];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if ("start" in node && visit(node as Span) === false) continue;
    const values: readonly unknown[] = Array.isArray(node) ? node : Object.values(node);
    for (let index = values.length - 1; index >= 0; index--) {
      const value = values[index];
      if (typeof value === "object" && value !== null) waiting.push(value);
    }
  }
}

/** The nodes around an offset, the innermost first. */
export function nodesAt(root: object, offset: number): Span[] {
  const nodes: Span[] = [];
  walk(root, (node) => {
    if (node.start <= offset && offset < node.end) nodes.push(node);
  });
  return nodes.reverse().sort((left, right) => left.end - left.start - (right.end - right.start));
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
