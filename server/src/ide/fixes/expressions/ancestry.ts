// Up and down a body's expressions. Trees are plain data, and inference has recorded which nodes are expressions.
import type { Inference } from "../../../check/body/inference";
import { bodyOf } from "../../../names/item-tree";
import type { Site } from "../../../names/items";
import type { Expression } from "../../../syntax/ast";
import { contains } from "../../../syntax/walk";

/** The expressions that hold a place, the innermost first. */
export function ancestryOf(site: Site, inference: Inference): Expression[] {
  const chain: Expression[] = [];
  let node = site.unit === "body" ? bodyOf(site.item)?.value : undefined;
  for (; node; node = operandsOf(node, inference).find((operand) => contains(operand, site))) chain.push(node);
  return chain.reverse();
}

/** The expressions directly inside one. */
export function operandsOf(expression: Expression, { types }: Inference): Expression[] {
  const operands: Expression[] = [];
  const search = (node: object): void => {
    for (const key in node) {
      const value = (node as Record<string, unknown>)[key];
      if (!mayHoldOperands(value, key)) continue;
      if (types.has(value as Expression)) operands.push(value as Expression);
      else search(value);
    }
  };
  search(expression);
  return operands.sort((left, right) => left.start - right.start);
}

/** A copy in which each of them is replaced. */
export function withOperands(
  expression: Expression,
  { types }: Inference,
  replacement: (operand: Expression) => Expression,
): Expression {
  const copy = (value: unknown, key: string): unknown => {
    if (!mayHoldOperands(value, key)) return value;
    if (Array.isArray(value)) return value.map((element) => copy(element, key));
    return types.has(value as Expression) ? replacement(value as Expression) : copyFields(value);
  };
  const copyFields = (node: object): object =>
    Object.fromEntries(Object.entries(node).map(([key, value]) => [key, copy(value, key)]));
  return copyFields(expression) as Expression;
}

function mayHoldOperands(value: unknown, key: string): value is object {
  return typeof value === "object" && value !== null && key !== "pattern" && key !== "path";
}
