import { isItem, type Definition } from "../../names/definitions";
import { headerOf } from "../../names/item-tree";
import { STD, type ItemOf } from "../../names/items";
import { lookUpMember, NAMESPACES } from "../../names/lookup";
import { resolvePath } from "../../names/paths";
import type { NameProblem } from "../../names/problems";
import { importsOf, scopeTable } from "../../names/scopes";
import type { Name } from "../../syntax/ast";
import type { CheckContext } from "../context";

export function checkImports(context: CheckContext, item: ItemOf<"use">): void {
  const { visibility } = headerOf(item);
  const reported = new Set<object>();
  for (const { path, name } of importsOf(item)) {
    if (path.length === 0) continue;
    const { definitions, problem } = resolvePath(context.lowering.scope, path, "import");
    definitions.forEach((definition, index) => context.mention({ span: path[index], definition }));
    const failure = problem ?? brokenByItself(context, item, path, definitions);
    // The names in `use a::{b, c}` share their prefix.
    if (failure && !reported.has(failure.span)) context.report(failure);
    if (failure) reported.add(failure.span);

    const owner = definitions.at(-2);
    const imported = definitions[definitions.length - 1];
    if (failure || !name || !visibility || visibility.within || !owner || !isItem(imported) || imported.crate === STD)
      continue;
    const bindings = NAMESPACES.flatMap(
      (namespace) => lookUpMember(owner, namespace, path[path.length - 1].text) ?? [],
    );
    if (bindings.every(({ privateTo }) => privateTo)) {
      context.report({
        kind: "privateReexport",
        span: name,
        name: name.text,
        isType: imported.kind !== "function" && imported.kind !== "const" && imported.kind !== "static",
      });
    }
  }
}

/** `use missing;` finds nothing but the name that it brings in itself. */
function brokenByItself(
  context: CheckContext,
  item: ItemOf<"use">,
  path: readonly Name[],
  definitions: readonly Definition[],
): NameProblem | undefined {
  const span = path[definitions.length - 1];
  const isOwnName = importsOf(item).some(({ name }) => name?.text === span.text);
  if (definitions.length > 1 || definitions[0].kind !== "unknown" || !isOwnName) return undefined;
  const { scope } = context.lowering;
  const isDeclared = NAMESPACES.some((namespace) => scopeTable(scope).declared[namespace].has(span.text));
  return isDeclared || scope.kind === "block"
    ? undefined
    : { kind: "unresolvedName", span, role: "import", name: span.text, scope };
}
