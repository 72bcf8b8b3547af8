// Finding and replacing the lifetimes inside types.
import type { Item } from "../names/items";
import type { Span } from "../syntax/ast";
import { Contains, ERASED, mapArgs, MAYBE_BOUND, UNKNOWN, type Binder, type Lifetime, type Type } from "./types";

export function binderAt(item: Item, { start, end }: Span): Binder {
  return `${item.id}:${start}:${end}`;
}

const NO_BINDERS: readonly Binder[] = [];

/** Changes each lifetime that no function pointer or `dyn` type inside `type` binds. */
export function mapLifetimes(type: Type, change: (lifetime: Lifetime) => Type, inside = NO_BINDERS): Type {
  if (!(type.flags & Contains.lifetime)) return type;
  if (type.kind === "lifetime") return type.binder && inside.includes(type.binder) ? type : change(type);
  const binders = (type.kind === "function" || type.kind === "dyn") && type.binder ? [...inside, type.binder] : inside;
  return mapArgs(type, (arg) => mapLifetimes(arg, change, binders));
}

/** The lifetimes that `mapLifetimes` would meet, each once. */
export function lifetimesIn(types: readonly Type[]): Lifetime[] {
  const found = new Set<Lifetime>();
  for (const type of types) mapLifetimes(type, (lifetime) => (found.add(lifetime), lifetime));
  return [...found];
}

export function elidedLifetimesIn(types: readonly Type[]): Lifetime[] {
  return lifetimesIn(types).filter(({ sort }) => sort === "elided");
}

/** Whether the type has a lifetime of a `for<'a>` that stands outside it. */
export function hasEscapingLifetime(type: Type): boolean {
  return (type.flags & Contains.boundLifetime) !== 0 && lifetimesIn([type]).some(({ sort }) => sort === "bound");
}

export function eraseEscaping(type: Type): Type {
  return type.flags & Contains.boundLifetime
    ? mapLifetimes(type, (lifetime) => (lifetime.sort === "bound" ? ERASED : lifetime))
    : type;
}

/** Erases all but the `for<'a>` of the type's own parts, which is no detail but a part of what type it is. */
export function eraseFree(type: Type): Type {
  return type.flags & Contains.lifetime & ~Contains.erasedLifetime
    ? mapLifetimes(type, (lifetime) => (lifetime.sort === "erased" ? lifetime : ERASED))
    : type;
}

/** Erases the lifetimes that mean something only in the signature or the bound that they come from, but those of `kept`. */
export function withoutLocalLifetimes(type: Type, kept?: Item): Type {
  const isLocal = ({ site, binder }: Lifetime): boolean =>
    binder !== undefined || (site !== undefined && site.item !== kept);
  return type.flags & (Contains.boundLifetime | Contains.hiddenLifetime)
    ? mapLifetimes(type, (lifetime) => (isLocal(lifetime) ? ERASED : lifetime))
    : type;
}

export function asMaybeBound(type: Type): Type {
  return mapLifetimes(type, () => MAYBE_BOUND);
}

/** Like `mapLifetimes`, but it leaves alone what may belong to a `for<'a>` inside the type. */
export function mapSurelyFree(type: Type, change: (lifetime: Lifetime) => Type): Type {
  if (!(type.flags & Contains.lifetime)) return type;
  if (type.kind === "function" || type.kind === "dyn")
    return mapLifetimes(type, (lifetime) => (lifetime === MAYBE_BOUND ? lifetime : change(lifetime)));
  return type.kind === "lifetime" ? change(type) : mapArgs(type, (arg) => mapSurelyFree(arg, change));
}

/** Whether knowing `type` tells what `part` is. From inside a projection it does not. */
export function decides(type: Type, part: Type): boolean {
  return type === part || (type.kind !== "projection" && type.args.some((arg) => decides(arg, part)));
}

/** A lifetime of `binder` that is in `output`, and that the inputs do not decide. */
export function lifetimeOnlyIn(output: Type, inputs: readonly Type[], binder: Binder): Lifetime | undefined {
  if (
    !(output.flags & Contains.boundLifetime) ||
    inputs.some((input) => input !== UNKNOWN && input.flags & Contains.unknown)
  )
    return undefined;
  return lifetimesIn([output]).find(
    (lifetime) => lifetime.binder === binder && !inputs.some((input) => decides(input, lifetime)),
  );
}

/**
 * Whether two lists of types could be made equal as far as their `for<..>` go. `fn(&u8)` takes every lifetime, so it is
 * neither `fn(&'static u8)` nor `fn(T)` for any `T`.
 */
export function agreeOnBinders(left: readonly Type[], right: readonly Type[]): boolean {
  const [partners, inverse] = [new Map<Type, Type>(), new Map<Type, Type>()];
  const agree = (one: Type, other: Type): boolean => {
    if (
      !((one.flags | other.flags) & Contains.boundLifetime) ||
      [one, other].some(({ kind }) => kind === "projection" || kind === "unknown")
    )
      return true;
    if (one.head === other.head && one.kind !== "lifetime")
      return one.args.every((arg, index) => agree(arg, other.args[index] ?? UNKNOWN));
    if (one.kind !== "lifetime" || !(one.flags & other.flags & Contains.boundLifetime))
      return !hasEscapingLifetime(one) && !hasEscapingLifetime(other);
    const isConsistent = (partners.get(one) ?? other) === other && (inverse.get(other) ?? one) === one;
    partners.set(one, other);
    inverse.set(other, one);
    return isConsistent;
  };
  return left.every((type, index) => agree(type, right[index] ?? UNKNOWN));
}
