import type { Span } from "./ast";
import type { Choices, Rule } from "./grammar/matcher";
import type { TokenTree, TreeKind } from "./tokens";
import type { UnitReader } from "./unit-reader";

export type Label = Rule | TreeKind;

/** One of several nodes, which a `switch` on `label` tells apart. */
export type NodeOf<Labels extends Label> = { [Each in Labels]: SyntaxNode<Each> }[Labels];

/**
 * A node of a unit's concrete tree, which lives only until the AST is built from it. It is labelled with its rule in
 * the grammar, or its kind of token. The node of a rule inside brackets spans the brackets too.
 */
export class SyntaxNode<Own extends Label = Label> implements Span {
  constructor(
    readonly unit: UnitReader,
    readonly label: Own,
    readonly start: number,
    readonly end: number,
    readonly children: readonly SyntaxNode[],
    /** The tokens inside a macro's brackets or of an item in a block, which are not matched yet. */
    readonly tree?: TokenTree,
  ) {}

  get text(): string {
    return this.unit.text.slice(this.start, this.end);
  }

  get span(): Span {
    return { start: this.start, end: this.end };
  }

  /** The alternative that a choice took. */
  get choice(): Own extends keyof Choices ? NodeOf<Choices[Own]> : never {
    return this.children[0] as this["choice"];
  }

  has(label: Label): boolean {
    return this.find(label) !== undefined;
  }

  /** The first child with one of the labels. */
  find<Wanted extends Label>(label: Wanted, other?: Wanted): NodeOf<Wanted> | undefined {
    for (const child of this.children) {
      if (child.label === label || child.label === other) return child as NodeOf<Wanted>;
    }
    return undefined;
  }

  /** A child that the grammar requires. */
  get<Wanted extends Label>(label: Wanted, other?: Wanted): NodeOf<Wanted> {
    const child = this.find(label, other);
    if (!child) throw new Error(`A node of ${this.label} has no ${label}.`);
    return child;
  }

  all<Wanted extends Label>(label: Wanted, other?: Wanted): NodeOf<Wanted>[] {
    return this.children.filter((child) => child.label === label || child.label === other) as NodeOf<Wanted>[];
  }
}
