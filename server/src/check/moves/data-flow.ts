// A forward analysis over a graph. A state is a set of facts, one to a bit, each of which holds on some way there.
import type { BasicBlock, Use } from "./graph";

/** Shows `visit` each use in the reachable `blocks`, with the facts that may hold just before it. */
export function flowForward(
  blocks: readonly BasicBlock[],
  transfer: (state: bigint, use: Use) => bigint,
  visit: (state: bigint, use: Use, block: BasicBlock) => void,
): void {
  const entries = new Map<BasicBlock, bigint>();
  const exits = new Map<BasicBlock, bigint>();
  // In reverse postorder this takes one round for each level of loops, and two more.
  for (let changed = true; changed;) {
    changed = false;
    for (const block of blocks) {
      const entry = block.predecessors.reduce((state, from) => state | (exits.get(from) ?? 0n), 0n);
      if (entry === entries.get(block)) continue;
      entries.set(block, entry);
      exits.set(block, block.uses.reduce(transfer, entry));
      changed = true;
    }
  }
  for (const block of blocks) {
    let state = entries.get(block) ?? 0n;
    for (const use of block.uses) {
      visit(state, use, block);
      state = transfer(state, use);
    }
  }
}

export interface Cause {
  readonly use: Use;
  /** The way from it leads through the repetition of a loop. */
  readonly inEarlierRound: boolean;
}

/** Searches backwards from `start` for the nearest use that `causes` a fact, with none that `ends` it in between. */
export function findCause(
  block: BasicBlock,
  start: Use,
  causes: (use: Use) => boolean,
  ends: (use: Use) => boolean,
): Cause | undefined {
  const seen = new Set<BasicBlock>();
  let waiting = [{ block, before: block.uses.indexOf(start) }];
  for (let inEarlierRound = false; waiting.length > 0; inEarlierRound = true) {
    const earlier: typeof waiting = [];
    for (const { block, before } of waiting) {
      let index = before - 1;
      while (index >= 0 && !causes(block.uses[index]) && !ends(block.uses[index])) index--;
      if (index >= 0 && causes(block.uses[index])) return { use: block.uses[index], inEarlierRound };
      for (const from of index < 0 ? block.predecessors : []) {
        if (seen.has(from)) continue;
        seen.add(from);
        (from.index < block.index ? waiting : earlier).push({ block: from, before: from.uses.length });
      }
    }
    waiting = earlier;
  }
  return undefined;
}
