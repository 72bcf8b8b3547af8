// `fn show(value: impl Display)` becomes `fn show<T: Display>(value: T)`.
import { say } from "../../explain/explanation";
import { headerOf } from "../../names/item-tree";
import { containerOf, type FunctionItem } from "../../names/items";
import { associatedValue } from "../../names/members";
import { implTraitsIn } from "../../types/generics";
import { allImplsOf } from "../../types/impls";
import { textAt } from "../locations";
import { disabled, touches, type RefactoringSource } from "./draft";
import { declareParameters, freeParameterName, withBounds } from "./new-parameters";
import { Rewrite } from "./rewrite";

export const implTraitToParameter: RefactoringSource = (cursor) => {
  const { item } = cursor;
  if (item.kind !== "function" || cursor.unit !== "header") return [];
  const node = headerOf(item)
    .parameters.flatMap(({ type }) => implTraitsIn(type))
    .findLast((node) => touches(node, cursor));
  if (!node) return [];
  const title = say`Turn ${textAt(cursor, node)} into a generic parameter`;
  const obstacle = sharedSignatureObstacle(item);
  if (obstacle) return [disabled(title, obstacle)];

  const name = freeParameterName(item, ["T", "U", "V", "W"]);
  const rewrite = new Rewrite();
  // The parentheses of `&(impl A + B)` are not needed around a name.
  const wider = { start: node.start - 1, end: node.end + 1 };
  const isParenthesized = /^\(.*\)$/s.test(textAt(cursor, wider));
  rewrite.replace(cursor, isParenthesized ? wider : node, () => name);
  const bounds = node.bounds.map((bound) => textAt(cursor, bound));
  declareParameters(rewrite, item, [() => withBounds(name, bounds)]);
  return [{ title, edits: rewrite.edits() }];
};

/** Rust asks a trait's method and its impls to agree on which parameters are written `impl Trait`. */
export function sharedSignatureObstacle(method: FunctionItem): string | undefined {
  const container = containerOf(method);
  const isShared =
    container?.kind === "trait"
      ? allImplsOf(method.crate, container).some(
          ({ item }) => item.kind === "impl" && associatedValue(item, method.name),
        )
      : container && headerOf(container).trait;
  return isShared ? say`The trait and its impls must all write the parameters of ${method} the same way.` : undefined;
}
