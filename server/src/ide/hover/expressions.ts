// Hover on a variable, a call or an operator: its type, and the derefs, impls and projections that produced it.
import type { InferredBody } from "../../check/body/infer-body";
import type { Adjustment, Callee, Local } from "../../check/body/inference";
import { say, type Detail } from "../../explain/explanation";
import { normalizationSteps, proofSteps } from "../../explain/proofs";
import { bodyOf, headerOf } from "../../names/item-tree";
import { traitOfMember, type Item, type Site } from "../../names/items";
import { isLanguageItem, languageTrait, languageType, outputOfCallTrait } from "../../names/language-items";
import { environmentOf } from "../../solver/environment";
import { Inquiry } from "../../solver/implementers";
import type { Expression, ExpressionOf, Pattern, Span, Statement } from "../../syntax/ast";
import { nodesAt } from "../../syntax/walk";
import { genericsOf } from "../../types/generics";
import { implementsTrait, traitOf } from "../../types/predicates";
import { print } from "../../types/print";
import { signatureOf, signatureOfItemType, typeOfValueItem } from "../../types/signatures";
import { Contains, projection, substitute, UNIT, type Type } from "../../types/types";
import { printingsOf } from "../trait-uses";
import { notesOnBorrowExpression, notesOnHeldBorrows } from "./borrows";
import { withClosureKinds } from "./closure-kinds";
import type { HoverContent } from "./content";
import { documentationOf } from "./definitions";
import { noteOnDispatch } from "./dispatch";
import { describeFailedOperator, typeErrorsOf, unmetNeedsOfCall } from "./failures";
import { describeFormatting, printingSteps } from "./formats";
import { notesOnFuture } from "./futures";
import { covers, type Described } from "./hover";
import { notesOnClosure } from "./lifetimes/closures";
import { notesOnLifetimes } from "./lifetimes/notes";
import { describeMissingMember } from "./missing-members";
import { signatureOfUse } from "./signatures";
import { describeNormalization, normalizeIn, noteOnRigid } from "./types";

export function describeInBody(site: Site, body: InferredBody): Described | undefined {
  const { item, unit } = site;
  const nodes = nodesAt((unit === "body" ? bodyOf(item) : headerOf(item)) ?? {}, site.start);
  const describer = new Describer(item, body);
  for (const node of nodes) {
    const local = body.bindings.get(node)?.local;
    if (local) return { span: "name" in node ? (node.name as Span) : node, content: describer.local(local) };
    const type = body.types.get(node as Expression);
    if (!type) continue;
    const expression = node as Expression;
    const call = (nodes as Expression[]).find((outer) => body.formats.get(outer)?.template === node) ?? expression;
    const formatting = call.kind === "macro" ? describer.formatting(site, call) : undefined;
    if (formatting) return formatting;
    const failure = describer.failure(callOf(expression, nodes));
    if (!failure && (expression.kind === "block" || type.kind === "unknown")) return undefined;
    return { span: focusOf(expression, site), content: failure ?? describer.expression(expression) };
  }
  return undefined;
}

/** A callee stands for its call. */
function callOf(expression: Expression, around: readonly Span[]): Expression {
  return (around as Expression[]).find((outer) => outer.kind === "call" && outer.callee === expression) ?? expression;
}

/** The part of an expression that stands for it, so that hovering `+` does not light up the whole sum. */
function focusOf(expression: Expression, site: Site): Span {
  const part =
    "operatorSpan" in expression
      ? expression.operatorSpan
      : expression.kind === "methodCall"
        ? expression.method.name
        : expression.kind === "field"
          ? expression.name
          : expression.kind === "await"
            ? expression.keyword
            : expression;
  return covers(part, site) ? part : expression;
}

class Describer {
  constructor(
    private readonly item: Item,
    private readonly body: InferredBody,
  ) {}

  local(local: Local, use?: Span): HoverContent {
    const type = withClosureKinds(local.type);
    const answer = `${local.mutable ? "mut " : ""}${local.name}: ${print.type(type)}`;
    const notes = [
      ...notesOnHeldBorrows(local, use),
      noteOnRigid(this.item, type),
      ...notesOnClosure(type),
      ...notesOnFuture(type),
    ];
    return { answer, steps: this.originOf(local), notes };
  }

  formatting(site: Site, call: ExpressionOf<"macro">): Described | undefined {
    // The `{name}` in a format string is no node of the tree.
    const captured = this.body.formats.get(call)?.values.find((value) => covers(value, site));
    if (captured?.kind !== "path") return describeFormatting(site, call, this.body);
    const content = this.expression(captured);
    const printing = printingsOf(call, this.body).find(({ value }) => value === captured);
    const steps = printing ? printingSteps(site, printing) : [];
    return { span: captured, content: { ...content, steps: [...(content.steps ?? []), ...steps] } };
  }

  failure(expression: Expression): HoverContent | undefined {
    const { item, body } = this;
    if (typeErrorsOf(item, expression).length === 0) return undefined;
    const use = expression.kind === "call" ? expression.callee : expression;
    if (use.kind !== "path" && use.kind !== "methodCall")
      return use === expression ? describeFailedOperator(item, use, this.calleeOf(use), body) : undefined;
    const meaning = body.meanings.get(use);
    const callee = meaning?.kind === "constructor" ? { ...meaning, item: meaning.variant.owner } : this.calleeOf(use);
    if (!callee) return describeMissingMember(use, body);
    const unmet = unmetNeedsOfCall(item, callee, "arguments" in expression ? expression.arguments : [], body);
    if (!unmet) return undefined;
    const { answer, documentation } = this.expression(use);
    return { answer: [answer, ...unmet.remarks].join("\n"), steps: unmet.steps, documentation };
  }

  expression(expression: Expression): HoverContent {
    const { types, meanings } = this.body;
    const meaning = meanings.get(expression);
    if (meaning?.kind === "local") return this.local(meaning.local, expression);
    const type = withClosureKinds(types.get(expression) ?? UNIT);
    const callee = this.calleeOf(expression);
    const isNamed = callee && (expression.kind === "path" || expression.kind === "methodCall");
    const steps = this.stepsOf(expression);
    // That `1 + 2` is dispatched statically would be noise.
    const isOfInterest = callee && (isNamed || callee.args.some(({ crate }) => crate));
    const notes = [
      ...notesOnBorrowExpression(this.item, expression),
      isOfInterest ? noteOnDispatch(this.item, callee) : undefined,
      noteOnRigid(this.item, type),
      ...(isNamed ? notesOnLifetimes(callee.item) : [...notesOnClosure(type), ...notesOnFuture(type)]),
    ];
    if (isNamed)
      return { answer: signatureOfUse(this.item, callee), steps, notes, documentation: documentationOf(callee.item) };
    if (type.kind === "functionItem" && meaning?.kind === "constructor") {
      const { inputs, output } = signatureOfItemType(type);
      return {
        answer: `${meaning.variant.name}(${inputs.map(print.type).join(", ")}) -> ${print.type(output)}`,
      };
    }
    if (expression.kind === "for" && callee) {
      const item = projection(languageType("IntoIterator", "Item"), callee.args);
      return { answer: describeNormalization(this.item, item).answer, steps, notes };
    }
    return {
      answer: expression.kind === "field" ? `${expression.name.text}: ${print.type(type)}` : print.type(type),
      steps,
      notes,
    };
  }

  private calleeOf(expression: Expression): Callee | undefined {
    const meaning = this.body.meanings.get(expression);
    const callee = meaning?.kind === "item" ? meaning : this.body.callees.get(expression);
    return callee && { item: callee.item, args: callee.args.map(withClosureKinds) };
  }

  /** The steps of the `let` or `for` that gives a variable its value. */
  private originOf(local: Local): readonly Detail[] {
    const { item, unit, start } = local.site;
    if (unit === "header") return [];
    for (const node of nodesAt(bodyOf(item) ?? {}, start) as (Expression | Statement | Pattern)[]) {
      if (node.kind === "for") return this.stepsTo(node);
      if (node.kind === "let") return "type" in node && node.type ? [] : node.value ? this.stepsTo(node.value) : [];
      if (node.kind === "closure" || node.kind === "match") break;
    }
    return [];
  }

  private stepsTo(value: Expression): readonly Detail[] {
    const failure = this.failure(value);
    return failure ? (failure.steps ?? []) : this.stepsOf(value);
  }

  private stepsOf(expression: Expression): Detail[] {
    const { callees, adjustments, types } = this.body;
    if (expression.kind === "parenthesized") return this.stepsOf(expression.inner);
    if (expression.kind === "call" && !callees.has(expression)) return this.stepsOf(expression.callee);
    const subject =
      expression.kind === "methodCall" ? expression.receiver : "target" in expression ? expression.target : undefined;
    const derefs = subject ? this.derefSteps(types.get(subject), adjustments.get(subject) ?? []) : [];
    const callee = this.calleeOf(expression);
    if (!callee) return derefs;
    if (expression.kind === "try") return this.trySteps(callee.args);
    const lead = leadOf(expression, callee);
    return [...derefs, ...(lead ? [{ text: lead }] : []), ...this.calleeSteps(callee, resultOf(expression, callee))];
  }

  /** The traits behind `?` cannot be named in stable Rust. What matters is how it converts an error. */
  private trySteps([operand, output]: readonly Type[]): Detail[] {
    const { solver, adopt } = new Inquiry(environmentOf(this.item));
    const goal = implementsTrait(
      languageTrait("FromResidual"),
      [output, projection(languageType("Try", "Residual"), [operand])].map(adopt),
    );
    const conversion = solver
      .prove(goal)
      .chosen?.subgoals.find(({ proof }) => isLanguageItem(traitOf(proof.goal), "From"));
    const lead = { text: say`${"?"} gives the value inside the ${operand}, or returns early from the function.` };
    return conversion
      ? [lead, { text: say`An error is converted with ${"From::from"} on the way.` }, ...proofSteps(conversion.proof)]
      : [lead];
  }

  /** Which impl the callee comes from, and how its result's type follows. */
  private calleeSteps({ item, args }: Callee, declared: Type | undefined): Detail[] {
    const trait = item.kind === "trait" ? item : traitOfMember(item);
    const { solver, adopt } = new Inquiry(environmentOf(this.item));
    const chosen = trait
      ? proofSteps(solver.prove(implementsTrait(trait, args.slice(0, genericsOf(trait).all.length).map(adopt))))
      : [];
    if (!declared || !(declared.flags & Contains.projection)) return chosen;
    const later = normalizationSteps(normalizeIn(this.item, declared).subgoals);
    // The projection is usually of the very impl that was just named.
    const repeats = chosen.length > 0 && chosen.every((step, index) => later[index]?.text === step.text);
    return [...chosen, { text: say`The result's type is ${declared}.` }, ...later.slice(repeats ? chosen.length : 0)];
  }

  private derefSteps(start: Type | undefined, adjustments: readonly Adjustment[]): Detail[] {
    const steps: Detail[] = [];
    let from = start && withClosureKinds(start);
    for (const step of adjustments) {
      const to = withClosureKinds(step.type);
      if (from && step.kind === "deref" && step.through !== "reference") {
        const [reason] = normalizationSteps(
          normalizeIn(this.item, projection(languageType("Deref", "Target"), [from])).subgoals,
        );
        steps.push(
          { text: say`${from} has no such member, so Rust goes on to its ${"Deref"} target, ${to}.` },
          ...(reason ? [{ ...reason, depth: 1 }] : []),
        );
      }
      from = to;
    }
    return steps;
  }
}

/** What a piece of syntax that is not written as a call stands for. */
function leadOf(expression: Expression, { item }: Callee): string | undefined {
  const method = `${item.parent?.name}::${item.name}`;
  switch (expression.kind) {
    case "binary":
    case "unary":
      return say`${expression.operator} calls ${method}.`;
    case "compoundAssign":
      return say`${`${expression.operator}=`} calls ${method}.`;
    case "index":
      return say`${"[]"} calls ${method}.`;
    case "await":
      return say`${".await"} calls ${method}, and waits until that future has its ${"Output"}.`;
    case "for":
      return say`${"for"} calls ${method}, and takes each ${"Item"} in turn.`;
    default:
      return undefined;
  }
}

/** The type that the expression gives, as its callee declares it. */
function resultOf(expression: Expression, { item, args }: Callee): Type | undefined {
  if (expression.kind === "for") return projection(languageType("IntoIterator", "Item"), args);

  if (expression.kind === "await") return projection(languageType("IntoFuture", "Output"), args);
  if (item.kind === "trait") return projection(outputOfCallTrait(item), args);
  if (item.kind === "const") return substitute(typeOfValueItem(item), args);
  const output = item.kind === "function" ? substitute(signatureOf(item).output, args) : undefined;
  return (expression.kind === "index" || expression.kind === "unary") && output?.kind === "reference"
    ? output.args[0]
    : output;
}
