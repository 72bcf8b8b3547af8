import { snapshot } from "../../generated/std";
import type { RealNames } from "./std-encoding";

/**
 * The names that Rust's real standard library has inside `owner`, unstable ones included, whether or not we declare
 * them. It tells a name that we do not cover from a misspelt one.
 *
 * `owner` is a path without `std::`: `""` for the root, a module, a type or trait by any of its public paths, or a
 * primitive such as `primitive::slice`. A type's names are its own variants, methods and constants, not those that it
 * gets from `Deref` or a trait. The answer is `"any"` inside a module that is not indexed, such as `os`, and
 * `undefined` where std has no such owner.
 */
export function realMembers(owner: string): readonly string[] | "any" | undefined {
  const { open, owners } = index();
  if (words(open).includes(owner.split("::")[0])) return "any";
  if (!Object.hasOwn(owners, owner)) return undefined;
  const entry = owners[owner];
  return words(entry.startsWith("=") ? owners[entry.slice(1)] : entry);
}

/** The macros at the root of the real standard library, without their `!`. */
export function realMacros(): readonly string[] {
  return words(snapshot.realMacros);
}

let loaded: RealNames | undefined;

function index(): RealNames {
  return (loaded ??= snapshot.realNames());
}

const decoded = new Map<string, readonly string[]>();

function words(list: string): readonly string[] {
  let names = decoded.get(list);
  if (!names) {
    names = list ? list.split(" ") : [];
    decoded.set(list, names);
  }
  return names;
}
