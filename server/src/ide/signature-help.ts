// The signature of the call whose arguments are being typed, with the types that are known so far.
import { inferBody } from "../check/body/infer-body";
import type { Inference } from "../check/body/inference";
import { bodyOf, headerOf } from "../names/item-tree";
import { headerSite, type Item, type Module } from "../names/items";
import { callTraitName, languageType } from "../names/language-items";
import type { Expression, ExpressionOf, Span } from "../syntax/ast";
import { nodesAt } from "../syntax/walk";
import { genericsOf } from "../types/generics";
import { print } from "../types/print";
import { signatureOf, signatureOfItemType, signatureOfPointer, type Signature } from "../types/signatures";
import { Contains, isGeneralVariable, projection, substitute, UNIT, type Type } from "../types/types";
import { openBrackets, tokenizeAround } from "./brackets";
import { documentationOf } from "./hover/definitions";
import { normalizeIn } from "./hover/types";
import { siteAt, textAt } from "./locations";

export interface SignatureHelp {
  readonly label: string;
  /** Where each parameter is in the label. */
  readonly parameters: readonly Span[];
  readonly active: number;
  readonly documentation?: string;
}

type Call = ExpressionOf<"call" | "methodCall">;

/** What is called, in pieces of source text. */
interface Callable {
  readonly name: string;
  /** The `self` of a method call, for which no argument is typed. */
  readonly receiver?: string;
  readonly parameters: readonly string[];
  readonly output: Type;
  readonly documentation?: string;
}

export function signatureHelpAt(module: Module, offset: number): SignatureHelp | undefined {
  // An unclosed call ends before the cursor in the tree, so it is found by its `(`.
  const before = tokenizeAround(module, offset).tokens.filter(({ start }) => start < offset);
  for (const index of openBrackets(before)) {
    const opener = before[index];
    if (opener.kind === "{") return undefined;
    const site = siteAt(module, opener.start);
    const inference = site?.unit === "body" ? inferBody(site.item) : undefined;
    if (!site || !inference) return undefined;
    const call = (nodesAt(bodyOf(site.item) ?? {}, site.start) as Expression[]).find((node) => opens(node, site.start));
    if (!call) continue;
    const base = opener.start - site.start;
    // A comma inside an argument, as in `|a, b|`, separates nothing.
    const commas = before
      .slice(index)
      .filter(({ kind, start }) => kind === "," && !call.arguments.some((argument) => holds(argument, start - base)));
    const callable = callableOf(site.item, call, inference);
    return callable && laidOut(callable, commas.length);
  }
  return undefined;
}

/** Whether the bracket at `offset` is the one around this call's arguments. */
function opens(node: Expression, offset: number): node is Call {
  if (node.kind !== "call" && node.kind !== "methodCall") return false;
  const { end } = node.kind === "call" ? node.callee : node.method;
  return end <= offset && node.arguments.every(({ start }) => offset < start);
}

function holds({ start, end }: Span, offset: number): boolean {
  return start <= offset && offset < end;
}

function callableOf(viewer: Item, call: Call, { types, callees }: Inference): Callable | undefined {
  const unnamed = (name: string, { inputs, output }: Signature): Callable => ({
    name,
    parameters: inputs.map(print.type),
    output,
  });
  const callee = callees.get(call);
  if (call.kind === "methodCall") return callee && ofFunction(viewer, callee.item, callee.args, true);
  const type = types.get(call.callee);
  if (type?.kind === "functionItem") {
    const { item, name } = type;
    return (
      ofFunction(viewer, item, type.args, false) ??
      unnamed(name, signatureOfItemType({ ...type, args: knownArguments(item, type.args) }))
    );
  }
  if (type?.kind === "function") return unnamed("fn", signatureOfPointer(type));
  if (type?.kind === "closure") return unnamed(type.name, signatureOfPointer(type.args[0]));
  const trait = callTraitName(callee?.item);
  if (!callee || !trait) return undefined;
  const output = normalizeIn(viewer, projection(languageType("FnOnce", "Output"), callee.args)).value;
  return unnamed(trait, { inputs: callee.args[1].args, output });
}

function ofFunction(viewer: Item, item: Item, args: readonly Type[], isMethodCall: boolean): Callable | undefined {
  if (item.kind !== "function") return undefined;
  const { receiver, parameters } = headerOf(item);
  const { inputs, output } = signatureOf(item);
  const known = knownArguments(item, args);
  const instantiated = (declared: Type): Type => {
    const type = substitute(declared, known);
    const { value } = normalizeIn(viewer, type);
    return isOpen(value) ? type : value;
  };
  const written = (span: Span): string => textAt(headerSite(item, span));
  const self = receiver && written(receiver);
  const typed = parameters.map(
    ({ pattern }, index) => `${written(pattern)}: ${print.type(instantiated(inputs[index + (receiver ? 1 : 0)]))}`,
  );
  return {
    name: `fn ${item.name}`,
    receiver: isMethodCall ? self : undefined,
    parameters: self && !isMethodCall ? [self, ...typed] : typed,
    output: instantiated(output),
    documentation: documentationOf(item),
  };
}

/** A generic parameter that nothing has decided yet keeps its name. */
function knownArguments(item: Item, args: readonly Type[]): Type[] {
  return genericsOf(item).all.map(({ type }, index) =>
    index < args.length && !isOpen(args[index]) ? args[index] : type,
  );
}

function isOpen(type: Type): boolean {
  return isGeneralVariable(type) || (type.flags & Contains.unknown) !== 0;
}

function laidOut({ name, receiver, parameters, output, documentation }: Callable, active: number): SignatureHelp {
  let label = `${name}(${receiver ?? ""}`;
  const spans = parameters.map((parameter, index) => {
    label += (index > 0 || receiver ? ", " : "") + parameter;
    return { start: label.length - parameter.length, end: label.length };
  });
  label += output === UNIT ? ")" : `) -> ${print.type(output)}`;
  return { label, parameters: spans, active, documentation };
}
