import index from "../../std/names.json";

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
  if (words(index.open).includes(owner.split("::")[0])) return "any";
  if (!Object.hasOwn(OWNERS, owner)) return undefined;
  const entry = OWNERS[owner];
  return words(entry.startsWith("=") ? OWNERS[entry.slice(1)] : entry);
}

/** The macros at the root of the real standard library, without their `!`. */
export function realMacros(): readonly string[] {
  return words(index.macros);
}

/** An entry is its names between spaces, or `=` and another owner that has the same names. */
const OWNERS: Readonly<Record<string, string>> = index.owners;
const decoded = new Map<string, readonly string[]>();

function words(list: string): readonly string[] {
  let names = decoded.get(list);
  if (!names) {
    names = list ? list.split(" ") : [];
    decoded.set(list, names);
  }
  return names;
}
