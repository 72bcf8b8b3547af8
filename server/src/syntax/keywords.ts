/** The words that cannot be names in Rust 2024, with those that are only reserved. */
// prettier-ignore
export const KEYWORDS = [
  "as", "async", "await", "break", "const", "continue", "crate", "dyn", "else", "enum", "extern", "false", "fn", "for",
  "if", "impl", "in", "let", "loop", "match", "mod", "move", "mut", "pub", "ref", "return", "self", "Self", "static",
  "struct", "super", "trait", "true", "type", "unsafe", "use", "where", "while",
  "abstract", "become", "box", "do", "final", "gen", "macro", "override", "priv", "try", "typeof", "unsized",
  "virtual", "yield",
] as const;

/** Keywords in one position, and ordinary names everywhere else. */
export const CONTEXTUAL_KEYWORDS = ["auto", "macro_rules", "raw", "union"] as const;

export type Keyword = (typeof KEYWORDS)[number];
export type ContextualKeyword = (typeof CONTEXTUAL_KEYWORDS)[number];

const keywords: ReadonlySet<string> = new Set(KEYWORDS);

/** Whether `text` needs `r#` to be a name, if it can be one at all. */
export function isKeyword(text: string): text is Keyword {
  return keywords.has(text);
}

const FOREIGN_KEYWORDS: ReadonlyMap<string, Keyword> = new Map([
  ["class", "struct"],
  ["def", "fn"],
  ["fun", "fn"],
  ["func", "fn"],
  ["function", "fn"],
  ["implement", "impl"],
  ["import", "use"],
  ["interface", "trait"],
  ["module", "mod"],
  ["public", "pub"],
  ["using", "use"],
  ["val", "let"],
  ["var", "let"],
]);

/** The keyword that someone who wrote `word` may have meant: it is in the wrong case, or from another language. */
export function intendedKeyword(word: string): Keyword | undefined {
  const lowered = word.toLowerCase();
  return isKeyword(lowered) ? lowered : FOREIGN_KEYWORDS.get(lowered);
}
