// A pattern first tests its place, and only if it fits moves or borrows the parts that its variables name.
import type { Expression, Pattern, PatternOf } from "../../syntax/ast";
import { integerIn } from "../../types/constants";
import { variantsOf } from "../../types/signatures";
import type { Local } from "../body/inference";
import { fieldPatternsOf, isRestPattern, positionsAround, subpatternsOf } from "../exhaustiveness/positions";
import type { Builder } from "./builder";
import { isCaptured } from "./captures";
import type { Subject } from "./graph";
import { lowerPlace } from "./lower-places";
import type { Place } from "./places";

export interface Scrutinee extends Subject {
  readonly place: Place;
}

export function lowerScrutinee(builder: Builder, expression: Expression, patterns: readonly Pattern[]): Scrutinee {
  const place = lowerPlace(builder, expression, patterns.some(hasRefMut));
  if (isCaptured(place, builder.graph.closure)) builder.graph.mentions.push({ place, span: expression });
  return { place, site: builder.site(expression), expression };
}

export function matchPattern(builder: Builder, pattern: Pattern, scrutinee: Scrutinee): void {
  testPattern(builder, pattern, scrutinee);
  bindPattern(builder, pattern, scrutinee);
}

export function testPattern(builder: Builder, pattern: Pattern, scrutinee: Scrutinee, start = scrutinee.place): void {
  const place = peeled(builder, pattern, start);
  if (looksAtValue(builder, pattern, place)) {
    const isPlainValue = place.type.kind === "primitive";
    builder.use(isPlainValue ? "copy" : "inspect", place, isPlainValue ? pattern : scrutinee.site);
  }
  for (const [part, partPlace] of partsOf(builder, pattern, place)) testPattern(builder, part, scrutinee, partPlace);
}

export function bindPattern(builder: Builder, pattern: Pattern, subject: Scrutinee, start = subject.place): void {
  const { graph } = builder;
  const place = peeled(builder, pattern, start);
  if (pattern.kind === "or") {
    const before = graph.current;
    const ends = pattern.alternatives.map((alternative) => {
      graph.continueFrom([before]);
      bindPattern(builder, alternative, subject, place);
      return graph.current;
    });
    return void graph.continueFrom(ends);
  }
  // In `whole @ Some(part)` the part is copied before the whole is moved.
  for (const [part, partPlace] of partsOf(builder, pattern, place)) bindPattern(builder, part, subject, partPlace);
  const binding = builder.inference.bindings.get(pattern);
  if (!binding || pattern.kind !== "binding") return;
  const origin = { kind: "binding", pattern, subject } as const;
  const span = subject.expression && start === subject.place && binding.mode === "move" ? subject.site : pattern;
  if (binding.mode === "move") builder.consume(place, span, origin);
  else builder.use(binding.mode === "reference" ? "borrow" : "borrowMutably", place, span, origin);
  builder.use("bind", builder.variable(binding.local), pattern, origin);
}

export function variablesOf(builder: Builder, pattern: Pattern): Local[] {
  const own = builder.inference.bindings.get(pattern)?.local;
  return [...(own ? [own] : []), ...subpatternsOf(pattern).flatMap((part) => variablesOf(builder, part))];
}

function hasRefMut(pattern: Pattern): boolean {
  return (
    (pattern.kind === "binding" && pattern.byReference && pattern.mutable) || subpatternsOf(pattern).some(hasRefMut)
  );
}

function peeled(builder: Builder, pattern: Pattern, place: Place): Place {
  return builder.inference.peeledReferences.get(pattern)?.reduce((outer) => outer.deref(), place) ?? place;
}

function looksAtValue(builder: Builder, pattern: Pattern, { type }: Place): boolean {
  if (pattern.kind === "literal" || pattern.kind === "range") return true;
  if (pattern.kind === "slice")
    return type.kind === "slice" && !(pattern.elements.length === 1 && isRestPattern(pattern.elements[0]));
  const meaning = builder.inference.meanings.get(pattern);
  return meaning !== undefined && (meaning.kind !== "constructor" || variantsOf(meaning.variant.owner).length > 1);
}

function partsOf(builder: Builder, pattern: Pattern, place: Place): (readonly [Pattern, Place])[] {
  switch (pattern.kind) {
    case "reference":
      return [[pattern.target, place.deref()]];
    case "tuple":
      return positionsAround(pattern.elements, isRestPattern, place.type.args.length).map(([part, index]) => [
        part,
        place.child({ kind: "field", name: String(index) }, builder.typeOf(part)),
      ]);
    case "tupleStruct":
    case "struct": {
      const meaning = builder.inference.meanings.get(pattern);
      if (meaning?.kind !== "constructor") return [];
      const { variant } = meaning;
      return fieldPatternsOf(pattern, variant).map(([part, index]) => [
        part,
        place.child({ kind: "field", name: variant.fields[index].name, variant }, builder.typeOf(part)),
      ]);
    }
    case "slice":
      return elementsOf(builder, pattern, place);
    default:
      return subpatternsOf(pattern).map((part) => [part, place]);
  }
}

function elementsOf(builder: Builder, { elements }: PatternOf<"slice">, place: Place): [Pattern, Place][] {
  // Where the length is not known, the elements after a `..` get negative positions, which count from the end.
  const length = Number((place.type.kind === "array" ? integerIn(place.type.args[1]) : undefined) ?? 0);
  const rest = elements.findIndex(isRestPattern);
  return elements.map((part, index) => {
    const fromEnd = length - (elements.length - index);
    const start = rest >= 0 && index > rest ? fromEnd : index;
    const end = index === rest ? fromEnd + 1 : start + 1;
    return [part, place.child({ kind: "elements", start, end, isRest: index === rest }, builder.typeOf(part))];
  });
}
