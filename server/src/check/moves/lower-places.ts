// Finds the place that an expression names, and uses it. A value that has no place is put in a temporary.
import type { Expression } from "../../syntax/ast";
import { reference, type Type } from "../../types/types";
import type { Adjustment } from "../body/inference";
import type { Builder } from "./builder";
import { evaluate } from "./lower-expressions";
import { Place, temporary } from "./places";

export function lowerValue(builder: Builder, expression: Expression, consumer?: Expression): void {
  const place = lowerPlace(builder, expression, false, consumer);
  builder.consume(place, expression, { kind: "expression", expression, consumer });
}

export function lowerBorrow(builder: Builder, expression: Expression, mutable: boolean, consumer?: Expression): void {
  const place = lowerPlace(builder, expression, mutable, consumer);
  const span = consumer?.kind === "borrow" ? consumer : expression;
  builder.use(mutable ? "borrowMutably" : "borrow", place, span, { kind: "expression", expression, consumer });
}

/** The place after the expression's adjustments. One that will be changed is reached by `DerefMut` and `IndexMut`. */
export function lowerPlace(builder: Builder, expression: Expression, mutable: boolean, consumer?: Expression): Place {
  const adjustments = builder.inference.adjustments.get(expression);
  if (!adjustments) return unadjustedPlace(builder, expression, mutable);
  const borrow = adjustments.find((step) => step.kind !== "deref");
  const isChanged = borrow ? borrowsMutably(borrow) : mutable;
  const origin = { kind: "expression", expression, consumer } as const;
  let place = unadjustedPlace(builder, expression, isChanged);
  for (const step of adjustments) {
    if (step.kind === "deref") {
      place = step.through === "Deref" ? lend(builder, expression, place, step.type, isChanged) : place.deref();
      continue;
    }
    const action = borrowsMutably(step) ? "borrowMutably" : "borrow";
    if (step.kind === "borrow") builder.use(action, place, expression, origin);
    else if (step.kind === "pointer" && place.type.kind === "reference")
      builder.use(action, place.deref(), expression, origin);
    else builder.consume(place, expression, origin);
    place = temporary(step.type);
  }
  return place;
}

function borrowsMutably(step: Adjustment): boolean {
  return step.kind === "borrow" ? step.mutable : step.type.kind === "pointer" && step.type.mutable;
}

function unadjustedPlace(builder: Builder, expression: Expression, mutable: boolean): Place {
  const { meanings, callees } = builder.inference;
  const type = builder.typeOf(expression);
  switch (expression.kind) {
    case "parenthesized":
      return lowerPlace(builder, expression.inner, mutable);
    case "path": {
      const meaning = meanings.get(expression);
      if (meaning?.kind === "local") return builder.variable(meaning.local);
      if (meaning?.kind === "item" && meaning.item.kind === "static")
        return new Place({ kind: "static", item: meaning.item }, type);
      return temporary(type);
    }
    case "field":
      return lowerPlace(builder, expression.target, mutable).child({ kind: "field", name: expression.name.text }, type);
    case "index": {
      const target = lowerPlace(builder, expression.target, mutable);
      lowerValue(builder, expression.index, expression);
      const callee = callees.get(expression);
      // An index whose type was learned late goes through `Index`, though the language does this one itself.
      const isBuiltin =
        (target.type.kind === "array" || target.type.kind === "slice") &&
        builder.adjustedTypeOf(expression.index).kind === "primitive";
      return callee && !isBuiltin
        ? lend(builder, expression.target, target, type, mutable, callee.args)
        : target.child({ kind: "index" }, type);
    }
    case "unary": {
      if (expression.operator !== "*") break;
      const { operand } = expression;
      const pointer = lowerPlace(builder, operand, mutable && builder.typeOf(operand).kind !== "pointer");
      return callees.has(expression) ? lend(builder, operand, pointer, type, mutable) : pointer.deref();
    }
    default:
  }
  evaluate(builder, expression);
  return temporary(type);
}

/** Calls `Deref`, or with `indexArgs` `Index`. Each borrows the owner, and gives a reference to the place. */
function lend(
  builder: Builder,
  expression: Expression,
  owner: Place,
  target: Type,
  wantsMutable: boolean,
  indexArgs?: readonly Type[],
): Place {
  const by = indexArgs ? "Index" : "Deref";
  const mutable = wantsMutable && builder.types.mayImplement(`${by}Mut`, indexArgs ?? [owner.type]);
  builder.use(mutable ? "borrowMutably" : "borrow", owner, expression, { kind: "expression", expression });
  return new Place({ kind: "lent", by, owner }, reference(target, mutable)).deref();
}
