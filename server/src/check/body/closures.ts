import { CALL_TRAITS, callTraitName, type CallTrait } from "../../names/language-items";
import type { ExpressionOf } from "../../syntax/ast";
import { boundsOfObject, elaborate } from "../../types/clauses";
import { traitOf, type Predicate } from "../../types/predicates";
import { signatureOfPointer, type Signature } from "../../types/signatures";
import { closure, functionPointer, isGeneralVariable, UNKNOWN, type Type } from "../../types/types";
import type { BodyContext } from "./context";
import { checkAs } from "./expressions";
import { declarePatterns } from "./patterns";

export function checkClosure(
  context: BodyContext,
  expression: ExpressionOf<"closure">,
  expected: Type | undefined,
): Type {
  const { table, lowering, frame, diverges, inference } = context;
  const { parameters, body } = expression;
  const wanted = expected ? expectationsOf(context, expression, context.known(expected)) : {};
  const fitsCount = wanted.signature?.inputs.length === parameters.length;
  // The wrong number of parameters is reported through the bound. Until then their types cannot be inferred.
  if (wanted.signature && !fitsCount) context.taint();
  const hints = fitsCount ? wanted.signature : undefined;
  const chosen = (node: typeof expression.output, hint: Type | undefined): Type => {
    const written = node && lowering.underBinder(expression.binder, () => context.lowerType(node));
    if (written && hint) table.unify(written, hint);
    return written ?? hint ?? table.fresh();
  };
  const inputs = parameters.map(({ type }, index) => chosen(type, hints?.inputs[index]));
  const output = chosen(expression.output, hints?.output);
  const index = inference.closures.push({ expression, expectedKind: wanted.kind }) - 1;

  const returnReason = { kind: "return", isOpaque: false } as const;
  context.frame = { closure: expression, output, returnReason, targets: [], outer: frame };
  context.scoped(() => {
    declarePatterns(
      context,
      parameters.map(({ pattern }, index) => [pattern, inputs[index]]),
    );
    parameters.forEach(({ pattern, type }, index) =>
      context.places.push({ kind: "binding", of: "closure", span: pattern, annotation: type, types: [inputs[index]] }),
    );
    checkAs(context, body, output, returnReason);
  });
  context.frame = frame;
  context.diverges = diverges;
  return closure(context.item, index, functionPointer(inputs, output));
}

/** The signature and the call trait that the closure's surroundings ask for. */
function expectationsOf(
  context: BodyContext,
  expression: ExpressionOf<"closure">,
  expected: Type,
): { signature?: Signature; kind?: CallTrait } {
  if (expected.kind === "function") return { signature: signatureOfPointer(expected), kind: "Fn" };
  if (expected.kind === "unknown")
    return { signature: { inputs: expression.parameters.map(() => UNKNOWN), output: UNKNOWN } };
  const site = context.site(expression);
  const stated = isGeneralVariable(expected)
    ? elaborate(context.obligations.about(expected).map((predicate) => ({ predicate, site })))
    : [];
  const bounds: Predicate[] = (expected.kind === "dyn" ? boundsOfObject(expected) : stated).map(
    ({ predicate }) => predicate,
  );
  const kind = CALL_TRAITS.find((name) => bounds.some((bound) => callTraitName(traitOf(bound)) === name));
  for (const bound of bounds) {
    if (bound.kind !== "equals" || !callTraitName(traitOf(bound))) continue;
    const inputs = context.table.shallow(bound.projection.args[1]);
    if (inputs.kind !== "tuple") continue;
    const normalized = (type: Type): Type => context.normalize(type, expression);
    return { kind, signature: { inputs: inputs.args.map(normalized), output: normalized(bound.type) } };
  }
  return { kind };
}
