import type { Outline } from "../../server/src/names/std-snapshot";
import type { HeaderOf, ItemHeader, Path } from "../../server/src/syntax/ast";

export function outlineOf(header: ItemHeader): Outline {
  const { kind } = header;
  if (header.kind !== "impl") return { kind, name: ("name" in header && header.name?.text) || "" };
  return { kind, name: "", ...(header.trait && { traitName: lastName(header.trait) }), selfName: selfNameOf(header) };
}

function selfNameOf({ selfType, generics }: HeaderOf<"impl">): string {
  switch (selfType.kind) {
    case "path": {
      const name = lastName(selfType.path);
      const isParameter =
        selfType.path.segments.length === 1 && generics.parameters.some((parameter) => parameter.name.text === name);
      return isParameter ? "_" : name;
    }
    case "reference":
      return "&";
    case "pointer":
      return "*";
    case "tuple":
      return "()";
    case "slice":
      return "[]";
    case "array":
      return "[;]";
    case "function":
      return "fn";
    case "dyn":
      return "dyn";
    case "never":
      return "!";
    case "impl":
    case "infer":
    case "macro":
    case "error":
      throw new Error(`an impl's self type cannot be of the kind "${selfType.kind}"`);
  }
}

function lastName({ segments }: Path): string {
  return segments[segments.length - 1].name.text;
}
