// Keeps a file's items up to date with its text. Each part of an item is an input of its own, set only if it changed.
import { Input, sameElements } from "../query/query";
import type { BodyUnit, ItemHeader, ItemSyntax, MovedItem } from "../syntax/ast";
import { shiftItem } from "../syntax/outline";
import type { FileListener, SourceFile } from "./files";
import { BODIES, SIGNATURES, STRUCTURE } from "./input-lanes";
import { createItem, type Item, type Module } from "./items";

/** All of an item that others can depend on. */
export interface Declaration {
  readonly header: ItemHeader;
  readonly text: string;
  readonly hasBody: boolean;
  readonly hasBraces: boolean;
}

/** What stands before an item's keyword. */
export type Preamble = Pick<ItemHeader, "attributes" | "visibility">;

/** How far an item at the top of a file has moved since it was parsed. All the items inside it share this. */
interface Movement {
  distance: number;
}

/** The changing parts of one of the user's items. */
export class ItemState {
  readonly declaration: Input<Declaration>;
  /** Names are resolved with this alone, so that an edit of a signature does not reach them. */
  readonly preamble: Input<Preamble>;
  readonly body: Input<BodyUnit | undefined>;
  readonly children: Input<readonly Item[]>;
  /** How the body's blocks that declare items nest. With it, an impl in a body does not make all depend on that body. */
  readonly outerBlocks: Input<readonly (number | undefined)[]>;
  private shifted: ItemSyntax;

  constructor(
    readonly file: SourceFile,
    /** Where the item lay when it was parsed. */
    public parsed: ItemSyntax,
    children = NO_ITEMS,
    readonly movement: Movement = { distance: 0 },
  ) {
    this.shifted = parsed;
    this.children = new Input(children, STRUCTURE);
    this.declaration = new Input(this.declared(), parsed.header.kind === "function" ? SIGNATURES : STRUCTURE);
    this.preamble = new Input<Preamble>(parsed.header, STRUCTURE);
    this.body = new Input(parsed.body?.unit, BODIES);
    this.outerBlocks = new Input(outerBlocksIn(parsed), STRUCTURE);
  }

  /** Where the item lies now. */
  get syntax(): ItemSyntax {
    const { parsed, movement } = this;
    if (this.shifted.start !== parsed.start + movement.distance) this.shifted = shiftItem(parsed, movement.distance);
    return this.shifted;
  }

  update(syntax: ItemSyntax): void {
    this.shifted = this.parsed = syntax;
    this.body.set(syntax.body?.unit);
    const outerBlocks = outerBlocksIn(syntax);
    if (!sameElements(outerBlocks, this.outerBlocks.peek())) this.outerBlocks.set(outerBlocks);
    const old = this.declaration.peek();
    const isSame =
      old.header === syntax.header &&
      old.hasBody === (syntax.body !== undefined) &&
      old.hasBraces === (syntax.braces !== undefined);
    if (isSame) return;
    const declaration = this.declared();
    this.declaration.set(declaration);
    if (!haveSamePreamble(old, declaration)) this.preamble.set(syntax.header);
  }

  private declared(): Declaration {
    const { header, body, braces } = this.parsed;
    // A slice would keep the whole of this version of the file alive.
    const text = ` ${headerText(this.file, this.parsed, this.movement.distance)}`.slice(1);
    return { header, text, hasBody: body !== undefined, hasBraces: braces !== undefined };
  }
}

/** The items of one file, as the contents of one module. */
export class FileTree implements FileListener {
  readonly children: Input<readonly Item[]>;

  constructor(
    private readonly home: Module,
    private readonly file: SourceFile,
  ) {
    this.children = new Input(this.match(home, NO_ITEMS, file.outline().moved), STRUCTURE);
    file.listen(this);
  }

  update(): void {
    this.children.set(this.match(this.home, this.children.peek(), this.file.outline().moved));
  }

  /** Gives each piece of syntax the item that it was before, if there was one. The list is the old one where it can be. */
  private match(parent: Item, previous: readonly Item[], list: readonly MovedItem[]): readonly Item[] {
    const isInPlace = ({ item: syntax }: MovedItem, index: number): boolean => {
      const { block, state } = previous[index];
      return block === syntax.scope && state?.parsed.header === syntax.header;
    };
    const items =
      previous.length === list.length && list.every(isInPlace) ? previous : this.matchByKey(parent, previous, list);
    items.forEach((item, index) => {
      const state = item.state as ItemState;
      const { item: syntax, distance } = list[index];
      state.movement.distance = distance;
      // An item that the edit did not touch is the very same syntax, and all inside it is too.
      if (state.parsed === syntax && state.children.peek().length === syntax.children.length) return;
      state.update(syntax);
      const children = syntax.children.map((child) => ({ item: child, distance }));
      state.children.set(this.match(item, state.children.peek(), children));
    });
    return items;
  }

  private matchByKey(parent: Item, previous: readonly Item[], list: readonly MovedItem[]): readonly Item[] {
    const { home, file } = this;
    const known = new Map<string, Item[]>();
    for (const item of previous.toReversed()) {
      const { header, text } = (item.state as ItemState).declaration.peek();
      const key = keyOf(header, item.block, () => text);
      const namesakes = known.get(key);
      if (namesakes) namesakes.push(item);
      else known.set(key, [item]);
    }
    const items = list.map(({ item: syntax, distance }) => {
      const { header, scope: block } = syntax;
      const item = known.get(keyOf(header, block, () => headerText(file, syntax, distance)))?.pop();
      if (item) return item;
      const state = new ItemState(file, syntax, NO_ITEMS, parent === home ? { distance } : parent.state?.movement);
      return createItem({ kind: header.kind, name: nameOf(header), parent, block, home, state });
    });
    return sameElements(items, previous) ? previous : items;
  }
}

const NO_ITEMS: readonly Item[] = [];

/** An item is known by its name, or where it has none, by its text. */
function keyOf(header: ItemHeader, block: number | undefined, text: () => string): string {
  return `${block} ${header.kind} ${nameOf(header) || text().slice(header.declarationStart)}`;
}

function nameOf(header: ItemHeader): string {
  return ("name" in header && header.name?.text) || "";
}

const NO_BLOCKS: readonly number[] = [];

/** Only a body with items has been parsed already. */
function outerBlocksIn({ body, children }: ItemSyntax): readonly (number | undefined)[] {
  return body && children.length > 0 ? body.unit.tree.scopes.map(({ parent }) => parent) : NO_BLOCKS;
}

function haveSamePreamble(old: Declaration, now: Declaration): boolean {
  const textOf = ({ header, text }: Declaration): string =>
    text.slice(0, header.visibility?.end ?? header.declarationStart);
  return !old.header.damaged && !now.header.damaged && textOf(old) === textOf(now);
}

function headerText(file: SourceFile, { start, header }: ItemSyntax, distance: number): string {
  return (file.text.peek() ?? "").slice(start + distance, start + distance + header.end);
}
