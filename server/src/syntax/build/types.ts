import type { TypeNode } from "../ast";
import type { SyntaxNode } from "../syntax-node";
import { buildExpression } from "./expressions";
import { buildBinder, buildBound, buildBounds, buildTraitBound } from "./generics";
import { buildPath } from "./paths";
import { buildLifetime } from "./words";

export function buildType(type: SyntaxNode<"Type" | "SimpleType">): TypeNode {
  const node = type.choice;
  const { start, end } = node;
  switch (node.label) {
    case "SimpleType":
      return buildType(node);
    case "SimpleType_path":
      return { kind: "path", start, end, path: buildPath(node.get("TypePath", "QualifiedTypePath")) };
    case "SimpleType_reference": {
      const lifetime = node.find("Lifetime");
      const target = buildType(node.get("SimpleType"));
      const reference = { kind: "reference", start, end, mutable: node.has("mut"), target } as const;
      return lifetime ? { ...reference, lifetime: buildLifetime(lifetime) } : reference;
    }
    case "SimpleType_pointer":
      return { kind: "pointer", start, end, mutable: node.has("mut"), target: buildType(node.get("SimpleType")) };
    case "SimpleType_tuple": {
      const list = node.get("Types");
      const elements = list.all("Type").map(buildType);
      return list.children.length === 1 ? elements[0] : { kind: "tuple", start, end, elements };
    }
    case "SimpleType_array": {
      const element = buildType(node.get("ArrayType").get("Type"));
      const length = node.get("ArrayType").find("Expression");
      if (!length) return { kind: "slice", start, end, element };
      return { kind: "array", start, end, element, length: buildExpression(length) };
    }
    case "Type_bounded":
    case "SimpleType_bounded":
    case "Type_bare": {
      const bounds = [...node.all("Bound").map(buildBound), ...buildBounds(node)];
      if (node.has("impl")) return { kind: "impl", start, end, bounds };
      return { kind: "dyn", start, end, bare: !node.has("dyn"), bounds };
    }
    case "SimpleType_bare":
      return { kind: "dyn", start, end, bare: true, bounds: [buildTraitBound(node)] };
    case "FunctionType":
      return buildFunctionType(node);
    case "SimpleType_macro":
      return { kind: "macro", start, end, path: buildPath(node.get("TypePath")) };
    case "SimpleType_never":
      return { kind: "never", start, end };
    case "SimpleType_infer":
      return { kind: "infer", start, end };
    case "SimpleType_error":
      return { kind: "error", start, end };
  }
}

function buildFunctionType(node: SyntaxNode<"FunctionType">): TypeNode {
  const inputs = node.get("FunctionInputs").all("FunctionInput");
  const output = node.find("SimpleType");
  return {
    kind: "function",
    ...node.span,
    binder: buildBinder(node),
    unsafe: node.has("unsafe"),
    extern: node.has("Abi"),
    inputs: inputs.flatMap((input) => input.all("Type")).map(buildType),
    ...(output && { output: buildType(output) }),
  };
}
