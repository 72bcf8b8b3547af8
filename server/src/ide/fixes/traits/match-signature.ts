// Makes an impl's method and its trait's declaration agree.
import { inferBody } from "../../../check/body/infer-body";
import { bodyOf, declarationSite, headerOf } from "../../../names/item-tree";
import { bodySite, headerSite, STD, traitOfMember, type Item } from "../../../names/items";
import { associatedValue } from "../../../names/members";
import { scopeAround } from "../../../names/scopes";
import { checkBody } from "../../../passes/check-body";
import { isPlainlySized } from "../../../solver/builtins";
import { changeBetween } from "../../../syntax/text-change";
import { genericsOf } from "../../../types/generics";
import { writtenImplsOf } from "../../../types/impls";
import { signatureOf, traitReferenceOfImpl } from "../../../types/signatures";
import { STR, type Type } from "../../../types/types";
import { textAt } from "../../locations";
import type { TextEdit } from "../../results";
import { isStd } from "../expressions/value";
import { forKind, insert, replace, type Remedy } from "../remedy";
import { returnedValues } from "../signatures/returned-values";
import { isSoundAfter } from "../signatures/stand-in-check";
import { memberHeader } from "./member-stubs";
import { referent } from "./recipes/recipe";

export const matchSignature = forKind("memberMismatch", ({ member, declared, difference }) => {
  const borrows =
    difference.kind === "type" && difference.part === "output"
      ? borrowResults(member, difference.expected, difference.found)
      : [];
  const writes = writeResults(member, declared);
  const deed = writes.length > 0 ? ", and `write!` the text" : borrows.length > 0 ? ", and borrow the result" : "";
  return signatureFromTrait(member, declared).map(({ title, edits: header }) => {
    const edits = [...header, ...borrows, ...writes];
    return {
      title: title + deed,
      edits,
      isConfirmed: onlyAddsParameters(member, declared, edits) || isSoundAfter(member, edits),
    };
  });
});

/**
 * A parameter that is added to a trait's method is lacking in each impl, and checking each body again would be slow. One that
 * a sound body never names, and that brings no lifetime and no doubt about its size, cannot break it.
 */
function onlyAddsParameters(member: Item, declared: Item, edits: readonly TextEdit[]): boolean {
  if (member.kind !== "function" || declared.kind !== "function" || edits.length !== 1) return false;
  const [old, { text }] = [textAt(declarationSite(member)), edits[0]];
  const { start, end } = changeBetween(old, text);
  const inserted = text.slice(start, start + text.length - old.length);
  const added = signatureOf(declared).inputs.slice(signatureOf(member).inputs.length);
  const body = bodyOf(member);
  const bodyText = body && textAt(bodySite(member, body.value));
  return (
    start === end &&
    old[start] === ")" &&
    added.length > 0 &&
    added.every((type) => type.flags === 0 && isPlainlySized(type)) &&
    /^(?:, \w+: [^,]+)+$/.test(inserted) &&
    [...inserted.matchAll(/, (\w+):/g)].every(
      ([, name]) => !old.includes(name) && bodyText?.includes(name) === false,
    ) &&
    checkBody(member).length === 0
  );
}

/** Where the body needs its `&mut self` or its `self`, it is the trait that has to change, with its other impls. */
export const matchDeclaration = forKind("memberMismatch", ({ member, declared, difference }) => {
  const trait = traitOfMember(declared);
  const receiver = member.kind === "function" ? headerOf(member).receiver : undefined;
  if (difference.kind !== "type" || difference.part !== "receiver" || !receiver || !trait || trait.crate === STD)
    return [];
  const text = textAt(headerSite(member, receiver)).replace(/^mut\s+/, "");
  const others = writtenImplsOf(trait.crate, trait).flatMap(({ item }) =>
    item.kind === "impl" && item !== member.parent ? (associatedValue(item, member.name) ?? []) : [],
  );
  const edits = [declared, ...others].flatMap((method) => {
    const old = method.kind === "function" ? headerOf(method).receiver : undefined;
    return old ? replace(headerSite(method, old), old, text) : [];
  });
  return [{ title: `Take \`${text}\` in the trait too`, edits, standing: "lastResort" }];
});

export function signatureFromTrait(member: Item, declared: Item): Remedy[] {
  const impl = member.parent;
  const reference = impl?.kind === "impl" ? traitReferenceOfImpl(impl) : undefined;
  if (!impl || !reference) return [];
  const context = {
    reference,
    scope: scopeAround(impl),
    takenNames: genericsOf(impl).all.map(({ name }) => name),
    values: new Map(),
  };
  const site = declarationSite(member);
  const header = headerOf(member);
  if (header.kind === "type") return [];
  // The body uses the learner's names for the parameters, so those stay.
  const names = header.kind === "function" ? header.parameters.map(({ pattern }) => textAt(site, pattern)) : [];
  const edits = [replace(site, site, memberHeader(declared, context, names))];
  return [{ title: `Match the trait's declaration of \`${member.name}\``, edits }];
}

/** The trait wants a reference to what the method returns. A clone that was made to return it is then needless. */
function borrowResults(method: Item, expected: Type, found: Type): TextEdit[] {
  const body = bodyOf(method);
  if (!body || expected.kind !== "reference" || found.kind === "reference") return [];
  const borrow = expected.mutable ? "&mut " : "&";
  return returnedValues(body.value).flatMap((value) => {
    const site = bodySite(method, value);
    const isCopy = value.kind === "methodCall" && ["clone", "to_owned", "to_string"].includes(value.method.name.text);
    const place = isCopy ? value.receiver : value;
    if (place.kind === "unary" && place.operator === "*" && !isCopy)
      return replace(site, { start: place.start, end: place.operand.start }, "");
    const isBorrowed = inferBody(method)?.types.get(place)?.kind === "reference";
    if (!isBorrowed && !["field", "index", "literal"].includes(place.kind)) return [];
    return [
      ...(isBorrowed ? [] : [insert(site, place.start, borrow)]),
      ...(isCopy ? [replace(site, { start: place.end, end: value.end }, "")] : []),
    ];
  });
}

/** An `fmt` that returns its text has to write it to the formatter. */
function writeResults(method: Item, declared: Item): TextEdit[] {
  const [body, inference] = [bodyOf(method), inferBody(method)];
  if (!body || method.kind !== "function" || declared.crate !== STD || declared.name !== "fmt") return [];
  if (!isStd(signatureOf(method).output, "String") && referent(signatureOf(method).output) !== STR) return [];
  const parameter = headerOf(method).parameters.at(0);
  const formatter = parameter ? textAt(headerSite(method, parameter.pattern)) : "f";
  return returnedValues(body.value).flatMap((value) => {
    const site = bodySite(method, value);
    const [template] = value.kind === "macro" && value.input.kind === "list" ? value.input.elements : [];
    if (template && inference?.macros.get(value) === "format")
      return [replace(site, { start: value.start, end: template.start }, `write!(${formatter}, `)];
    return [insert(site, value.start, `write!(${formatter}, "{}", `), insert(site, value.end, ")")];
  });
}
