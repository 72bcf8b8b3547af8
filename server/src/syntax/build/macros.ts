import type { Expression, MacroInput } from "../ast";
import { shiftProblem } from "../problems";
import type { SyntaxNode } from "../syntax-node";
import type { TokenTree } from "../tokens";
import type { UnitReader } from "../unit-reader";
import { buildArrayElements, buildExpression } from "./expressions";
import { buildOperations } from "./operators";
import { buildPath } from "./paths";
import { buildPattern } from "./patterns";

export function buildMacro(node: SyntaxNode<"Primary_macro" | "BracedMacro">): Expression {
  const { unit, start, end } = node;
  const path = buildPath(node.get("ExpressionPath"));
  const group = (node.find("Delimited") ?? node).get("Tokens").tree;
  if (!group) return { kind: "error", start, end };

  // The macro may be the file's own, so what is wrong with its input is kept in the node and not reported.
  const known = { problems: unit.problems.length, items: unit.items.length, itemProblems: unit.itemProblems.length };
  const input = buildInput(unit, group, path.segments[path.segments.length - 1].name.text);
  const inItems = unit.itemProblems.splice(known.itemProblems).map((problem) => shiftProblem(problem, -unit.base));
  const problem = [...unit.problems.splice(known.problems), ...inItems].at(0);
  if (!problem) return { kind: "macro", start, end, path, input };
  unit.items.length = known.items;
  return { kind: "macro", start, end, path, input: { kind: "tokens", problem, recovered: input } };
}

function buildInput(unit: UnitReader, group: TokenTree, name: string): MacroInput {
  if (name !== "matches") return buildArrayElements(unit.readInside("ArrayElements", group));
  const node = unit.readInside("MatchesInput", group);
  const guard = node.find("Condition");
  return {
    kind: "matches",
    scrutinee: buildExpression(node.get("Expression")),
    pattern: buildPattern(node.get("Pattern")),
    ...(guard && { guard: buildOperations(guard) }),
  };
}
