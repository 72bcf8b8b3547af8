import type { ArithmeticOperator, BinaryOperator, Expression, Span } from "../ast";
import type { SyntaxNode } from "../syntax-node";
import { buildOperand } from "./expressions";
import { buildPattern } from "./patterns";
import { buildType } from "./types";

const LOOSEST_FIRST = [
  ["=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>="],
  ["..", "..="],
  ["||"],
  ["&&"],
  ["==", "!=", "<", "<=", ">", ">="],
  ["|"],
  ["^"],
  ["&"],
  ["<<", ">>"],
  ["+", "-"],
  ["*", "/", "%"],
  ["as"],
];
const PRECEDENCE = new Map(LOOSEST_FIRST.flatMap((operators, level) => operators.map((operator) => [operator, level])));
const [ASSIGNMENT, RANGE, COMPARISON] = ["=", "..", "=="].map(precedenceOf);

/** Groups the grammar's flat list of operations by precedence. */
export function buildOperations(node: SyntaxNode<"Operations" | "Condition">): Expression {
  if (node.children.length === 1) return buildOperand(node.get("Operand"));
  const operations = node
    .all("Operation", "LetOperation")
    .map((each) => (each.label === "Operation" ? each.choice : each));
  return new Grouping(operations).startingAt(node, ASSIGNMENT);
}

class Grouping {
  private next = 0;
  private complained = false;

  /** Each starts with its operator. */
  constructor(private readonly operations: readonly SyntaxNode[]) {}

  /** The operand inside `owner`, with all the following operations that bind at least as tightly as `loosest`. */
  startingAt(owner: SyntaxNode, loosest: number): Expression {
    const operand = buildOperand(owner.get("Operand"));
    const binding = owner.find("Let");
    if (!binding) return this.extend(operand, loosest);
    const pattern = buildPattern(binding.get("Pattern"));
    const value = this.extend(operand, COMPARISON);
    return this.extend({ kind: "let", start: binding.start, end: value.end, pattern, value }, loosest);
  }

  private extend(first: Expression, loosest: number): Expression {
    let left = first;
    while (this.next < this.operations.length) {
      const operation = this.operations[this.next];
      const token = operation.find("Operator")?.choice ?? operation.children[0];
      if (precedenceOf(token.label) < loosest) break;
      this.next++;
      left = this.apply(left, token, operation);
    }
    return left;
  }

  private apply(left: Expression, token: SyntaxNode, operation: SyntaxNode): Expression {
    const { start } = left;
    const operator: string = token.label;
    if (operator === "as") {
      return { kind: "cast", start, end: operation.end, operand: left, type: buildType(operation.get("SimpleType")) };
    }
    if (!operation.has("Operand")) return { kind: "range", start, end: token.end, from: left, inclusive: false };

    const precedence = precedenceOf(operator);
    const right = this.startingAt(operation, precedence === ASSIGNMENT ? precedence : precedence + 1);
    const { end } = right;
    if (precedence === RANGE)
      return { kind: "range", start, end, from: left, to: right, inclusive: operator === "..=" };
    const operatorSpan = token.span;
    if (operator === "=") return { kind: "assign", start, end, left, operatorSpan, right };
    if (precedence === ASSIGNMENT) {
      const arithmetic = operator.slice(0, -1) as ArithmeticOperator;
      return { kind: "compoundAssign", start, end, operator: arithmetic, left, operatorSpan, right };
    }
    if (precedence === COMPARISON && left.kind === "binary" && precedenceOf(left.operator) === COMPARISON) {
      const mayBeGenerics =
        left.operator === "<" && left.left.end === left.operatorSpan.start && /^[<>]$/.test(operator);
      this.complainOfChain(token, left.operatorSpan, mayBeGenerics);
      return { kind: "error", start, end };
    }
    return { kind: "binary", start, end, operator: operator as BinaryOperator, left, operatorSpan, right };
  }

  /** `Vec<u8>::new()` reads as two comparisons. */
  private complainOfChain(second: SyntaxNode, first: Span, mayBeGenerics: boolean): void {
    if (this.complained) return;
    this.complained = true;
    second.unit.problems.push(
      mayBeGenerics
        ? { kind: "missingTurbofish", ...first, repair: { start: first.start, end: first.start, text: "::" } }
        : { kind: "chainedComparison", start: first.start, end: second.end },
    );
  }
}

function precedenceOf(operator: string): number {
  return PRECEDENCE.get(operator) ?? 0;
}
