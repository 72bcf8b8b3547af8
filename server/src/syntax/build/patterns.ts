import type { Expression, FieldPattern, Pattern } from "../ast";
import type { SyntaxNode } from "../syntax-node";
import { buildPath, buildPathExpression } from "./paths";
import { buildFieldName, buildName, buildSignedLiteral } from "./words";

export function buildPattern(node: SyntaxNode<"Pattern">): Pattern {
  const alternatives = node.all("SinglePattern").map(buildSinglePattern);
  return alternatives.length === 1 ? alternatives[0] : { kind: "or", ...node.span, alternatives };
}

export function buildSinglePattern(pattern: SyntaxNode<"SinglePattern">): Pattern {
  const node = pattern.choice;
  const { start, end } = node;
  switch (node.label) {
    case "SinglePattern_binding":
      return buildBinding(node);
    case "SinglePattern_path":
      return { kind: "path", start, end, path: buildPath(node.get("ExpressionPath")) };
    case "SinglePattern_tupleStruct":
      return {
        kind: "tupleStruct",
        start,
        end,
        path: buildPath(node.get("ExpressionPath")),
        elements: buildElements(node),
      };
    case "SinglePattern_struct": {
      const list = node.get("FieldPatterns");
      const fields = list.all("FieldPattern").map(buildField);
      return { kind: "struct", start, end, path: buildPath(node.get("ExpressionPath")), fields, rest: list.has("..") };
    }
    case "SinglePattern_tuple": {
      const elements = buildElements(node);
      const isParenthesized = node.get("Patterns").children.length === 1 && elements[0].kind !== "rest";
      return isParenthesized ? elements[0] : { kind: "tuple", start, end, elements };
    }
    case "SinglePattern_slice":
      return { kind: "slice", start, end, elements: buildElements(node) };
    case "SinglePattern_reference":
      return {
        kind: "reference",
        start,
        end,
        mutable: node.has("mut"),
        target: buildSinglePattern(node.get("SinglePattern")),
      };
    case "SinglePattern_literal":
      return { kind: "literal", start, end, value: buildSignedLiteral(node.get("SignedLiteral")) };
    case "SinglePattern_range":
    case "SinglePattern_inclusiveRange":
    case "SinglePattern_rangeTo": {
      const from = buildRangeEnd(node.children[0]);
      const to = buildRangeEnd(node.children[node.children.length - 1]);
      return { kind: "range", start, end, ...(from && { from }), ...(to && { to }), inclusive: node.has("..=") };
    }
    case "SinglePattern_macro":
      return { kind: "macro", start, end, path: buildPath(node.get("ExpressionPath")) };
    case "SinglePattern_wildcard":
      return { kind: "wildcard", start, end };
    case "SinglePattern_rest":
      return { kind: "rest", start, end };
    case "SinglePattern_error":
      return { kind: "error", start, end };
  }
}

function buildElements(owner: SyntaxNode): Pattern[] {
  return owner.get("Patterns").all("Pattern").map(buildPattern);
}

function buildBinding(node: SyntaxNode): Pattern {
  const { start, end } = node;
  const name = buildName(node.get("Name"));
  const binding = {
    kind: "binding",
    start,
    end,
    name,
    mutable: node.has("mut"),
    byReference: node.has("ref"),
  } as const;
  const subpattern = node.find("SinglePattern");
  return subpattern ? { ...binding, subpattern: buildSinglePattern(subpattern) } : binding;
}

function buildField(field: SyntaxNode<"FieldPattern">): FieldPattern {
  const node = field.choice;
  return node.label === "FieldPattern_named"
    ? {
        ...node.span,
        name: buildFieldName(node.get("FieldName")),
        pattern: buildPattern(node.get("Pattern")),
        shorthand: false,
      }
    : { ...node.span, name: buildName(node.get("Name")), pattern: buildBinding(node), shorthand: true };
}

function buildRangeEnd(node: SyntaxNode): Expression | undefined {
  const end = node.find("SignedLiteral", "ExpressionPath");
  return end && (end.label === "SignedLiteral" ? buildSignedLiteral(end) : buildPathExpression(end));
}
