import type { Bound, GenericParameter, Generics, Name, TraitBound, WherePredicate } from "../ast";
import type { SyntaxNode } from "../syntax-node";
import { buildConstant, buildPath, buildPathExpression } from "./paths";
import { buildType } from "./types";
import { buildLifetime, buildName } from "./words";

/** `clauseOwner` holds the where clauses, and `clauseOffset` is where one would be written. */
export function buildGenerics(item: SyntaxNode, clauseOffset: number, clauseOwner = item): Generics {
  const list = item.find("Generics");
  const listOffset = item.get("Name", "impl").end;
  const clauses = clauseOwner.all("WhereClause");
  return {
    parameters: list?.all("GenericParameter").map(buildParameter) ?? [],
    brackets: list?.span ?? { start: listOffset, end: listOffset },
    predicates: clauses.flatMap((clause) => clause.all("WherePredicate")).map(buildPredicate),
    whereClause: clauses.at(-1)?.span ?? { start: clauseOffset, end: clauseOffset },
  };
}

/** The bounds directly inside `owner`, if it has any. */
export function buildBounds(owner: SyntaxNode): Bound[] {
  return owner.find("Bounds")?.all("Bound").map(buildBound) ?? [];
}

export function buildBound(bound: SyntaxNode<"Bound">): Bound {
  const node = bound.choice;
  switch (node.label) {
    case "TraitBound":
      return buildTraitBound(node);
    case "ParenthesizedBound":
      return buildTraitBound(node.get("TraitBound"));
    case "Lifetime":
      return { kind: "lifetime", ...node.span, name: buildLifetime(node) };
    case "Captures":
      return { kind: "use", ...node.span, captures: node.all("Lifetime", "SegmentName").map(buildName) };
  }
}

export function buildTraitBound(node: SyntaxNode<"TraitBound" | "SimpleType_bare">): TraitBound {
  const path = buildPath(node.get("TypePath"));
  return { kind: "trait", start: node.start, end: node.end, binder: buildBinder(node), relaxed: node.has("?"), path };
}

/** The lifetimes of the `for<...>` directly inside `owner`, if it has one. */
export function buildBinder(owner: SyntaxNode): Name[] {
  return owner.find("Binder")?.all("Lifetime").map(buildLifetime) ?? [];
}

function buildParameter(parameter: SyntaxNode<"GenericParameter">): GenericParameter {
  const node = parameter.choice;
  switch (node.label) {
    case "GenericParameter_lifetime":
      return { kind: "lifetime", ...node.span, name: buildLifetime(node.get("Lifetime")), bounds: buildBounds(node) };
    case "GenericParameter_type": {
      const fallback = node.find("Type");
      const name = buildName(node.get("Name"));
      return {
        kind: "type",
        ...node.span,
        name,
        bounds: buildBounds(node),
        ...(fallback && { default: buildType(fallback) }),
      };
    }
    case "GenericParameter_const": {
      const fallback = node.find("ConstantDefault")?.choice;
      const value =
        fallback && (fallback.label === "Constant" ? buildConstant(fallback) : buildPathExpression(fallback));
      const name = buildName(node.get("Name"));
      return { kind: "const", ...node.span, name, type: buildType(node.get("Type")), ...(value && { default: value }) };
    }
  }
}

function buildPredicate(predicate: SyntaxNode<"WherePredicate">): WherePredicate {
  const node = predicate.choice;
  const bounds = buildBounds(node);
  return node.label === "WherePredicate_lifetime"
    ? { kind: "lifetime", ...node.span, name: buildLifetime(node.get("Lifetime")), bounds }
    : { kind: "type", ...node.span, binder: buildBinder(node), type: buildType(node.get("Type")), bounds };
}
