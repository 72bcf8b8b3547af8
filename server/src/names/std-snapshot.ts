// The standard library's syntax, as the build parsed it. Most checks touch a sliver of it, so an item holds only its
// outline until more is asked for.
import { snapshot } from "../../generated/std";
import type { ItemHeader, ItemKind, ItemSyntax, Span } from "../syntax/ast";
import { Reader } from "./std-encoding";

export interface StdFile {
  /** With its families expanded. The items' offsets count in this text. */
  readonly text: string;
  readonly items: readonly StdItemSyntax[];
}

export interface StdItemSyntax extends ItemSyntax {
  readonly outline: Outline;
  readonly children: readonly StdItemSyntax[];
}

/** Enough of a header to index its item by. */
export interface Outline {
  readonly kind: ItemKind;
  /** Empty for an impl and a `use`. */
  readonly name: string;
  /** The last segment of the path of an impl's trait. */
  readonly traitName?: string;
  /**
   * The head of an impl's self type: the last segment of its path, or "&", "*", "()" for any tuple, "[]" for a slice,
   * "[;]" for an array, "fn", "dyn", "!", or "_" for one of the impl's own parameters.
   */
  readonly selfName?: string;
}

/** The file at a path such as "lib.trait" or "iter/adapters.trait". It is the same object each time. */
export function stdFile(path: string): StdFile | undefined {
  const known = files.get(path);
  if (known) return known;
  const stored = snapshot.files.get(path);
  if (!stored) return undefined;
  const file: StdFile = {
    get text(): string {
      return stored.text();
    },
    items: readItems(new Reader(snapshot, stored.items(), 0)),
  };
  files.set(path, file);
  return file;
}

const files = new Map<string, StdFile>();

function readItems(reader: Reader): StoredItem[] {
  const items: StoredItem[] = [];
  for (let left = reader.number(); left > 0; left--) items.push(new StoredItem(reader));
  return items;
}

/** The parts of an item that are decoded together, on first use. */
export type ItemUnits = Pick<ItemSyntax, "header" | "body" | "braces">;

class StoredItem implements StdItemSyntax {
  readonly outline: Outline;
  readonly documentationStart: number;
  readonly start: number;
  readonly end: number;
  private readonly unitsPosition: number;
  private readonly childrenPosition: number;
  private knownUnits: ItemUnits | undefined;
  private knownChildren: readonly StdItemSyntax[] | undefined;

  /** Leaves `reader` at the next item. */
  constructor(private readonly reader: Reader) {
    this.outline = readOutline(reader);
    this.start = reader.number();
    this.end = this.start + reader.number();
    this.documentationStart = this.start - reader.number();
    const unitsLength = reader.number();
    const childrenLength = reader.number();
    this.unitsPosition = reader.position;
    this.childrenPosition = this.unitsPosition + unitsLength;
    reader.position = this.childrenPosition + childrenLength;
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
    return (this.knownChildren ??= readItems(this.reader.at(this.childrenPosition)));
  }

  private units(): ItemUnits {
    return (this.knownUnits ??= this.reader.at(this.unitsPosition).tree() as ItemUnits);
  }
}

function readOutline(reader: Reader): Outline {
  const kind = reader.word() as ItemKind;
  if (kind !== "impl") return { kind, name: reader.word() };
  const traitName = reader.word();
  const selfName = reader.word();
  return traitName ? { kind, name: "", traitName, selfName } : { kind, name: "", selfName };
}
