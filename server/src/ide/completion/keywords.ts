// Keywords, and a few snippets.
import type { Keyword } from "../../syntax/keywords";
import { Rank, STOP, type Completion, type Template } from "./candidate";
import type { Cursor } from "./cursor";

const NAME = { placeholder: "Name" };
const TYPE = { placeholder: "Type" };
const VALUE = { placeholder: "value" };
const BLOCK = [" {\n\t", STOP, "\n}"];

const FUNCTION = snippet("fn name() {}", ["fn ", { placeholder: "name" }, "(", STOP, ")", ...BLOCK]);

export const MEMBER_WORDS: readonly Completion[] = [...keywords(["fn", "type", "const", "unsafe"]), FUNCTION];

export const ITEM_WORDS: readonly Completion[] = [
  ...MEMBER_WORDS,
  ...keywords(["enum", "impl", "mod", "pub", "static", "struct", "trait", "use"]),
  snippet("struct Name {}", ["struct ", NAME, ...BLOCK]),
  snippet("enum Name {}", ["enum ", NAME, ...BLOCK]),
  snippet("trait Name {}", ["trait ", NAME, ...BLOCK]),
  snippet("impl Trait for Type {}", ["impl ", { placeholder: "Trait" }, " for ", TYPE, ...BLOCK]),
  snippet("derive", ["#[derive(", { placeholder: "Debug" }, ")]"]),
];

export function expressionWords({ nodes }: Cursor): Completion[] {
  const isInLoop = nodes.some(({ kind }) => kind === "loop" || kind === "while" || kind === "for");
  return [
    ...keywords(["else", "false", "for", "if", "let", "loop", "match", "move", "mut", "return", "true", "while"]),
    ...keywords(isInLoop ? ["break", "continue"] : []),
    snippet("if let", ["if let ", { placeholder: "Some(inner)" }, " = ", VALUE, ...BLOCK]),
    snippet("for item in items {}", ["for ", { placeholder: "item" }, " in ", { placeholder: "items" }, ...BLOCK]),
    snippet("match value {}", ["match ", VALUE, ...BLOCK]),
  ];
}

export function keywords(words: readonly Keyword[]): Completion[] {
  return words.map((label) => ({ label, kind: "keyword", rank: Rank.keyword }));
}

function snippet(label: string, template: Template): Completion {
  return { label, kind: "snippet", rank: Rank.keyword, template };
}
