import type { Expression, ExpressionOf } from "../../syntax/ast";
import { variantsOf } from "../../types/signatures";
import type { Builder } from "./builder";
import { positionsAround } from "../exhaustiveness/positions";
import { lowerBorrow, lowerPlace, lowerValue } from "./lower-places";
import type { Place, Step } from "./places";

export function lowerAssignment(builder: Builder, assignment: ExpressionOf<"assign">): void {
  const { left, right } = assignment;
  if (partsOf(builder, left)) return destructure(builder, left, lowerPlace(builder, right, false));
  lowerValue(builder, right, assignment);
  builder.use("assign", lowerPlace(builder, left, true), assignment, { kind: "expression", expression: left });
}

/** On numbers `a += b` is an assignment. On other types it is a call that takes `&mut a`. */
export function lowerCompoundAssignment(builder: Builder, assignment: ExpressionOf<"compoundAssign">): void {
  const { left, right } = assignment;
  if ([left, right].some((operand) => builder.typeOf(operand).kind !== "primitive")) {
    lowerBorrow(builder, left, true, assignment);
    return lowerValue(builder, right, assignment);
  }
  lowerValue(builder, right, assignment);
  const place = lowerPlace(builder, left, true);
  for (const action of ["copy", "assign"] as const)
    builder.use(action, place, assignment, { kind: "expression", expression: left });
}

function destructure(builder: Builder, target: Expression, source: Place): void {
  const parts = partsOf(builder, target);
  if (!parts) {
    builder.consume(source, target, { kind: "implicit" });
    return builder.use("assign", lowerPlace(builder, target, true), target, { kind: "expression", expression: target });
  }
  for (const [part, step] of parts) {
    const type = builder.typeOf(part);
    destructure(builder, part, source.child(step, type));
  }
}

/** The targets inside the left of `(a, b) = ..`, each with the way to its value. A plain place has no such list. */
function partsOf(builder: Builder, target: Expression): (readonly [Expression, Step])[] | undefined {
  const type = builder.typeOf(target);
  const isRest = (part: Expression): boolean => part.kind === "range";
  const numbered = (parts: readonly Expression[], count: number): [Expression, Step][] =>
    positionsAround(parts, isRest, count).map(([part, index]) => [part, { kind: "field", name: String(index) }]);
  switch (target.kind) {
    case "underscore":
      return [];
    case "tuple":
      return numbered(target.elements, type.args.length);
    case "call":
      return numbered(target.arguments, type.kind === "adt" ? (variantsOf(type.item)[0]?.fields.length ?? 0) : 0);
    case "struct":
      return target.fields.map(({ name, value }) => [value, { kind: "field", name: name.text }]);
    case "array":
      return target.elements.flatMap((part, index) =>
        isRest(part) ? [] : [[part, { kind: "elements", start: index, end: index + 1 }] as const],
      );
    default:
      return undefined;
  }
}
