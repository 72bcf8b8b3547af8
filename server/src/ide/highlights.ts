import { locate } from "./locations";
import type { Location } from "./results";
import { meaning, occurrencesAt, occurrencesInFile, type Viewpoint } from "./symbols/search";

export interface Highlight extends Location {
  /** It declares a variable, or assigns to a variable or a field. */
  readonly isWrite: boolean;
}

/** Each place in this file that means the same as the name at the offset. */
export function highlightsAt({ module }: Viewpoint, offset: number): Highlight[] {
  const symbol = occurrencesAt(module, offset, ({ spelling }) => spelling !== undefined).at(-1)?.symbol;
  if (!symbol) return [];
  return occurrencesInFile(module)
    .filter(meaning(symbol))
    .map(({ site, isAssigned = false, isDeclaration = false }) => ({
      ...locate(site),
      isWrite: isAssigned || (isDeclaration && symbol.kind === "local"),
    }));
}
