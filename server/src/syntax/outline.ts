import type { FadingMap } from "../cache/fading-map";
import type { Attribute, Body, ItemHeader, ItemKind, ItemSyntax, Span } from "./ast";
import { buildAttribute, findCondition } from "./build/attributes";
import { buildExpression } from "./build/expressions";
import { buildHeader } from "./build/items";
import { buildBlock } from "./build/statements";
import { spell } from "./grammar/alphabet";
import { match, type Rule, type Shape } from "./grammar/matcher";
import { tokenize } from "./lexer";
import { LongChainError, MAXIMUM_CHAIN, MAXIMUM_NESTING, MAXIMUM_TOKENS_IN_A_ROW, TooLongError } from "./limits";
import { shiftProblem, shiftSpan, type SyntaxProblem } from "./problems";
import type { FlawTest } from "./recovery/flaws";
import { matchOrRecover } from "./recovery/recover";
import { isInnerAttribute, mayDeclareItems, splitItems } from "./splitter";
import type { SyntaxNode } from "./syntax-node";
import { buildTokenTrees } from "./token-trees";
import type { TokenTree } from "./tokens";
import { UnitReader, type ItemParser } from "./unit-reader";

/** What is cached of a unit. All its offsets count from its start. */
interface Unit<Tree> {
  readonly tree: Tree;
  readonly items: readonly ItemSyntax[];
  readonly problems: readonly SyntaxProblem[];
}

/** Units by their sort and their text. */
export type UnitCache = FadingMap<string, Unit<unknown>>;

/** Keeps a unit in the cache for as long as its tree is in use. */
const unitsOfTrees = new WeakMap<object, Unit<unknown>>();

/** A body that declares no item. Nothing outside it depends on what it holds, so it can wait. */
class LazyUnit<Tree> implements Unit<Tree> {
  readonly items = NO_ITEMS;

  constructor(private state: Unit<Tree> | (() => Unit<Tree>)) {}

  get tree(): Tree {
    return this.parsed().tree;
  }

  get problems(): readonly SyntaxProblem[] {
    return this.parsed().problems;
  }

  private parsed(): Unit<Tree> {
    return typeof this.state === "function" ? (this.state = this.state()) : this.state;
  }
}

const NO_ITEMS: readonly ItemSyntax[] = [];

/** How to make the tree of one sort of unit. */
interface UnitBuilder<Tree> {
  readonly sort: string;
  build(node: SyntaxNode, damaged: boolean): Tree;
  /** The tree of a unit that could not be read at all. */
  fallback(length: number): Tree;
}

const HEADER: UnitBuilder<ItemHeader> = {
  sort: "header",
  build: buildHeader,
  fallback: (end) => ({ kind: "error", start: 0, end, attributes: [], declarationStart: 0, damaged: true }),
};

const BODY: UnitBuilder<Body> = {
  sort: "body",
  build(node, damaged) {
    const value = node.label === "Body" ? buildBlock(node.get("Block")) : buildExpression(node.get("Expression"));
    const macros = node.unit.items.flatMap(({ header, start }) =>
      header.kind === "macroRules" ? { marks: header.name.marks, start: start - node.unit.base } : [],
    );
    return {
      value,
      scopes: node.unit.scopes,
      ...(macros.length > 0 && { macros }),
      damaged: damaged || node.unit.problems.length > 0,
      ...findCondition(node),
    };
  },
  fallback: (end) => ({ value: { kind: "error", start: 0, end }, scopes: [], damaged: true }),
};

const ATTRIBUTE: UnitBuilder<Attribute> = {
  sort: "attribute",
  build: buildAttribute,
  fallback: (end) => ({ start: 0, end, path: [] }),
};

const MEMBER_KINDS: ReadonlySet<ItemKind> = new Set(["function", "const", "type", "macroCall", "error"]);

/** Cuts the items of one text into units, and takes each unit's tree from the cache or has it built. */
export class Outliner {
  constructor(
    private readonly text: string,
    private readonly isFlawed: FlawTest,
    private readonly cache: UnitCache,
    private readonly statistics: { unitsParsed: number },
  ) {}

  /** Its spans count from the start of the file. */
  innerAttribute(tokens: readonly TokenTree[], problems: SyntaxProblem[]): Attribute {
    const { shape } = matchOrRecover({ rule: "InnerAttribute", tokens, textOf: this.textOf });
    const { start } = tokens[0];
    const attribute = shape ? this.unit(ATTRIBUTE, shape, tokens, false, problems).tree : ATTRIBUTE.fallback(0);
    return shiftAttribute(attribute, start);
  }

  item(tokens: readonly TokenTree[], problems: SyntaxProblem[], owner?: "impl" | "trait"): ItemSyntax {
    const { start, documentationStart } = tokens[0];
    const { end } = tokens[tokens.length - 1];
    try {
      const item = this.matchItem(tokens, problems, owner);
      if (item) return item;
    } catch (error) {
      problems.push(problemOf(error, start, tokens[0].end));
    }
    const fallback = (): Unit<ItemHeader> => ({ tree: HEADER.fallback(end - start), items: NO_ITEMS, problems: [] });
    const header = this.cached(`error ${end - start}`, fallback).tree;
    return { start, end, header, children: [], documentationStart };
  }

  private readonly textOf = (token: Span): string => this.text.slice(token.start, token.end);

  private matchItem(
    written: readonly TokenTree[],
    problems: SyntaxProblem[],
    owner?: "impl" | "trait",
  ): ItemSyntax | undefined {
    const matched = matchOrRecover({ rule: "Item", tokens: written, textOf: this.textOf, owner });
    problems.push(...matched.problems);
    const { shape, tokens } = matched;
    if (!shape) return undefined;

    const declaration = shape.children[shape.children.length - 1].children[0];
    const part = (rule: Rule): Shape | undefined => declaration.children.find((child) => child.rule === rule);
    const [members, bodyShape] = [part("Members"), part("Body") ?? part("Value")];
    const headerShape = cutAt(shape, endOfHeader(declaration, members ?? bodyShape));
    const { start, documentationStart } = written[0];
    const { end } = written[written.length - 1];
    const inValue = (problem: Span): boolean =>
      bodyShape?.rule === "Value" && problem.start >= tokens[bodyShape.from - 1].start;
    const header = this.unit(HEADER, headerShape, tokens, !matched.problems.every(inValue), problems).tree;
    if (owner && !MEMBER_KINDS.has(header.kind) && !header.damaged) {
      problems.push({ kind: "misplacedItem", owner, start: start + header.declarationStart, end: start + header.end });
    }

    if (members) {
      const children = this.members(tokens[members.from].children ?? [], problems, header.kind);
      return { start, end, header, children, documentationStart, braces: spanOf(members, tokens) };
    }
    if (!bodyShape) return { start, end, header, children: [], documentationStart };
    const span = spanOf(bodyShape, tokens);
    const damaged = span.start === span.end || (bodyShape.rule === "Value" && matched.problems.length > 0);
    const unit = this.unit(BODY, bodyShape, tokens, damaged, problems);
    const children = unit.items.map((item) => shiftItem(item, span.start));
    return { start, end, header, children, documentationStart, body: { start: span.start, end: span.end, unit } };
  }

  private members(trees: readonly TokenTree[], problems: SyntaxProblem[], kind: ItemKind): ItemSyntax[] {
    const owner = kind === "impl" || kind === "trait" ? kind : undefined;
    const items: ItemSyntax[] = [];
    for (const tokens of splitItems(trees)) {
      if (isInnerAttribute(tokens, 0)) continue;
      const own: SyntaxProblem[] = [];
      const item = this.item(tokens, own, owner);
      if (!continuesError(items.at(-1), item)) for (const problem of own) problems.push(problem);
      items.push(item);
    }
    return items;
  }

  private unit<Tree>(
    builder: UnitBuilder<Tree>,
    shape: Shape,
    tokens: readonly TokenTree[],
    mended: boolean,
    problems: SyntaxProblem[],
  ): Unit<Tree> {
    const { start, end } = spanOf(shape, tokens);
    const flawed = this.isFlawed(start, end);
    // Recovery looks beyond the unit, so the text alone does not decide a damaged unit's tree.
    const reading = mended || flawed ? fingerprint(tokens.slice(shape.from, shape.to), start) : "";
    const prefix = `${builder.sort} ${shape.rule} ${reading}\n`;
    const unit = this.cached(prefix + this.text.slice(start, end), (key): Unit<Tree> => {
      const source = { text: key.slice(prefix.length), start, shape, tokens, isDamaged: mended || flawed };
      const mayWait =
        shape.rule === "Body" && !source.isDamaged && !mayDeclareItems(tokens.slice(shape.from, shape.to), this.textOf);
      if (mayWait) return lazyUnit(builder, source.text, this.statistics);
      return readUnit(builder, source, this.statistics, (item, found) => this.item(item, found));
    });
    if (!(unit instanceof LazyUnit)) for (const problem of unit.problems) problems.push(shiftProblem(problem, start));
    return unit;
  }

  /** `read` gets a copy of the key to take its text from. */
  private cached<Tree>(key: string, read: (key: string) => Unit<Tree>): Unit<Tree> {
    const known = this.cache.get(key);
    if (known) return known as Unit<Tree>;
    // A slice of a string keeps the whole alive, here an old text of the file. Joining and cutting makes a copy.
    const copy = ` ${key}`.slice(1);
    const unit = read(copy);
    this.cache.set(copy, unit);
    if (!(unit instanceof LazyUnit)) unitsOfTrees.set(unit.tree as object, unit);
    return unit;
  }
}

interface UnitSource {
  readonly text: string;
  readonly start: number;
  readonly shape: Shape;
  readonly tokens: readonly TokenTree[];
  readonly isDamaged: boolean;
}

function readUnit<Tree>(
  builder: UnitBuilder<Tree>,
  { text, start, shape, tokens, isDamaged }: UnitSource,
  statistics: { unitsParsed: number },
  parseItem: ItemParser,
): Unit<Tree> {
  statistics.unitsParsed++;
  const reader = new UnitReader(text, start, parseItem);
  try {
    const tree = builder.build(reader.read(shape, tokens), isDamaged);
    const items = reader.items.map((item) => shiftItem(item, -start));
    const inner = reader.itemProblems.map((problem) => shiftProblem(problem, -start));
    return { tree, items, problems: [...reader.problems, ...inner] };
  } catch (error) {
    return {
      tree: builder.fallback(text.length),
      items: [],
      problems: [problemOf(error, 0, Math.min(1, text.length))],
    };
  }
}

/** What waits holds only its own text. Its tokens would take ten times the memory, and are soon made again. */
function lazyUnit<Tree>(builder: UnitBuilder<Tree>, text: string, statistics: { unitsParsed: number }): Unit<Tree> {
  return new LazyUnit(() => {
    const tokens = buildTokenTrees(text, tokenize(text).tokens).trees;
    const source = { text, start: 0, shape: match("Body", tokens) as Shape, tokens, isDamaged: false };
    return readUnit(builder, source, statistics, () => {
      throw new Error("A body that waited has an item.");
    });
  });
}

/** The problems of the bodies that waited, which an outliner does not report. Asking for them parses those bodies. */
export function lateProblemsOf(item: ItemSyntax): () => readonly SyntaxProblem[] {
  let problems: SyntaxProblem[] | undefined;
  return () => {
    if (!problems) addLateProblems(item, (problems = []));
    return problems;
  };
}

function addLateProblems({ body, children }: ItemSyntax, problems: SyntaxProblem[]): void {
  if (body?.unit instanceof LazyUnit)
    for (const problem of body.unit.problems) problems.push(shiftProblem(problem, body.start));
  for (const child of children) addLateProblems(child, problems);
}

/** A stretch of text that holds no item is one mistake, however it was cut. */
export function continuesError(previous: ItemSyntax | undefined, item: ItemSyntax): boolean {
  return previous?.header.kind === "error" && item.header.kind === "error";
}

export function shiftItem(item: ItemSyntax, distance: number): ItemSyntax {
  if (distance === 0) return item;
  const shifted = { ...item };
  shifted.start += distance;
  shifted.end += distance;
  shifted.documentationStart += distance;
  if (item.children.length > 0) shifted.children = item.children.map((child) => shiftItem(child, distance));
  if (item.body)
    shifted.body = { start: item.body.start + distance, end: item.body.end + distance, unit: item.body.unit };
  if (item.braces) shifted.braces = { start: item.braces.start + distance, end: item.braces.end + distance };
  return shifted;
}

function shiftAttribute(attribute: Attribute, distance: number): Attribute {
  return {
    ...shiftSpan(attribute, distance),
    path: attribute.path.map((name) => shiftSpan(name, distance)),
    ...(attribute.arguments && { arguments: attribute.arguments.map((each) => shiftAttribute(each, distance)) }),
  };
}

/** A signature ends before its `;` as it does before its body, so giving it a body leaves its header as it was. */
function endOfHeader(declaration: Shape, inside: Shape | undefined): number {
  if (inside) return inside.rule === "Value" ? inside.from - 1 : inside.from;
  const mayHaveBody = declaration.rule === "Function" || declaration.rule === "Const" || declaration.rule === "Static";
  return mayHaveBody ? declaration.to - 1 : declaration.to;
}

function cutAt(shape: Shape, to: number): Shape {
  if (shape.to <= to) return shape;
  return { ...shape, to, children: shape.children.filter((child) => child.from < to).map((child) => cutAt(child, to)) };
}

function spanOf(shape: Shape, tokens: readonly TokenTree[]): Span {
  return { start: tokens[shape.from].start, end: tokens[shape.to - 1].end };
}

function fingerprint(trees: readonly TokenTree[], base: number): string {
  const extents = trees.map(
    (tree) => `${tree.start - base}-${tree.end - base}(${fingerprint(tree.children ?? [], base)})`,
  );
  return `${spell(trees)} ${extents.join("")}`;
}

/** A `RangeError` is the limit of nesting, or the stack's. A bug must cost one unit at most. */
function problemOf(error: unknown, start: number, end: number): SyntaxProblem {
  if (error instanceof TooLongError) return { kind: "tooLong", tokens: MAXIMUM_TOKENS_IN_A_ROW, start, end };
  if (error instanceof LongChainError) return { kind: "longChain", links: MAXIMUM_CHAIN, start, end };
  return error instanceof RangeError
    ? { kind: "tooDeep", levels: MAXIMUM_NESTING, start, end }
    : { kind: "unreadable", start, end };
}
