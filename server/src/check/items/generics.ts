import { headerSite, type Item } from "../../names/items";
import { Solver } from "../../solver/solver";
import { lowerOwnClauses } from "../../types/clauses";
import { genericsOf, isSynthetic } from "../../types/generics";
import { lowerDefaults } from "../../types/lower-arguments";
import { flagsOf, typesIn, type Predicate } from "../../types/predicates";
import { Contains, findIn, STATIC } from "../../types/types";
import type { CheckContext } from "../context";

export function checkGenerics(context: CheckContext, item: Item): void {
  const { all, own } = genericsOf(item);
  for (const info of own) {
    const { name, node } = info;
    if (node?.kind === "const") context.lowering.type(node.type);
    if (node && (name === "'_" || name === "'static")) context.report({ kind: "reservedLifetime", span: node, name });
    const first = all.find((other) => other.name === name);
    if (!node || isSynthetic(info) || first === info || !first?.node) continue;
    context.report({
      kind: "duplicateName",
      span: node,
      name,
      what: "parameter",
      first: headerSite(first.owner, first.node),
    });
  }
  // A default need only be well formed where it is used.
  const { checksWrittenTypes } = context;
  context.checksWrittenTypes = false;
  lowerDefaults(context.lowering);
  context.checksWrittenTypes = checksWrittenTypes;

  // A bound without a generic parameter is either true or false, and may not be assumed.
  const isGeneric = Contains.parameter | Contains.lifetimeParameter;
  for (const clause of lowerOwnClauses(context.lowering, item)) {
    if (!checksWrittenTypes || flagsOf(clause.predicate) & isGeneric) continue;
    const proof = new Solver(context.table, { crate: item.crate, clauses: [] }).prove(clause.predicate);
    if (proof.outcome !== "no" || hasBinder(clause.predicate)) continue;
    const requirement = {
      predicate: clause.predicate,
      site: clause.site,
      cause: { kind: "bound", owner: item, clause },
    } as const;
    context.report({ kind: "unmetRequirement", span: clause.site, requirement, proof, expectations: [] });
  }
}

/** `for<'a> &'a str: Trait` counts as generic. */
function hasBinder(predicate: Predicate): boolean {
  return typesIn(predicate).some((type) => findIn(type, (inner) => inner.kind === "lifetime" && inner !== STATIC));
}
