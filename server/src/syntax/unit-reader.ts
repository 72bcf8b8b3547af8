import type { ItemSyntax, Span } from "./ast";
import type { Rule, Shape } from "./grammar/matcher";
import { MAXIMUM_NESTING } from "./limits";
import { cutList } from "./lists";
import { shiftProblem, type SyntaxProblem } from "./problems";
import { matchOrRecover } from "./recovery/recover";
import { splitStatements } from "./splitter";
import { SyntaxNode, type Label } from "./syntax-node";
import type { TokenTree } from "./tokens";

/** Parses an item found inside a body. Its offsets, and those of its problems, count from the start of the file. */
export type ItemParser = (tokens: readonly TokenTree[], problems: SyntaxProblem[]) => ItemSyntax;

/** A node of one of these inside another is a level of nesting, whether or not brackets lie between them. */
const NESTING_RULES: ReadonlySet<Rule> = new Set(["Operand", "SimpleType", "Type_bounded", "SinglePattern"]);

const NO_CHILDREN: readonly SyntaxNode[] = [];

/** Turns the tokens of one unit into a concrete tree, and gathers what is found on the way. */
export class UnitReader {
  /** Offsets in these count from the start of the unit. */
  readonly problems: SyntaxProblem[] = [];
  readonly scopes: { readonly parent?: number }[] = [];
  /** Offsets in these count from the start of the file. */
  readonly items: ItemSyntax[] = [];
  readonly itemProblems: SyntaxProblem[] = [];
  /** The index in `scopes` of the innermost block being built that declares items. */
  scope: number | undefined;
  private depth = 0;

  constructor(
    readonly text: string,
    /** Where the unit starts in its file, from which tokens count their offsets. */
    readonly base: number,
    readonly parseItem: ItemParser,
  ) {}

  /** A property, so that it can be handed on. */
  readonly textOf = (token: Span): string => this.text.slice(token.start - this.base, token.end - this.base);

  /** @throws RangeError past the limit of nesting. */
  read(shape: Shape, tokens: readonly TokenTree[]): SyntaxNode {
    const first = tokens[shape.from];
    const start = first.start - this.base;
    const end = tokens[shape.to - 1].end - this.base;
    const { rule } = shape;
    if (rule === undefined) return new SyntaxNode(this, terminalOf(shape, tokens), start, end, NO_CHILDREN);
    if (shape.deferred) {
      const opaque = rule === "Tokens" || rule === "Item";
      return opaque ? new SyntaxNode(this, rule, start, end, NO_CHILDREN, first) : this.readInside(rule, first);
    }
    const levels = NESTING_RULES.has(rule) ? 1 : 0;
    // The innermost node is a name or a literal, which holds nothing.
    if ((this.depth += levels) > MAXIMUM_NESTING + 1) throw new RangeError("The unit nests too deeply.");
    const children = shape.children.map((child) => this.read(child, tokens));
    this.depth -= levels;
    return new SyntaxNode(this, rule, start, end, children);
  }

  /** Matches what lies between a pair of brackets. */
  readInside<Inside extends Rule>(rule: Inside, group: TokenTree): SyntaxNode<Inside> {
    const inside = group.children ?? [];
    const children: SyntaxNode[] = [];
    const runs = rule === "Statements" ? splitStatements(inside, this.textOf) : [inside];
    for (const tokens of runs.flatMap((run) => cutList(rule, run))) {
      const matched = matchOrRecover({ rule, tokens, group, textOf: this.textOf });
      for (const problem of matched.problems) this.problems.push(shiftProblem(problem, -this.base));
      for (const child of matched.shape?.children ?? []) children.push(this.read(child, matched.tokens));
    }
    return new SyntaxNode(this, rule, group.start - this.base, group.end - this.base, children);
  }
}

function terminalOf({ from, to }: Shape, tokens: readonly TokenTree[]): Label {
  if (to - from === 1) return tokens[from].kind;
  return tokens.slice(from, to).reduce<string>((operator, part) => operator + part.kind, "") as Label;
}
