import { STD, type Module } from "../names/items";
import { isKeyword } from "../syntax/keywords";
import { locate } from "./locations";
import type { Location } from "./results";
import { categoryOf, type Category } from "./symbols/categories";
import { occurrencesInFile } from "./symbols/search";

export interface SemanticToken extends Location {
  readonly category: Category;
  readonly isDeclaration: boolean;
  readonly isFromStd: boolean;
}

/** In the order of the text, and without overlap. Operators and keywords, such as `Self`, are left to the grammar. */
export function semanticTokensOf(module: Module): SemanticToken[] {
  // Of the two meanings of a shorthand field, the variable comes last and so wins.
  const tokens = new Map<number, SemanticToken>();
  for (const { site, symbol, spelling, isDeclaration = false } of occurrencesInFile(module)) {
    const category = categoryOf(symbol);
    // A raw name is longer than its spelling.
    if (!category || !spelling || (isKeyword(spelling) && site.end - site.start === spelling.length)) continue;
    const location = locate(site);
    tokens.set(location.start, { ...location, category, isDeclaration, isFromStd: symbol.site.item.crate === STD });
  }
  return [...tokens.values()];
}
