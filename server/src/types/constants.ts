// Array lengths and const arguments: literals, const parameters, and arithmetic on literals and `const` items.
import { VariantDefinition } from "../names/definitions";
import { bodyOf, childrenOf, headerOf } from "../names/item-tree";
import { ImplItem, STD, type ItemOf } from "../names/items";
import { associatedValue } from "../names/members";
import { resolvePath } from "../names/paths";
import { query } from "../query/query";
import type { ArithmeticOperator, Expression, Literal, Path } from "../syntax/ast";
import { lowerPathPrefix, resolvePathStart } from "./lower-paths";
import { Lowering } from "./lowering";
import { selfTypeOfImpl, typeOfValueItem } from "./signatures";
import { BOOL, CHAR, constant, isInteger, isSignedInteger, UNKNOWN, USIZE, type Type } from "./types";

export function lowerConstant(lowering: Lowering, expression: Expression, expected: Type = USIZE): Type {
  const wrongType = (): Type => lowering.report({ kind: "constantOfWrongType", span: expression, expected });
  const unsupported = (): Type =>
    lowering.report({ kind: "unsupported", span: expression, construct: "constantExpression" });
  switch (expression.kind) {
    case "underscore":
      return lowering.inferred(expression);
    case "parenthesized":
      return lowerConstant(lowering, expression.inner, expected);
    case "block":
      return expression.tail && expression.statements.length === 0
        ? lowerConstant(lowering, expression.tail, expected)
        : unsupported();
    case "literal":
      if (!literalFits(expression, expected)) return wrongType();
      if (expression.form === "byte")
        return expression.text.length === "b'a'".length ? constant(expression.text.charCodeAt(2)) : unsupported();
      return constant(expression.form === "integer" ? integerValue(expression) : expression.text);
    case "path":
      return constantNamed(lowering, expression.path, expected) ?? unsupported();
    case "unary": {
      const operand = lowerConstant(lowering, expression.operand, expected);
      const value = expression.operator === "-" ? integerIn(operand) : undefined;
      return value !== undefined ? constant(-value) : operand === UNKNOWN ? UNKNOWN : unsupported();
    }
    case "binary": {
      const operate = OPERATIONS[expression.operator as ArithmeticOperator];
      if (!operate) return unsupported();
      const isShift = expression.operator === "<<" || expression.operator === ">>";
      const operands = [
        lowerConstant(lowering, expression.left, expected),
        lowerConstant(lowering, expression.right, isShift ? UNKNOWN : expected),
      ];
      if (operands.includes(UNKNOWN)) return UNKNOWN;
      const [left, right] = operands.map(integerIn);
      const value = left !== undefined && right !== undefined ? operate(left, right) : undefined;
      return value === undefined ? unsupported() : constant(value);
    }
    case "cast": {
      const operand = lowerConstant(lowering, expression.operand, UNKNOWN);
      const value = integerIn(operand);
      // A value this small survives every cast.
      return operand === UNKNOWN || (value !== undefined && value >= 0n && (value < 128n || expected === USIZE))
        ? operand
        : unsupported();
    }
    case "error":
      return UNKNOWN;
    default:
      return unsupported();
  }
}

export function integerValue({ text }: Literal): bigint {
  const digits = text.replaceAll("_", "");
  return /^(\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+)$/.test(digits) ? BigInt(digits) : 0n;
}

export function integerIn(type: Type): bigint | undefined {
  return type.kind === "constant" && /^-?\d+$/.test(type.name) ? BigInt(type.name) : undefined;
}

/** The value of a `const` item, where it is simple enough to compute. */
export const valueOfConst = query(
  "valueOfConst",
  (item: ItemOf<"const">): Type | undefined => {
    const body = item.crate === STD ? undefined : bodyOf(item);
    const value = body && lowerConstant(new Lowering(item), body.value, typeOfValueItem(item));
    return value?.kind === "constant" ? value : undefined;
  },
  { onCycle: () => undefined },
);

const MAX_SHIFT = 128n;
const OPERATIONS: Record<ArithmeticOperator, (left: bigint, right: bigint) => bigint | undefined> = {
  "+": (left, right) => left + right,
  "-": (left, right) => left - right,
  "*": (left, right) => BigInt.asIntN(256, left * right),
  "/": (left, right) => (right === 0n ? undefined : left / right),
  "%": (left, right) => (right === 0n ? undefined : left % right),
  "&": (left, right) => left & right,
  "|": (left, right) => left | right,
  "^": (left, right) => left ^ right,
  "<<": (left, right) => (right < MAX_SHIFT ? left << right : undefined),
  ">>": (left, right) => (right >= 0n ? left >> right : undefined),
};

function literalFits({ form, suffix }: Literal, expected: Type): boolean {
  if (expected.kind !== "primitive") return true;
  if (form === "integer") return isInteger(expected) && (!suffix || suffix === expected.name);
  return (form === "bool" && expected === BOOL) || (form === "char" && expected === CHAR) || form === "byte";
}

function constantNamed(lowering: Lowering, path: Path, expected: Type): Type | undefined {
  const names = path.segments.map((segment) => segment.name);
  const [first] = names;
  if (path.qualifier) return undefined;
  if (names.length === 1) {
    const info = lowering.genericParameter(first.text);
    if (info?.sort === "const") return info.type;
    if (info) return lowering.report({ kind: "genericArgumentSort", span: path, expected: "const" });
    if (lowering.isLocalVariable?.(first.text))
      return lowering.report({ kind: "nonConstantLength", span: path, name: first.text });
    if (lowering.isOuterParameter(first.text))
      return lowering.report({ kind: "outerGenericParameter", span: first, name: first.text });
  } else if (lowering.genericParameter(first.text)) {
    return undefined;
  } else if (resolvePath(lowering.scope, names, "value").definitions.length < names.length) {
    return associatedConstant(lowering, path);
  }
  const { definitions, problem } = resolvePath(lowering.scope, names, "value");
  const definition = definitions[definitions.length - 1];
  if (problem?.kind === "wrongKindOfName")
    return lowering.report({ kind: "genericArgumentSort", span: path, expected: "const" });
  if (definition.kind === "unknown") return lowering.report(problem);
  // Only a cast, which expects no type, turns a variant into a number.
  if (definition.kind === "variant" && expected === UNKNOWN) return discriminantOf(definition);
  if (definition.kind !== "const") return undefined;
  lowering.listener?.mention({ span: names[names.length - 1], definition });
  const actual = typeOfValueItem(definition);
  const fits = actual === expected || actual === UNKNOWN || expected === UNKNOWN;
  return fits ? valueOfConst(definition) : lowering.report({ kind: "constantOfWrongType", span: path, expected });
}

/** `Type::NAME`, where an impl without generic parameters or a number type gives it. */
function associatedConstant(lowering: Lowering, path: Path): Type | undefined {
  const { text: name } = path.segments[path.segments.length - 1].name;
  const quiet = new Lowering(lowering.item);
  quiet.scope = lowering.scope;
  const owner = lowerPathPrefix(quiet, path, resolvePathStart(quiet, path, "value"), path.segments.length - 1, false);
  if (owner.kind === "primitive" && isInteger(owner)) {
    const bits = BigInt(Number(owner.name.slice(1)) || POINTER_BITS);
    const max = (1n << (isSignedInteger(owner) ? bits - 1n : bits)) - 1n;
    const value = new Map([
      ["BITS", bits],
      ["MAX", max],
      ["MIN", isSignedInteger(owner) ? -max - 1n : 0n],
    ]).get(name);
    return value === undefined ? undefined : constant(value);
  }
  if (owner.kind !== "adt" || owner.args.length > 0 || !owner.item.parent) return undefined;
  // The impl index needs every impl's self type, and this may be inside one.
  const impls = childrenOf(owner.item.parent).filter(
    (item): item is ImplItem => item.kind === "impl" && !headerOf(item).trait,
  );
  const member = impls
    .map((impl) => associatedValue(impl, name))
    .find((member) => member && selfTypeOfImpl(member.parent as ImplItem) === owner);
  if (member) lowering.listener?.mention({ span: path.segments[path.segments.length - 1].name, definition: member });
  return member?.kind === "const" ? valueOfConst(member) : undefined;
}

const POINTER_BITS = 64;

function discriminantOf({ owner, name }: VariantDefinition): Type | undefined {
  const { variants } = headerOf(owner);
  const index = variants.findIndex((variant) => variant.name.text === name);
  return variants.slice(0, index + 1).some((variant) => variant.discriminant) ? undefined : constant(index);
}
