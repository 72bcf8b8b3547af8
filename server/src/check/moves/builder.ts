import type { Item, Site } from "../../names/items";
import type { Expression, Pattern, Span } from "../../syntax/ast";
import { UNKNOWN, type Type } from "../../types/types";
import type { Inference, Local } from "../body/inference";
import type { ClosureSummary } from "./captures";
import { Graph, type Action, type BasicBlock, type Origin } from "./graph";
import { Place } from "./places";
import type { TypeFacts } from "./type-facts";

/** The blocks that end in a `break` or a `continue` of one loop or labelled block. */
export interface Jumps {
  readonly break: BasicBlock[];
  readonly continue: BasicBlock[];
}

/** The state of lowering one body to graphs. The rules themselves are in the `lower-` files. */
export class Builder {
  graph = new Graph();
  /** The body's own graph, and one for each closure. */
  readonly graphs = [this.graph];
  readonly jumps = new Map<Expression, Jumps>();
  /** The variables of the match arms whose guards are being lowered. */
  readonly guarded = new Set<Local>();
  unit: Site["unit"] = "body";
  loopDepth = 0;
  private readonly variables = new Map<Local, Place>();

  /** `closures` is filled as each closure is lowered, since the code after it needs its kind and whether it is `Copy`. */
  constructor(
    readonly item: Item,
    readonly inference: Inference,
    readonly types: TypeFacts,
    readonly closures: Map<Expression, ClosureSummary>,
  ) {}

  site({ start, end }: Span): Site {
    return { item: this.item, unit: this.unit, start, end };
  }

  typeOf(node: Expression | Pattern): Type {
    return this.inference.types.get(node) ?? UNKNOWN;
  }

  adjustedTypeOf(expression: Expression): Type {
    return this.inference.adjustments.get(expression)?.at(-1)?.type ?? this.typeOf(expression);
  }

  variable(local: Local): Place {
    let place = this.variables.get(local);
    if (!place) this.variables.set(local, (place = new Place({ kind: "local", local }, local.type)));
    return place;
  }

  use(action: Action, place: Place, span: Span, origin: Origin = IMPLICIT): void {
    // A whole temporary is used once, and anything may be done to it.
    if (place.root.kind === "temporary" && !place.parent) return;
    const isInGuard = place.local !== undefined && this.guarded.has(place.local);
    this.graph.add({ action, place, site: this.site(span), origin, loopDepth: this.loopDepth, isInGuard });
  }

  /** Takes the value out of a place, which is a copy or a move as its type decides. */
  consume(place: Place, span: Span, origin: Origin): void {
    if (place.root.kind === "temporary" && !place.parent) return;
    this.use(this.types.isCopy(place.type) ? "copy" : "move", place, span, origin);
  }
}

const IMPLICIT: Origin = { kind: "implicit" };
