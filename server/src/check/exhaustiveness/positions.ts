// Which part of a value each part of a pattern stands for.
import type { Pattern, PatternOf } from "../../syntax/ast";
import type { Variant } from "../../types/signatures";

/** Each part with its index among `count` values. The parts after a `..` count from the end. */
export function positionsAround<Part>(
  parts: readonly Part[],
  isRest: (part: Part) => boolean,
  count: number,
): [Part, number][] {
  const rest = parts.findIndex(isRest);
  return parts.flatMap((part, index): [Part, number][] =>
    index === rest ? [] : [[part, rest >= 0 && index > rest ? count - (parts.length - index) : index]],
  );
}

/** Each pattern of a field, with the field's index. */
export function fieldPatternsOf(
  pattern: PatternOf<"tupleStruct" | "struct">,
  { fields }: Variant,
): [Pattern, number][] {
  return pattern.kind === "tupleStruct"
    ? positionsAround(pattern.elements, isRestPattern, fields.length)
    : pattern.fields.map((field) => [field.pattern, fields.findIndex(({ name }) => name === field.name.text)]);
}

/** `..` or `name @ ..`. */
export function isRestPattern(pattern: Pattern): boolean {
  return pattern.kind === "rest" || (pattern.kind === "binding" && pattern.subpattern?.kind === "rest");
}

export function subpatternsOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case "binding":
      return pattern.subpattern ? [pattern.subpattern] : [];
    case "tupleStruct":
    case "tuple":
    case "slice":
      return pattern.elements;
    case "struct":
      return pattern.fields.map((field) => field.pattern);
    case "reference":
      return [pattern.target];
    case "or":
      return pattern.alternatives;
    default:
      return [];
  }
}
