// The standard library's syntax, as the build parsed it. Most checks touch a sliver of it, so each item is decoded only
// when it is asked for.
import { snapshot } from "../../generated/std";
import type { Body, ItemHeader, ItemKind, ItemSyntax, Span } from "../syntax/ast";
import {
  DIRECTORY_COLUMNS,
  IMPL_COLUMNS,
  PAGE_LENGTH,
  Reader,
  type StoredBodies,
  type StoredFile,
  type Tables,
} from "./std-encoding";

export interface StdItemSyntax extends ItemSyntax {
  readonly kind: ItemKind;
  /** Empty for an impl and a `use`. */
  readonly name: string;
  readonly directory: Directory;
  readonly children: readonly StdItemSyntax[];
}

/** The file at a path such as "lib.trait" or "iter/adapters.trait". It is the same object each time. */
export function stdFile(path: string): StdFile | undefined {
  const stored = snapshot.files.get(path);
  if (stored && !files.has(path)) files.set(path, new StdFile(path, stored));
  return files.get(path);
}

/** Where the impls of a trait lie, or only those whose self type has that head. */
export function storedImpls(traitName: string, head: string | undefined): { module: string; row: number }[] {
  const { words } = declarationTables();
  const numbers = snapshot.impls.get(traitName)?.() ?? [];
  const found: { module: string; row: number }[] = [];
  for (let at = 0; at < numbers.length; at += IMPL_COLUMNS)
    if (head === undefined || mayHaveHead(words[numbers[at]], head))
      found.push({ module: words[numbers[at + 1]], row: numbers[at + 2] });
  return found;
}

/** After a `&` comes the head of the target, unless that can be any. */
function mayHaveHead(stored: string, head: string): boolean {
  return stored === head || (stored[0] === "&" && head[0] === "&" && (stored === "&_" || head === "&"));
}

const files = new Map<string, StdFile>();
let tables: Tables | undefined;
let bodies: { readonly files: StoredBodies["files"]; readonly tables: Tables } | undefined;

/** Until this is called, std's functions and constants have no trees. It must come before any of them is read. */
export function useStdBodies(stored: StoredBodies): void {
  bodies = { files: stored.files, tables: stored.tables() };
}

function declarationTables(): Tables {
  return (tables ??= snapshot.tables());
}

export class StdFile {
  readonly directory: Directory;

  constructor(
    readonly path: string,
    private readonly stored: StoredFile,
  ) {
    this.directory = new Directory(stored.directory(), this, 0, 0);
  }

  /** With its families expanded. The items' offsets count in this text. */
  get text(): string {
    return this.stored.text();
  }

  get items(): readonly StdItemSyntax[] {
    return this.directory.items();
  }

  recordAt(position: number, length: number): string {
    let record = "";
    for (let page = Math.floor(position / PAGE_LENGTH); record.length < length; page++) {
      const start = Math.max(position - page * PAGE_LENGTH, 0);
      record += this.stored.pages[page]().slice(start, start + length - record.length);
    }
    return record;
  }
}

/** The items of a file, or the members of an item, by their rows. */
export class Directory {
  private readonly starts: number[] = [];
  private readonly positions: number[] = [];
  private readonly made = new Map<number, StdItemSyntax>();
  private all: readonly StdItemSyntax[] | undefined;

  /** The first item's record lies at `position`, and its start counts from `start`. */
  constructor(
    private readonly numbers: readonly number[],
    private readonly file: StdFile,
    position: number,
    start: number,
  ) {
    for (let at = 0; at < numbers.length; at += DIRECTORY_COLUMNS) {
      this.starts.push((start += numbers[at + 2]));
      this.positions.push(position);
      position += numbers[at + 3];
    }
  }

  rows(except?: ItemKind): number[] {
    const { words } = declarationTables();
    const rows: number[] = [];
    for (let row = 0; row < this.starts.length; row++)
      if (words[this.numbers[row * DIRECTORY_COLUMNS]] !== except) rows.push(row);
    return rows;
  }

  at(row: number): StdItemSyntax {
    let item = this.made.get(row);
    if (!item) {
      const { words } = declarationTables();
      const { numbers, file } = this;
      const at = row * DIRECTORY_COLUMNS;
      const kind = words[numbers[at]] as ItemKind;
      item = new StoredItem(kind, words[numbers[at + 1]], this.starts[row], file, this.positions[row], numbers[at + 3]);
      this.made.set(row, item);
    }
    return item;
  }

  items(): readonly StdItemSyntax[] {
    return (this.all ??= this.rows().map((row) => this.at(row)));
  }
}

/** The parts of an item that are decoded together. */
type Units = Pick<ItemSyntax, "header" | "body" | "braces">;

class StoredItem implements StdItemSyntax {
  private knownUnits: Units | undefined;
  private knownDirectory: Directory | undefined;

  constructor(
    readonly kind: ItemKind,
    readonly name: string,
    readonly start: number,
    private readonly file: StdFile,
    private readonly position: number,
    private readonly length: number,
  ) {}

  get documentationStart(): number {
    return this.start - this.readerAfter(0).number();
  }

  get end(): number {
    return this.start + this.readerAfter(1).number();
  }

  get header(): ItemHeader {
    return this.units().header;
  }

  get body(): ItemSyntax["body"] {
    return this.units().body;
  }

  get braces(): Span | undefined {
    return this.units().braces;
  }

  get children(): readonly StdItemSyntax[] {
    return this.directory.items();
  }

  get directory(): Directory {
    if (this.knownDirectory) return this.knownDirectory;
    const reader = this.readerAfter(2);
    reader.run();
    const numbers = JSON.parse(reader.run()) as number[];
    return (this.knownDirectory = new Directory(numbers, this.file, this.position + reader.position, this.start));
  }

  private units(): Units {
    if (this.knownUnits) return this.knownUnits;
    const reader = this.readerAfter(1);
    const end = this.start + reader.number();
    reader.number();
    const header = reader.tree() as ItemHeader;
    reader.lastOffset = end;
    const { body, braces } = reader.tree() as { body?: Span & { tree?: Body }; braces?: Span };
    // Without its bodies, std's functions have only the places of theirs.
    const unit = body && { tree: (body.tree ?? this.storedBody(body)) as Body, problems: [] };
    return (this.knownUnits = { header, braces, body: unit && { start: body.start, end: body.end, unit } });
  }

  private storedBody({ start }: Span): Body | undefined {
    if (!bodies) return undefined;
    const { positions, trees = "" } = bodies.files.get(this.file.path)?.() ?? {};
    const position = positions?.[start];
    return position === undefined ? undefined : (new Reader(bodies.tables, trees, position).tree() as Body);
  }

  /** A reader of this item's record that has passed its first `count` numbers. */
  private readerAfter(count: number): Reader {
    const reader = new Reader(declarationTables(), this.file.recordAt(this.position, this.length), 0);
    for (let left = count; left > 0; left--) reader.number();
    return reader;
  }
}
