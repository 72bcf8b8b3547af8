import type { Block, Expression, MatchArm, Statement } from "../ast";
import type { SyntaxNode } from "../syntax-node";
import { buildAttributes } from "./attributes";
import { buildExpression } from "./expressions";
import { buildMacro } from "./macros";
import { buildOperations } from "./operators";
import { buildPattern } from "./patterns";
import { buildType } from "./types";
import { buildLifetime } from "./words";

export function buildBlock(block: SyntaxNode<"Block">): Block {
  const { unit, start, end } = block;
  const nodes = block
    .get("Statements")
    .all("Statement")
    .map((statement) => statement.choice);
  const parent = unit.scope;
  const declaresItems = nodes.some((node) => node.label === "Statement_item");
  const scope = declaresItems ? unit.scopes.push(parent === undefined ? {} : { parent }) - 1 : undefined;

  unit.scope = scope ?? parent;
  const statements: Statement[] = [];
  for (const node of nodes) {
    if (node.label === "Statement_let") statements.push(buildLet(node));
    else if (node.label === "Statement_item") declareItem(node.get("Item"));
    else if (node.label !== "Statement_empty") statements.push(buildExpressionStatement(node));
  }
  unit.scope = parent;

  const last = statements.at(-1);
  const isTail = last?.kind === "expression" && !last.semicolon && nodes.at(-1)?.label !== "Statement_item";
  const built: Block = isTail
    ? { kind: "block", start, end, statements: statements.slice(0, -1), tail: last.expression }
    : { kind: "block", start, end, statements };
  return scope === undefined ? built : { ...built, scope };
}

export function buildBlockLike(blockLike: SyntaxNode<"BlockLike">): Expression {
  const node = blockLike.choice;
  const { start, end } = node;
  const lifetime = node.find("Label")?.get("Lifetime");
  const label = lifetime && { label: buildLifetime(lifetime) };
  switch (node.label) {
    case "BlockLike_if":
      return buildIf(node);
    case "BlockLike_match": {
      const scrutinee = buildExpression(node.get("Head"));
      return { kind: "match", start, end, scrutinee, arms: node.get("Arms").all("Arm").map(buildArm) };
    }
    case "BlockLike_for": {
      const pattern = buildPattern(node.get("Pattern"));
      const iterable = buildExpression(node.get("Head"));
      return { kind: "for", start, end, ...label, pattern, iterable, body: buildBlock(node.get("Block")) };
    }
    case "BlockLike_while": {
      const condition = buildOperations(node.get("Condition"));
      return { kind: "while", start, end, ...label, condition, body: buildBlock(node.get("Block")) };
    }
    case "BlockLike_loop":
      return { kind: "loop", start, end, ...label, body: buildBlock(node.get("Block")) };
    case "BlockLike_block": {
      const modifier = node.find("unsafe", "const")?.label;
      return { ...buildBlock(node.get("Block")), start, ...label, ...(modifier && { modifier }) };
    }
  }
}

function declareItem({ unit, tree }: SyntaxNode<"Item">): void {
  unit.items.push({ ...unit.parseItem(tree?.children ?? [], unit.itemProblems), scope: unit.scope });
}

function buildLet(node: SyntaxNode<"Statement_let">): Statement {
  const type = node.find("Type");
  const value = node.find("Expression");
  const otherwise = node.find("Block");
  return {
    kind: "let",
    start: node.start,
    end: node.end,
    attributes: buildAttributes(node),
    pattern: buildPattern(node.get("Pattern")),
    ...(type && { type: buildType(type) }),
    ...(value && { value: buildExpression(value) }),
    ...(otherwise && { else: buildBlock(otherwise) }),
  };
}

function buildExpressionStatement(node: SyntaxNode): Statement {
  const { unit, start, end } = node;
  const attributes = buildAttributes(node);
  const known = unit.problems.length;
  const expression = buildInnerExpression(node);
  // rustc judges a literal's suffix only in code that `cfg` keeps.
  if (attributes.some(({ path }) => path[0].text === "cfg")) {
    unit.problems.push(...unit.problems.splice(known).filter(({ kind }) => kind !== "invalidLiteral"));
  }
  return { kind: "expression", start, end, attributes, expression, semicolon: node.has(";") };
}

function buildInnerExpression(owner: SyntaxNode): Expression {
  const node = owner.find("Expression") ?? owner.get("BlockLike", "BracedMacro");
  if (node.label === "Expression") return buildExpression(node);
  return node.label === "BlockLike" ? buildBlockLike(node) : buildMacro(node);
}

/** The grammar lists the branches side by side, and the AST nests each in the `else` of the one before. */
function buildIf(node: SyntaxNode<"BlockLike_if">): Expression {
  const branches = node.all("Branch").map((branch) => ({
    kind: "if" as const,
    start: branch.start,
    end: node.end,
    condition: buildOperations(branch.get("Condition")),
    then: buildBlock(branch.get("Block")),
  }));
  const otherwise = node.find("Block");
  const chain: Expression[] = otherwise ? [buildBlock(otherwise)] : [];
  for (const branch of branches.reverse()) chain[0] = chain.length > 0 ? { ...branch, else: chain[0] } : branch;
  return chain[0];
}

function buildArm(node: SyntaxNode<"Arm">): MatchArm {
  const pattern = buildPattern(node.get("Pattern"));
  const condition = node.find("Condition");
  const guard = condition && { guard: buildOperations(condition) };
  const body = buildInnerExpression(node.get("ArmBody").choice);
  return { start: node.start, end: body.end, attributes: buildAttributes(node), pattern, ...guard, body };
}
