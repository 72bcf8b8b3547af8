import type { CallTrait } from "../../names/language-items";
import type { Graph, Use } from "./graph";
import { checkInitialization } from "./initialization";
import { obstacleToMove } from "./move-obstacles";
import { checkMutability } from "./mutability";
import type { MoveFinding } from "./problems";
import type { TypeFacts } from "./type-facts";

/** Checks the moves and the changes in one graph. `kind` is that of the closure whose graph it is. */
export function checkMoves(graph: Graph, kind: CallTrait | undefined, types: TypeFacts): MoveFinding[] {
  const blocks = graph.reachableBlocks();
  // In the order of the text, which the order of the blocks is not.
  const uses = blocks.toSorted((left, right) => left.index - right.index).flatMap((block) => block.uses);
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
  const emptyPlaces = checkInitialization(graph, blocks, moves, types);
  // A `mut` would not help a variable that has no value.
  const unset = new Set(emptyPlaces.flatMap((finding) => (finding.kind === "useOfUnset" ? finding.use : [])));
  const others = unset.size > 0 ? uses.filter((use) => !unset.has(use)) : uses;
  return [...immovable.values(), ...emptyPlaces, ...checkMutability(graph, others, kind)];
}
