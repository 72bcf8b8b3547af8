import type { Attribute, Span } from "../ast";
import { match } from "../grammar/matcher";
import type { SyntaxNode } from "../syntax-node";
import type { TokenTree } from "../tokens";
import type { UnitReader } from "../unit-reader";
import { buildName } from "./words";

export function buildAttributes(owner: SyntaxNode): Attribute[] {
  return owner.all("Attribute").map(buildAttribute);
}

export function buildAttribute(node: SyntaxNode): Attribute {
  return { ...buildMeta(node.get("Meta")), start: node.start, end: node.end };
}

function buildMeta(meta: SyntaxNode<"Meta">): Attribute {
  const node = meta.choice;
  if (node.label === "Meta_unsafe") return buildMeta(node.get("Meta"));
  const named = { ...node.span, path: node.get("SimplePath").all("SegmentName").map(buildName) };
  if (node.label === "Meta_value") return { ...named, value: node.get("Expression").text };
  const inside = node.find("Delimited")?.get("Tokens").tree?.children;
  return inside ? { ...named, arguments: splitAtCommas(inside).map((each) => buildArgument(node.unit, each)) } : named;
}

/** An attribute may take any tokens, so an argument that is no `Meta` is no mistake. */
function buildArgument(unit: UnitReader, tokens: readonly TokenTree[]): Attribute {
  const outcome = match("Meta", tokens);
  if (typeof outcome !== "number") {
    const known = unit.problems.length;
    const meta = unit.read(outcome, tokens) as SyntaxNode<"Meta">;
    if (unit.problems.splice(known).length === 0) return buildMeta(meta);
  }
  const start = tokens[0].start - unit.base;
  const end = tokens[tokens.length - 1].end - unit.base;
  return { start, end, path: [], value: unit.text.slice(start, end) };
}

function splitAtCommas(tokens: readonly TokenTree[]): TokenTree[][] {
  const parts: TokenTree[][] = [[]];
  for (const token of tokens) {
    if (token.kind === ",") parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts.filter((part) => part.length > 0);
}

/** The first `#[cfg(...)]` anywhere inside a node. */
export function findCondition(node: SyntaxNode): { readonly condition?: Span } {
  const waiting = node.text.includes("cfg") ? [node] : [];
  for (let inner = waiting.pop(); inner; inner = waiting.pop()) {
    if (inner.label.endsWith("Attribute") && /^#!?\s*\[\s*cfg\b/.test(inner.text)) return { condition: inner.span };
    waiting.push(...inner.children.toReversed());
  }
  return {};
}
