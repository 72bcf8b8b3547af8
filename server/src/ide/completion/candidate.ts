// What a completion is, and the shapes that several sources share.
import type { Definition } from "../../names/definitions";
import { isItem } from "../../names/definitions";
import { headerOf } from "../../names/item-tree";
import { STD, type Item } from "../../names/items";
import type { Span } from "../../syntax/ast";
import { isKeyword } from "../../syntax/keywords";
import { variantNamed } from "../../types/signatures";
import { declarationText, documentationOf } from "../hover/definitions";
import type { TextEdit } from "../results";

// prettier-ignore
export type CompletionKind =
  | "variable" | "field" | "method" | "function" | "constant" | "struct" | "enum" | "variant" | "trait" | "type"
  | "parameter" | "module" | "macro" | "keyword" | "snippet";

/** Text, and places where the cursor stops. A line after the first starts with a tab for each level. */
export type Template = readonly (string | { readonly placeholder: string })[];

export interface Completion {
  readonly label: string;
  readonly kind: CompletionKind;
  /** The lower comes first. */
  readonly rank: Rank;
  /** What is inserted, where that is not the label. */
  readonly text?: string;
  /** Takes the place of `text` in an editor that has snippets. */
  readonly template?: Template;
  /** The trait that it comes from. */
  readonly origin?: string;
  /** Its declaration or its type. */
  readonly detail?: string;
  readonly documentation?: string;
  readonly imports?: readonly TextEdit[];
}

/** The span is the text that each of them replaces. */
export interface Completions extends Span {
  readonly items: readonly Completion[];
}

export const Rank = { nearest: 0, own: 1, library: 2, keyword: 3, needsImport: 4 } as const;
export type Rank = (typeof Rank)[keyof typeof Rank];

export const STOP = { placeholder: "" } as const;

const KINDS: Partial<Record<Definition["kind"], CompletionKind>> = {
  function: "function",
  const: "constant",
  static: "constant",
  struct: "struct",
  enum: "enum",
  variant: "variant",
  trait: "trait",
  module: "module",
};

/** With `addsCall`, a function or a tuple variant comes with its parentheses. */
export function ofDefinition(name: string, definition: Definition, addsCall: boolean): Completion {
  const label = escaped(name);
  const item = definition.kind === "variant" ? definition.owner : isItem(definition) ? definition : undefined;
  const rank = item && item.crate !== STD ? Rank.own : Rank.library;
  const base = { label, kind: KINDS[definition.kind] ?? "type", rank };
  if (definition.kind === "variant") {
    const isCalled = addsCall && variantNamed(definition.owner, definition.name)?.shape === "tuple";
    return { ...base, detail: `${definition.owner.name}::${definition.name}`, ...(isCalled && call(label, true)) };
  }
  if (!item?.parent) return base;
  const header = headerOf(item);
  const takesArguments = header.kind === "function" && (header.parameters.length > 0 || header.receiver !== undefined);
  return { ...base, ...described(item), ...(addsCall && header.kind === "function" && call(label, takesArguments)) };
}

export function described(item: Item): Pick<Completion, "detail" | "documentation"> {
  return { detail: declarationText(item).replace(/\s+/g, " "), documentation: documentationOf(item) };
}

/** Without snippets the cursor could not go between the parentheses, so the user types them. */
export function call(name: string, takesArguments: boolean): Pick<Completion, "text" | "template"> {
  return takesArguments ? { text: name, template: [`${name}(`, STOP, ")"] } : { text: `${name}()` };
}

export function escaped(name: string): string {
  return isKeyword(name) ? `r#${name}` : name;
}
