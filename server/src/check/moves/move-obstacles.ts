// Finds the moves out of places that must keep their value.
import type { CallTrait } from "../../names/language-items";
import { isCaptured } from "./captures";
import type { Graph, Use } from "./graph";
import type { MoveObstacle } from "./problems";
import type { TypeFacts } from "./type-facts";

/** `kind` is that of the closure whose graph this is. */
export function obstacleToMove(
  use: Use,
  graph: Graph,
  kind: CallTrait | undefined,
  types: TypeFacts,
): MoveObstacle | undefined {
  const { place, site } = use;
  if (place.root.kind === "static") return { kind: "static" };
  if (use.isInGuard) return { kind: "guard" };
  for (const { parent, step, type, pointerType } of place.lineage()) {
    if (!parent || !step) continue;
    if (pointerType && pointerType.kind !== "adt") {
      const isSequence = type.kind === "array" || type.kind === "slice";
      return isSequence ? { kind: "element", of: type } : { kind: "borrowed", pointer: parent };
    }
    if (step.kind === "index" || parent.type.kind === "slice") return { kind: "element", of: parent.type };
    if (types.hasDestructor(parent.type)) return { kind: "destructor", of: parent.type };
  }
  if (graph.closure && kind && kind !== "FnOnce" && isCaptured(place, graph.closure))
    return { kind: "closure", trait: kind, site: { ...site, ...graph.closure.bars } };
  return undefined;
}
