import type { CallTrait } from "../../names/language-items";
import type { Graph, Use } from "./graph";
import { checkInitialization } from "./initialization";
import { obstacleToMove } from "./move-obstacles";
import { checkMutability } from "./mutability";
import type { MoveFinding } from "./problems";
import type { TypeFacts } from "./type-facts";

/** Checks the moves and the changes in one graph. `kind` is that of the closure whose graph it is. */
export function checkMoves(graph: Graph, kind: CallTrait | undefined, types: TypeFacts): MoveFinding[] {
  const uses = graph.reachableUses();
  const moves = new Set<Use>();
  const immovable = new Map<object, MoveFinding>();
  for (const use of uses) {
    if (use.action !== "move") continue;
    const obstacle = obstacleToMove(use, graph, kind, types);
    if (!obstacle) {
      moves.add(use);
      continue;
    }
    // All that the patterns take from one value is one mistake, which is shown at that value.
    const { site } = use.origin.kind === "binding" ? use.origin.subject : use;
    const proof = types.prove("Copy", [use.place.type]);
    if (!immovable.has(site)) immovable.set(site, { kind: "immovable", span: site, site, use, obstacle, proof });
  }
  return [
    ...immovable.values(),
    ...checkInitialization(graph, uses, moves, types),
    ...checkMutability(graph, uses, kind),
  ];
}
