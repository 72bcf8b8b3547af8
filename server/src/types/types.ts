// Types are interned: two with the same structure are the same object.
import { FLOATS, INTEGERS, SIGNED_INTEGERS, type PrimitiveName } from "../names/definitions";
import {
  STD,
  type Adt,
  type Crate,
  type FunctionItem,
  type Item,
  type Site,
  type Trait,
  type TypeItem,
} from "../names/items";
import type { ClosureSort } from "../syntax/ast";
import { TypeTable } from "./type-table";

/**
 * A type, or one of the other things that a generic argument can be: a lifetime or a constant.
 *
 * Each is a `head`, such as `Vec` or `&mut`, applied to `args`. So substitution and unification need no case for
 * each kind.
 */
export type Type = Shape & {
  readonly id: number;
  readonly head: string;
  /** The `Contains` bits of the type and of all that is inside it. */
  readonly flags: number;
  /** How many nodes it has when written out. */
  readonly size: number;
  /** How many levels it has, itself included. */
  readonly depth: number;
  /** The user's crate whose items it mentions, if any. */
  readonly crate: Crate | undefined;
};

type Args = readonly Type[];

type Shape =
  | { readonly kind: "primitive"; readonly name: PrimitiveName; readonly args: Args }
  | { readonly kind: "never"; readonly args: Args }
  /** The type of what has an error or is unsupported. It fits everywhere, so it causes no further error. */
  | { readonly kind: "unknown"; readonly args: Args }
  | { readonly kind: "adt"; readonly item: Adt; readonly args: Args }
  | { readonly kind: "reference"; readonly mutable: boolean; readonly args: readonly [target: Type, lifetime: Type] }
  | { readonly kind: "pointer"; readonly mutable: boolean; readonly args: readonly [target: Type] }
  | { readonly kind: "tuple"; readonly args: Args }
  | { readonly kind: "array"; readonly args: readonly [element: Type, length: Type] }
  | { readonly kind: "slice"; readonly args: readonly [element: Type] }
  /** A function pointer: its inputs, then its output. */
  | { readonly kind: "function"; readonly unsafe: boolean; readonly binder?: Binder; readonly args: Args }
  /** The type of one function. With an ADT as its item, that of the constructor of the struct or variant `name`. */
  | { readonly kind: "functionItem"; readonly item: FunctionItem | Adt; readonly name: string; readonly args: Args }
  /**
   * The closure number `index` in the body of `item`. `name` is the call trait that it prints as, and no more. Its
   * captures are a tuple. They are empty until the borrow checker fills them in, since inference does not know them.
   */
  | {
      readonly kind: "closure";
      readonly sort: ClosureSort;
      readonly item: Item;
      readonly index: number;
      readonly name: string;
      readonly args: readonly [signature: Type, captures: Type, ...ofItem: Type[]];
    }
  /** Its arguments are the principal trait's after `Self`, then one type for each binding, then a lifetime. */
  | { readonly kind: "dyn"; readonly object: ObjectShape; readonly binder?: Binder; readonly args: Args }
  /** `<Self as Trait<..>>::Name<..>`, with the arguments in that order. `item` is the trait's associated type. */
  | { readonly kind: "projection"; readonly item: TypeItem; readonly args: Args }
  /** The `impl Trait` number `index` in the return type of `item`. Its arguments are the signature's `inScope`.
   * The future of an `async fn` comes after those that are written. */
  | { readonly kind: "opaque"; readonly item: FunctionItem; readonly index: number; readonly args: Args }
  /** A type or const parameter declared by `item`. `index` counts those of the item's trait or impl first. */
  | {
      readonly kind: "parameter";
      readonly item: Item;
      readonly index: number;
      readonly name: string;
      readonly args: Args;
    }
  /** A lifetime parameter has an index, like other parameters. `site` is where one without a declaration arises. */
  | {
      readonly kind: "lifetime";
      readonly sort: LifetimeSort;
      readonly index: number;
      readonly name: string;
      readonly binder?: Binder;
      readonly site?: Site;
      readonly args: Args;
    }
  /** The value of a const argument, as source text. */
  | { readonly kind: "constant"; readonly name: string; readonly args: Args }
  | { readonly kind: "variable"; readonly index: number; readonly sort: VariableSort; readonly args: Args };

export type TypeOf<Kind extends Type["kind"]> = Extract<Type, { kind: Kind }>;
/** A type that an impl decides. See `isProjection`. */
export type Projection = TypeOf<"projection" | "opaque">;
export type Variable = TypeOf<"variable">;

/** An integer literal's variable can only become an integer type, and likewise a float literal's. */
export type VariableSort = "general" | "integer" | "float";

export type Lifetime = TypeOf<"lifetime">;

export type LifetimeSort =
  | "parameter"
  /** With a site, it is the `'static` that a `dyn` type has without saying so. */
  | "static"
  /** Left out of a function's inputs or an impl's header, where it is a parameter without a name. */
  | "elided"
  /** Declared by a `for<'a>`, or left out of the inputs of `fn(..)` or `Fn(..)`. */
  | "bound"
  | "erased"
  /** An unknown of the borrow checker. */
  | "region";

/**
 * Names one `for<..>`, written or not. A function pointer or a `dyn` type binds the lifetimes that have its binder.
 * A predicate binds all that are left.
 */
export type Binder = string;

export interface ObjectShape {
  /** The one trait that is not an auto trait. */
  readonly principal: Trait | undefined;
  readonly autoTraits: readonly Trait[];
  /** The associated types that the `dyn` type sets. */
  readonly bindings: readonly TypeItem[];
}

export const Contains = {
  variable: 1,
  parameter: 2,
  projection: 4,
  unknown: 8,
  closure: 16,
  opaque: 32,
  lifetimeParameter: 64,
  /** One that was not written, and has a site. */
  hiddenLifetime: 128,
  boundLifetime: 256,
  region: 512,
  staticLifetime: 1024,
  erasedLifetime: 2048,
  /** All of the above that are lifetimes. */
  lifetime: 4032,
} as const;

/** A type can double in size with each line of a program. Past this it is cut off as unknown. */
export const MAX_TYPE_SIZE = 20_000;
/** The same for a type that gains a level with each line, which would in the end overflow the stack. */
export const MAX_TYPE_DEPTH = 500;

const NO_ARGS: Args = [];
const sharedTypes = new TypeTable();
/** Kept with the crate, so that closing a file frees them. */
const crateTypes = new WeakMap<Crate, TypeTable>();
const primitives = new Map<PrimitiveName, Type>();
/** Every body makes the first few of each sort again. */
const variables: Record<VariableSort, Variable[]> = { general: [], integer: [], float: [] };
const VARIABLES_KEPT = 1024;
let nextId = 0;

export const UNKNOWN = intern({ kind: "unknown", args: NO_ARGS }, "unknown");
/** Stands where a type grew past those limits. Unlike other unknown types, it has not been reported yet. */
export const TOO_BIG = intern({ kind: "unknown", args: NO_ARGS }, "too big");
export const NEVER = intern({ kind: "never", args: NO_ARGS }, "!");
export const UNIT = tuple([]);
export const BOOL = primitive("bool");
export const CHAR = primitive("char");
export const STR = primitive("str");
export const U8 = primitive("u8");
export const USIZE = primitive("usize");
export const STATIC = lifetime("static", "'static");
/** Stands for every lifetime during inference, which does not tell them apart. */
export const ERASED = lifetime("erased", "'_");

/**
 * Stands for a lifetime in the value of a projection that mentions one of a `for<'a>`. The solver cannot tell whether
 * it is that one, so inside the function pointer or `dyn` type that has the `for<'a>` it fits everywhere.
 */
export const MAYBE_BOUND = lifetime("erased", "'_", -2);

export function primitive(name: PrimitiveName): Type {
  let type = primitives.get(name);
  if (!type) primitives.set(name, (type = intern({ kind: "primitive", name, args: NO_ARGS }, name)));
  return type;
}

export function adt(item: Adt, args: Args): Type {
  return intern({ kind: "adt", item, args }, `#${item.id}`);
}

export function reference(target: Type, mutable: boolean, lifetime: Type = ERASED): Type {
  return intern({ kind: "reference", mutable, args: [target, lifetime] }, mutable ? "&mut" : "&");
}

export function pointer(target: Type, mutable: boolean): Type {
  return intern({ kind: "pointer", mutable, args: [target] }, mutable ? "*mut" : "*const");
}

export function tuple(elements: Args): Type {
  return intern({ kind: "tuple", args: elements }, "()");
}

export function array(element: Type, length: Type): Type {
  return intern({ kind: "array", args: [element, length] }, "[;]");
}

export function slice(element: Type): Type {
  return intern({ kind: "slice", args: [element] }, "[]");
}

export function functionPointer(inputs: Args, output: Type, unsafe = false, binder?: Binder): Type {
  return intern({ kind: "function", unsafe, binder, args: [...inputs, output] }, unsafe ? "unsafe fn" : "fn");
}

export function functionItem(item: FunctionItem | Adt, name: string, args: Args): Type {
  return intern({ kind: "functionItem", item, name, args }, `fn#${item.id} ${name}`);
}

export function closure(
  item: Item,
  index: number,
  sort: ClosureSort,
  args: TypeOf<"closure">["args"],
  name = "Fn",
): Type {
  return intern({ kind: "closure", item, index, sort, name, args }, `${sort}#${item.id} ${index} ${name}`);
}

export function dyn(object: ObjectShape, args: Args, binder?: Binder): Type {
  const ids = (items: readonly Item[]): string => items.map((item) => item.id).join();
  const head = `dyn#${object.principal?.id} ${ids(object.autoTraits)} ${ids(object.bindings)}`;
  return intern({ kind: "dyn", object, binder, args }, head);
}

export function projection(item: TypeItem, args: Args): Type {
  return intern({ kind: "projection", item, args }, `::#${item.id}`);
}

export function opaque(item: FunctionItem, index: number, args: Args): Type {
  return intern({ kind: "opaque", item, index, args }, `impl#${item.id} ${index}`);
}

export function parameter(item: Item, index: number, name: string): Type {
  return intern({ kind: "parameter", item, index, name, args: NO_ARGS }, `parameter#${item.id} ${index} ${name}`);
}

/** `index` also tells apart the lifetimes that one name hides. */
export function lifetime(sort: LifetimeSort, name: string, index = -1, site?: Site, binder?: Binder): Lifetime {
  const head = `${sort} ${name} ${index}${site ? ` ${site.item.id} ${site.start} ${site.end}` : ""}`;
  return intern({ kind: "lifetime", sort, index, name, site, binder, args: NO_ARGS }, head) as Lifetime;
}

export function constant(value: string | number | bigint): Type {
  return intern({ kind: "constant", name: String(value), args: NO_ARGS }, `=${value}`);
}

export function variable(index: number, sort: VariableSort): Variable {
  const kept = variables[sort].at(index);
  if (kept) return kept;
  const type = intern({ kind: "variable", index, sort, args: NO_ARGS }, `?${sort} ${index}`) as Variable;
  if (index < VARIABLES_KEPT) variables[sort][index] = type;
  return type;
}

/** The type with each argument changed by `change`; the same object where none changes. */
export function mapArgs(type: Type, change: (arg: Type) => Type): Type {
  let changed: Type[] | undefined;
  for (let index = 0; index < type.args.length; index++) {
    const arg = change(type.args[index]);
    // Going on could take as long as writing the whole type out.
    if (arg === TOO_BIG) return arg;
    if (arg !== type.args[index]) (changed ??= [...type.args])[index] = arg;
  }
  return changed ? intern(type, type.head, changed) : type;
}

export function withArgs(type: Type, args: Args): Type {
  return intern(type, type.head, args);
}

export function mapTypes(types: Args, change: (type: Type) => Type): Args {
  let changed: Type[] | undefined;
  for (let index = 0; index < types.length; index++) {
    const type = change(types[index]);
    if (type !== types[index]) (changed ??= [...types])[index] = type;
  }
  return changed ?? types;
}

/** Puts `args` in the place of the generic parameters with their indexes. */
export function substitute(type: Type, args: Args): Type {
  if (!(type.flags & (Contains.parameter | Contains.lifetimeParameter))) return type;
  if (type.kind === "parameter" || type.kind === "lifetime") return args[type.index] ?? type;
  return mapArgs(type, (arg) => substitute(arg, args));
}

/** Rewrites a type from the outside in. Where `replacement` gives a type, its inside is left alone. */
export function replaceIn(type: Type, replacement: (inner: Type) => Type | undefined): Type {
  return replacement(type) ?? mapArgs(type, (arg) => replaceIn(arg, replacement));
}

export function findIn(type: Type, test: (inner: Type) => boolean): Type | undefined {
  if (test(type)) return type;
  for (const arg of type.args) {
    const found = findIn(arg, test);
    if (found) return found;
  }
  return undefined;
}

/** The type and all that is inside it, each once, the outer ones first. */
export function allPartsOf(type: Type): Type[] {
  const parts = new Set([type]);
  for (const part of parts) for (const arg of part.args) parts.add(arg);
  return [...parts];
}

export function mentions(type: Type, part: Type): boolean {
  return (
    findIn(type, (inner) => inner === part || (inner.kind === "variable" && inner.head === part.head)) !== undefined
  );
}

/** The `T` of `T::Rows::Item`. */
export function baseOf(type: Type): Type {
  return type.kind === "projection" ? baseOf(type.args[0]) : type;
}

export function eraseLifetimes(type: Type): Type {
  if (!(type.flags & Contains.lifetime & ~Contains.erasedLifetime)) return type;
  return type.kind === "lifetime" ? ERASED : mapArgs(type, eraseLifetimes);
}

/** An `impl Trait` that a trait's method returns counts too: it is an associated type without a name. */
export function isProjection(type: Type): type is Projection {
  return type.kind === "projection" || (type.kind === "opaque" && type.item.parent?.kind === "trait");
}

export function isGeneralVariable(type: Type): type is Variable & { readonly sort: "general" } {
  return type.kind === "variable" && type.sort === "general";
}

export function isInteger(type: Type): boolean {
  return type.kind === "variable" ? type.sort === "integer" : isPrimitiveAmong(type, INTEGERS);
}

export function isFloat(type: Type): boolean {
  return type.kind === "variable" ? type.sort === "float" : isPrimitiveAmong(type, FLOATS);
}

export function isNumber(type: Type): boolean {
  return isInteger(type) || isFloat(type);
}

export function isSignedInteger(type: Type): boolean {
  return isPrimitiveAmong(type, SIGNED_INTEGERS);
}

function isPrimitiveAmong(type: Type, names: readonly PrimitiveName[]): boolean {
  return type.kind === "primitive" && names.includes(type.name);
}

function intern(shape: Shape, head: string, args: Args = shape.args): Type {
  const fields: Partial<Record<"name" | "mutable" | "unsafe" | "sort", unknown>> &
    Pick<Shape, "kind"> & { index?: number; item?: Item; object?: ObjectShape; site?: Site; binder?: Binder } = shape;
  let flags = ownFlags(shape);
  let size = 1;
  let depth = 1;
  let crate = (fields.item ?? fields.object?.principal ?? fields.site?.item)?.crate;
  if (crate === STD) crate = undefined;
  let hash = (fields.item ?? fields.site?.item)?.id ?? 0;
  hash = hash * 31 + head.length + 7 * ((fields.index ?? 0) + 2) + (fields.site?.start ?? 0);
  for (const arg of args) {
    if (arg === TOO_BIG) return arg;
    hash = (hash * 61 + arg.id) & 0xfffff;
    flags |= arg.flags;
    size += arg.size;
    depth = Math.max(depth, arg.depth + 1);
    crate ??= arg.crate;
  }
  if (size > MAX_TYPE_SIZE || depth > MAX_TYPE_DEPTH) return TOO_BIG;

  const binder = flags & Contains.boundLifetime ? fields.binder : undefined;
  const table = typesOfCrate(crate);
  let type = table.find(hash, head, args, binder);
  if (!type) {
    // Every type has every field, so that the engine sees one object shape.
    const { kind, item, name, index, mutable, unsafe, sort, object, site } = fields;
    type = {
      kind,
      id: nextId++,
      head,
      args,
      flags,
      size,
      depth,
      crate,
      item,
      name,
      index,
      mutable,
      unsafe,
      sort,
      object,
      site,
      binder,
    } as Type;
    table.add(hash, type);
  }
  return type;
}

function typesOfCrate(crate: Crate | undefined): TypeTable {
  if (!crate) return sharedTypes;
  let table = crateTypes.get(crate);
  if (!table) crateTypes.set(crate, (table = new TypeTable()));
  return table;
}

function ownFlags(shape: Shape): number {
  switch (shape.kind) {
    case "variable":
    case "parameter":
    case "projection":
    case "unknown":
    case "closure":
      return Contains[shape.kind];
    case "opaque":
      return Contains.opaque | (shape.item.parent?.kind === "trait" ? Contains.projection : 0);
    case "lifetime":
      return flagsOfLifetime(shape.sort, shape.site);
    default:
      return 0;
  }
}

function flagsOfLifetime(sort: LifetimeSort, site: Site | undefined): number {
  switch (sort) {
    case "parameter":
      return Contains.lifetimeParameter;
    case "static":
      return site ? Contains.hiddenLifetime : Contains.staticLifetime;
    case "elided":
      return Contains.hiddenLifetime;
    case "bound":
      return Contains.boundLifetime;
    case "erased":
      return Contains.erasedLifetime;
    case "region":
      return Contains.region;
  }
}
