// Finds the node whose name is being typed, and sends it to the source of that kind of name.
import { resolveStructPath } from "../../check/body/value-paths";
import type { AssociatedConstraint, Expression, HeaderOf, Path, Pattern, Span, UseTree } from "../../syntax/ast";
import { UNKNOWN } from "../../types/types";
import type { Completion } from "./candidate";
import type { Cursor } from "./cursor";
import { associatedValues, fieldsThroughDerefs } from "./members";
import { firstSegments, type Role } from "./names";
import { bindingsOf, importsAfter, missingFields, segmentsAfter } from "./paths";

/** Undefined where no node has this name, because recovery dropped it or it is being declared. */
export function completeInSyntax(cursor: Cursor): Completion[] | undefined {
  if (cursor.site.item.kind === "use") return inUseTree(cursor);
  return inMemberAccess(cursor) ?? inFieldList(cursor) ?? inPath(cursor) ?? inBinding(cursor);
}

function inUseTree(cursor: Cursor): Completion[] | undefined {
  const trees = cursor.nodes.filter((node): node is UseTree => "prefix" in node).reverse();
  const names = trees.flatMap(({ prefix }) => prefix);
  const index = names.findIndex((name) => cursor.isAt(name));
  return index < 0 ? undefined : importsAfter(cursor, names.slice(0, index));
}

function inMemberAccess(cursor: Cursor): Completion[] | undefined {
  for (const node of cursor.nodes as readonly Expression[]) {
    const isField = node.kind === "field" && cursor.isAt(node.name);
    const receiver = isField ? node.target : node.kind === "methodCall" && cursor.isAt(node.method) && node.receiver;
    if (!receiver) continue;
    const type = cursor.adopt(cursor.inference?.types.get(receiver) ?? UNKNOWN);
    return [...(isField ? fieldsThroughDerefs(cursor, type) : []), ...associatedValues(cursor, type, true)];
  }
  return undefined;
}

function inFieldList(cursor: Cursor): Completion[] | undefined {
  for (const node of cursor.nodes as readonly (Expression | Pattern)[]) {
    if (node.kind !== "struct" || !("path" in node) || !node.fields.some(({ name }) => cursor.isAt(name))) continue;
    const variant = resolveStructPath(cursor.context, node.path)?.variant;
    const isLiteral = node.fields.some((field) => "value" in field);
    return variant && missingFields(cursor, variant, node.fields, isLiteral);
  }
  return undefined;
}

function inPath(cursor: Cursor): Completion[] | undefined {
  const [path, outer] = cursor.nodes.filter((node): node is Path => "segments" in node) as (Path | undefined)[];
  if (!path) return undefined;
  const index = path.segments.findIndex(({ name }) => cursor.isAt(name));
  if (index < 0) return listOf(path).constraints.some(({ name }) => cursor.isAt(name)) ? bindingsOf(cursor, path) : [];
  // A lone name among a bound's arguments may become a type or a binding.
  const isBound = outer && cursor.nodes.some((node) => node.kind === "trait" && "path" in node && node.path === outer);
  const mayBind = isBound && !path.qualifier && listOf(outer).arguments.some((argument) => cursor.isAt(argument));
  return [...(mayBind ? bindingsOf(cursor, outer) : []), ...segmentsAfter(cursor, path, index, roleOf(cursor, path))];
}

/** A lone name in a pattern that can fail may become a variant. In a `let` or a parameter it is a new name. */
function inBinding(cursor: Cursor): Completion[] | undefined {
  if (!cursor.nodes.some(({ kind }) => kind === "binding")) return undefined;
  const holder = cursor.nodes.find((node) => "pattern" in node && !("shorthand" in node));
  const isArm = holder && holder.kind === undefined && "body" in holder;
  const isCondition = holder?.kind === "let" && !("attributes" in holder);
  return isArm || isCondition ? firstSegments(cursor, "pattern") : [];
}

function listOf({ segments }: Path): { arguments: readonly Span[]; constraints: readonly AssociatedConstraint[] } {
  const list = segments.at(-1)?.arguments;
  return list?.kind === "angle" ? list : { arguments: [], constraints: [] };
}

function roleOf({ nodes, inference, site }: Cursor, path: Path): Role {
  const holder = nodes.find((node) => "path" in node && node.path === path);
  // The trait of an impl, or of `<Type as Trait>`, is under the key `trait`.
  const isTrait = nodes.some((node) => (node as Partial<HeaderOf<"impl">>).trait === path);
  if (isTrait || holder?.kind === "trait") return "trait";
  // Until its `for` is typed, an impl's trait looks like its type. The role "type" has both.
  if (!holder || !(holder.kind === "macro" || inference?.types.has(holder as Expression))) return "type";
  const isInPattern = nodes.some((node) => {
    const pattern = "pattern" in node ? (node.pattern as Span) : undefined;
    return pattern && pattern.start <= site.start && site.start < pattern.end;
  });
  return isInPattern ? "pattern" : "expression";
}
