// `.await`, and what an `async` function promises of the future that it returns.
import { headerOf } from "../../names/item-tree";
import type { FunctionItem } from "../../names/items";
import { languageMethod, languageType } from "../../names/language-items";
import type { ExpressionOf } from "../../syntax/ast";
import { boundsOfRigidType } from "../../types/clauses";
import { implementsTrait } from "../../types/predicates";
import { signatureOf } from "../../types/signatures";
import { eraseLifetimes, projection, type Type } from "../../types/types";
import { declarationOf } from "../items/impl-members";
import type { BodyContext } from "./context";
import { checkAs } from "./expressions";

export function checkAwait(context: BodyContext, expression: ExpressionOf<"await">): Type {
  const { operand, keyword } = expression;
  const type = context.table.fresh();
  checkAs(context, operand, type, { kind: "plain" });
  if (!context.isAsync) context.report({ kind: "awaitOutsideAsync", span: keyword, closure: context.frame.closure });
  const cause = { kind: "await" } as const;
  context.requireTrait("IntoFuture", [type], keyword, cause);
  context.inference.callees.set(expression, { item: languageMethod("IntoFuture", "into_future"), args: [type] });
  return context.normalize(projection(languageType("IntoFuture", "Output"), [type]), keyword, cause);
}

/** A trait's `impl Future + Send` binds each impl. Only the impl's body can tell whether it keeps that promise. */
export function requirePromisedAutoTraits(context: BodyContext, item: FunctionItem, returned: Type): void {
  const { output, future } = signatureOf(item);
  const declared = output.kind === "opaque" ? declarationOf(item) : undefined;
  const promised = declared?.kind === "function" ? signatureOf(declared).output : undefined;
  if (promised?.kind !== "opaque") return;
  for (const clause of boundsOfRigidType(promised)) {
    const { predicate } = clause;
    if (predicate.kind !== "implements" || !headerOf(predicate.trait).auto || predicate.args[0] !== promised) continue;
    const goal = implementsTrait(predicate.trait, [future ? eraseLifetimes(future) : returned]);
    context.require(goal, headerOf(item).name, { kind: "opaqueBound", clause });
  }
}
