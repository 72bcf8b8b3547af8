import type {
  AssociatedConstraint,
  Expression,
  GenericArgument,
  GenericArguments,
  Name,
  Path,
  PathSegment,
} from "../ast";
import type { SyntaxNode } from "../syntax-node";
import { buildBounds } from "./generics";
import { buildBlock } from "./statements";
import { buildType } from "./types";
import { buildLifetime, buildName, buildSignedLiteral } from "./words";

export function buildPath(node: SyntaxNode<"TypePath" | "QualifiedTypePath" | "ExpressionPath">): Path {
  const { start, end } = node;
  const segments = node.all("TypeSegment", "ExpressionSegment").map(buildSegment);
  const path = { start, end, global: node.children[0].label === "::", segments };
  const qualifier = node.find("Qualifier");
  if (!qualifier) return path;
  const trait = qualifier.find("TypePath");
  const type = buildType(qualifier.get("Type"));
  return { ...path, qualifier: { ...qualifier.span, type, ...(trait && { trait: buildPath(trait) }) } };
}

export function buildPathExpression(node: SyntaxNode<"ExpressionPath">): Expression {
  return { kind: "path", start: node.start, end: node.end, path: buildPath(node) };
}

export function pathOfName(name: Name): Path {
  const { start, end } = name;
  return { start, end, global: false, segments: [{ start, end, name }] };
}

export function buildSegment(node: SyntaxNode<"TypeSegment" | "ExpressionSegment" | "Method">): PathSegment {
  const { start, end } = node;
  const name = buildName(node.children[0]);
  const list = node.find("AngleArguments", "CallArguments");
  if (!list) return { start, end, name };
  return { start, end, name, arguments: list.label === "AngleArguments" ? buildAngle(list) : buildParenthesized(list) };
}

export function buildConstant(constant: SyntaxNode<"Constant">): Expression {
  const node = constant.choice;
  return node.label === "Block" ? buildBlock(node) : buildSignedLiteral(node);
}

function buildParenthesized(node: SyntaxNode<"CallArguments">): GenericArguments {
  const inputs = node.get("Types").all("Type").map(buildType);
  const output = node.find("SimpleType");
  return { kind: "parenthesized", ...node.span, inputs, ...(output && { output: buildType(output) }) };
}

function buildAngle(list: SyntaxNode<"AngleArguments">): GenericArguments {
  const values: GenericArgument[] = [];
  const constraints: AssociatedConstraint[] = [];
  for (const { choice: node, start, end } of list.all("GenericArgument")) {
    if (node.label === "Type") values.push(buildType(node));
    else if (node.label === "Lifetime") values.push({ kind: "lifetime", start, end, name: buildLifetime(node) });
    else if (node.label === "Constant") values.push({ kind: "constant", start, end, value: buildConstant(node) });
    else constraints.push(buildConstraint(node));
  }
  return { kind: "angle", start: list.start, end: list.end, arguments: values, constraints };
}

function buildConstraint(node: SyntaxNode<"Equality" | "Constraint">): AssociatedConstraint {
  const list = node.find("AngleArguments");
  const type = node.find("Type");
  return {
    ...node.span,
    name: buildName(node.get("Name")),
    ...(list && { arguments: buildAngle(list) }),
    ...(type && { type: buildType(type) }),
    bounds: buildBounds(node),
  };
}
