// Lists std's impls by the names in their headers, so that a check finds those that it needs and reads no other.
import type { HeaderOf, ItemSyntax, Path, TypeNode } from "../../server/src/syntax/ast";

export interface ListedImpl {
  /** The last segment of its trait's path, or "". */
  readonly traitName: string;
  readonly head: string;
  readonly module: string;
  readonly row: number;
}

/** In the order of their declarations. `files` has the items of each file, by its path. */
export function listImpls(files: ReadonlyMap<string, readonly ItemSyntax[]>): ListedImpl[] {
  const inModule = (module: string, items: readonly ItemSyntax[] = []): ListedImpl[] =>
    items.flatMap(({ header, braces, children }, row) => {
      if (header.kind === "impl")
        return {
          traitName: header.trait ? lastName(header.trait) : "",
          head: headOf(header.selfType, header),
          module,
          row,
        };
      if (header.kind !== "module") return [];
      const path = module ? `${module}/${header.name.text}` : header.name.text;
      return inModule(path, braces ? children : files.get(`${path}.trait`));
    });
  return inModule("", files.get("lib.trait"));
}

/** The name that `headName` in server/src/types/impls.ts gives the self type. */
function headOf(selfType: TypeNode, impl: HeaderOf<"impl">): string {
  switch (selfType.kind) {
    case "path": {
      const name = lastName(selfType.path);
      const isParameter =
        selfType.path.segments.length === 1 &&
        impl.generics.parameters.some((parameter) => parameter.name.text === name);
      return isParameter ? "_" : name;
    }
    case "reference":
      return `&${headOf(selfType.target, impl)}`;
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
