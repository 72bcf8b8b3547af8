// The control-flow graph of one function or closure. Of all that the code does, it keeps the uses of places.
import type { Site } from "../../names/items";
import type { Expression, ExpressionOf, PatternOf, Span } from "../../syntax/ast";
import type { Place } from "./places";

export type Action =
  /** `let x;`, after which the variable has no value. */
  | "declare"
  /** A pattern gives a new variable its value. */
  | "bind"
  | "assign"
  | "copy"
  | "move"
  | "borrow"
  | "borrowMutably"
  /** A pattern looks at which variant the place holds, or at its length. */
  | "inspect";

export interface Use {
  readonly action: Action;
  readonly place: Place;
  readonly site: Site;
  readonly origin: Origin;
  /** How many loops are around it. */
  readonly loopDepth: number;
  /** It uses a match arm's variable in that arm's guard, where the value is only lent. */
  readonly isInGuard: boolean;
}

/** The code behind a use. */
export type Origin =
  /** `consumer` is the call, loop or operator that takes the value. */
  | { readonly kind: "expression"; readonly expression: Expression; readonly consumer?: Expression }
  | { readonly kind: "binding"; readonly pattern: PatternOf<"binding">; readonly subject: Subject }
  /** `inside` is the use in the closure that decides how it captures. */
  | { readonly kind: "capture"; readonly closure: ExpressionOf<"closure">; readonly inside: Use }
  | { readonly kind: "implicit" };

/** What a pattern is matched against. A parameter has no expression. */
export interface Subject {
  readonly site: Site;
  readonly expression?: Expression;
}

/** Uses that always happen together, in order. */
export interface BasicBlock {
  readonly index: number;
  readonly uses: Use[];
  readonly predecessors: BasicBlock[];
}

/** Blocks and uses are in the order of execution: only the edge that repeats a loop leads backwards. */
export class Graph {
  readonly blocks: BasicBlock[] = [];
  readonly uses: Use[] = [];
  /** The places from around a closure that it matches on. They must hold a value even if nothing of them is captured. */
  readonly mentions: { readonly place: Place; readonly span: Span }[] = [];
  private readonly secondWayFirst = new Set<BasicBlock>();
  current = this.continueFrom([]);

  constructor(readonly closure?: ExpressionOf<"closure">) {}

  /** Starts a block that follows each of `ends`. With none, the code that comes next is never reached. */
  continueFrom(ends: readonly BasicBlock[]): BasicBlock {
    this.current = { index: this.blocks.length, uses: [], predecessors: [...ends] };
    this.blocks.push(this.current);
    return this.current;
  }

  /** Ends the current block and gives it, so that another way can lead on from it too. */
  fork(): BasicBlock {
    const end = this.current;
    this.continueFrom([end]);
    return end;
  }

  /** The same at a `bool` or at the head of a `for`, where rustc looks at the other way first. */
  forkOnTest(): BasicBlock {
    this.secondWayFirst.add(this.current);
    return this.fork();
  }

  /** Ends the current block and gives it. Nothing follows it yet. */
  leave(): BasicBlock {
    const end = this.current;
    this.continueFrom([]);
    return end;
  }

  add(use: Use): void {
    this.current.uses.push(use);
    this.uses.push(use);
  }

  /**
   * The blocks that some way from the start leads to. Like rustc, we find no fault with the others. They come in its
   * reverse postorder, which decides at which of several uses one mistake is reported.
   */
  reachableBlocks(): BasicBlock[] {
    const successors = this.blocks.map((): BasicBlock[] => []);
    for (const block of this.blocks) for (const from of block.predecessors) successors[from.index].push(block);
    for (const { index } of this.secondWayFirst) successors[index].reverse();
    const postorder: BasicBlock[] = [];
    const path = [this.blocks[0]];
    const seen = new Set(path);
    for (let block = path.at(-1); block; block = path.at(-1)) {
      const next = successors[block.index].pop();
      if (!next) {
        postorder.push(block);
        path.pop();
      } else if (!seen.has(next)) {
        seen.add(next);
        path.push(next);
      }
    }
    return postorder.reverse();
  }
}
