// Every operator is a call of its trait's method. Numbers get extra help, since their impls alone would be ambiguous.
import { languageMethod, languageTrait, languageType, type LanguageTrait } from "../../names/language-items";
import { associatedType } from "../../names/members";
import type { ArithmeticOperator, ComparisonOperator, Expression, ExpressionOf, Span } from "../../syntax/ast";
import { implementsTrait, type TraitReference } from "../../types/predicates";
import { BOOL, CHAR, isFloat, isInteger, isNumber, projection, UNIT, UNKNOWN, type Type } from "../../types/types";
import type { BodyContext } from "./context";
import { checkAs, checkExpression, recordType, type Expectation } from "./expressions";
import { isPlace } from "./places";
import type { BodyProblem } from "./problems";

const ARITHMETIC = {
  "+": "Add",
  "-": "Sub",
  "*": "Mul",
  "/": "Div",
  "%": "Rem",
  "&": "BitAnd",
  "|": "BitOr",
  "^": "BitXor",
  "<<": "Shl",
  ">>": "Shr",
} as const satisfies Record<ArithmeticOperator, LanguageTrait>;

const COMPARISONS: Record<ComparisonOperator, string> = {
  "==": "eq",
  "!=": "ne",
  "<": "lt",
  "<=": "le",
  ">": "gt",
  ">=": "ge",
};

type Binary = ExpressionOf<"binary" | "compoundAssign">;

export function checkBinary(context: BodyContext, expression: Binary): Type {
  // A long sum leans to the left. Walking down that side in a loop keeps it off the call stack.
  const spine = [expression];
  for (let { left } = expression; left.kind === "binary"; left = left.left) spine.push(left);
  const innermost = spine[spine.length - 1];
  const isLogical = innermost.operator === "&&" || innermost.operator === "||";
  let type = checkExpression(
    context,
    innermost.left,
    isLogical ? { type: BOOL, reason: { kind: "operand" } } : undefined,
  );
  for (const node of spine.reverse()) type = recordType(context, node, applyBinary(context, node, type));
  return type;
}

export function checkUnary(
  context: BodyContext,
  expression: ExpressionOf<"unary">,
  expected: Expectation | undefined,
): Type {
  const { operator, operand } = expression;
  const hint = expected && isNumber(context.table.shallow(expected.type)) ? expected : undefined;
  const type = context.demandKnown(checkExpression(context, operand, hint), operand);
  if (type.kind === "unknown") return type;
  const trait = operator === "-" ? "Neg" : "Not";
  const reference = implementsTrait(languageTrait(trait), [type]);
  if (!context.solver.mayHold(reference)) return reportNoOperator(context, expression, operator, "unary", reference);
  callOperator(context, expression, reference, trait, trait.toLowerCase(), operator, expression);
  const output = context.normalize(projection(languageType(trait, "Output"), [type]), expression);
  if (isNumber(type)) context.table.unify(output, type);
  return output;
}

/** Reports a missing impl, and gives a variable in which the surroundings can say what its output should be. */
export function reportNoOperator(
  context: BodyContext,
  span: Span,
  operator: string,
  form: Extract<BodyProblem, { kind: "noOperator" }>["form"],
  reference: TraitReference,
): Type {
  if (reference.args.some((arg) => context.hasUnknown(arg))) return UNKNOWN;
  const output = context.table.fresh();
  const proof = context.table.probe(() => context.explainer().prove(reference));
  context.report({ kind: "noOperator", span, operator, form, reference, output, proof });
  return output;
}

/** Requires the comparison that `==`, `assert_eq!` and their kin make. The right operand is checked by `checkRight`. */
export function compare(
  context: BodyContext,
  expression: Expression,
  operator: ComparisonOperator,
  span: Span,
  left: Type,
  checkRight: (type: Type) => void,
): void {
  const trait = operator === "==" || operator === "!=" ? "PartialEq" : "PartialOrd";
  const { right = UNKNOWN } = applyOperator(
    context,
    expression,
    { trait, method: COMPARISONS[operator], operator, span, form: "binary" },
    left,
    checkRight,
  );
  const [leftValue, rightValue] = [left, right].map((type) => withoutReference(context, type));
  if (isScalar(leftValue) && isScalar(rightValue)) {
    const culprit = expression.kind === "binary" ? expression.right : expression;
    context.demandEqual(leftValue, rightValue, culprit, { kind: "operand" });
  }
}

function applyBinary(context: BodyContext, expression: Binary, left: Type): Type {
  const { operator, operatorSpan: span } = expression;
  const checkRight = (type: Type): void => checkAs(context, expression.right, type, { kind: "operand" });
  if (operator === "&&" || operator === "||") {
    if (left.kind !== "never") context.demandEqual(BOOL, left, expression.left, { kind: "operand" });
    const { diverges } = context;
    checkRight(BOOL);
    context.diverges = diverges;
    return BOOL;
  }
  const leftType = left.kind === "never" ? context.table.fresh() : left;
  if (operator in COMPARISONS) {
    compare(context, expression, operator as ComparisonOperator, span, leftType, checkRight);
    return BOOL;
  }

  const name = ARITHMETIC[operator as ArithmeticOperator];
  const assigns = expression.kind === "compoundAssign";
  const call: OperatorCall = assigns
    ? { trait: `${name}Assign`, method: `${name.toLowerCase()}_assign`, operator: `${operator}=`, span, form: "assign" }
    : { trait: name, method: name.toLowerCase(), operator, span, form: "binary" };
  const { right, output } = applyOperator(context, expression, call, leftType, checkRight);
  if (!right) return assigns ? UNIT : output;
  if (assigns && !isPlace(context, expression.left)) context.report({ kind: "invalidAssignee", span, compound: true });

  const [leftValue, rightValue] = [leftType, right].map((type) => withoutReference(context, type));
  const isShift = operator === "<<" || operator === ">>";
  const areAlike = [isInteger, isFloat].some((test) => test(leftValue) && test(rightValue));
  if (!areAlike) return output;
  if (!isShift) context.demandEqual(leftValue, rightValue, expression.right, { kind: "operand" }, expression.right);
  if (assigns) return UNIT;
  context.table.unify(output, leftValue);
  return leftValue;
}

interface OperatorCall {
  readonly trait: LanguageTrait;
  readonly method: string;
  readonly operator: string;
  readonly span: Span;
  readonly form: "binary" | "assign";
}

interface Application {
  /** The right operand's type. There is none where the left operand has no such operator. */
  readonly right?: Type;
  readonly output: Type;
}

function applyOperator(
  context: BodyContext,
  expression: Expression,
  call: OperatorCall,
  left: Type,
  checkRight: (type: Type) => void,
): Application {
  const right = context.table.fresh();
  const reference = implementsTrait(languageTrait(call.trait), [context.known(left), right]);
  // The impl is looked for before the right operand is seen. If there is only one, it says what that operand must be.
  const exists = context.solver.mayHold(reference);
  let output = UNIT;
  if (exists) {
    const member = associatedType(reference.trait, "Output");
    if (member)
      output = context.normalize(projection(member, reference.args), call.span, {
        kind: "operator",
        operator: call.operator,
      });
    callOperator(context, expression, reference, call.trait, call.method, call.operator, call.span);
    context.obligations.solve();
  }
  checkRight(right);
  if (context.hasUnknown(left)) return { output: UNKNOWN };
  return exists
    ? { right: context.known(right), output }
    : { output: reportNoOperator(context, call.span, call.operator, call.form, reference) };
}

function callOperator(
  context: BodyContext,
  expression: Expression,
  reference: TraitReference,
  trait: LanguageTrait,
  method: string,
  operator: string,
  span: Span,
): void {
  context.require(reference, span, { kind: "operator", operator });
  context.inference.callees.set(expression, { item: languageMethod(trait, method), args: reference.args });
}

function withoutReference(context: BodyContext, type: Type): Type {
  const known = context.table.shallow(type);
  return known.kind === "reference" && !known.mutable ? context.table.shallow(known.args[0]) : known;
}

function isScalar(type: Type): boolean {
  return isNumber(type) || type === BOOL || type === CHAR;
}
