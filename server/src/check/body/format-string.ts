// Reads the placeholders of a format string, straight from its source text so that each has an exact span.
import type { LanguageTrait } from "../../names/language-items";
import type { ExpressionOf, Name, Span } from "../../syntax/ast";
import { scanWord } from "../../syntax/literal-scanner";
import type { FormatMistake } from "./problems";

/** An argument by its position, or by its name. */
export type ArgumentReference = number | Name;

export interface Placeholder extends Span {
  readonly argument: ArgumentReference;
  readonly trait: LanguageTrait;
  /** The letter or `?` that picks the trait. It is empty for `Display`. */
  readonly letter: Span;
  readonly hasColon: boolean;
  /** The arguments that give its width and its precision. */
  readonly counts: readonly ArgumentReference[];
}

export type FormatString =
  | { readonly placeholders: readonly Placeholder[] }
  | { readonly mistake: FormatMistake; readonly span: Span; readonly text: string };

const TRAITS: Readonly<Record<string, LanguageTrait>> = {
  "": "Display",
  "?": "Debug",
  "x?": "Debug",
  "X?": "Debug",
  x: "LowerHex",
  X: "UpperHex",
  o: "Octal",
  b: "Binary",
  e: "LowerExp",
  E: "UpperExp",
  p: "Pointer",
};

/** Unicode's classes would take this pattern ten milliseconds to compile, so the lexer judges what is not ASCII. */
const ARGUMENT = String.raw`\d+|(?!\d)(?:\w|[^\s\0-\x7f])+`;
const PLACEHOLDER = new RegExp(
  String.raw`\{\s*(?<argument>${ARGUMENT})?\s*(?<colon>:(?:(?:\\u\{\w+\}|\\?.)?[<^>])?[+-]?#?(?:0(?!\$))?` +
    String.raw`(?:(?<width>${ARGUMENT})\$|\d+)?(?:\.(?:(?<precision>${ARGUMENT})\$|\d+|(?<star>\*))?)?)?` +
    String.raw`(?<letter>(?<=:[^]*?)(?:[xX]?\?|[xXobeEp])|)\s*\}`,
  "duy",
);

function isArgument(written = ""): boolean {
  return /^\d/.test(written) || scanWord(written, 0) === written.length;
}

export function parseFormatString({ text, start, marks }: ExpressionOf<"literal">): FormatString {
  const placeholders: Placeholder[] = [];
  const landmark = text.startsWith("r") ? /\{\{|\}\}|[{}]/g : /\\u\{\w*\}|\\.|\{\{|\}\}|[{}]/gs;
  let nextPosition = 0;
  for (let found = landmark.exec(text); found; found = landmark.exec(text)) {
    if (found[0].length > 1) continue;
    const spanOf = ([from, to]: readonly number[]): Span => ({ start: start + from, end: start + to });
    PLACEHOLDER.lastIndex = found.index;
    const match = found[0] === "{" ? PLACEHOLDER.exec(text) : null;
    const ranges = match?.indices?.groups;
    if (
      !match?.groups ||
      !ranges ||
      ![match.groups.argument, match.groups.width, match.groups.precision].every(isArgument)
    ) {
      const close = found[0] === "{" ? text.indexOf("}", found.index) : -1;
      const end = Math.max(close, found.index) + 1;
      const mistake = found[0] === "}" ? "unopened" : close < 0 ? "unclosed" : "badPlaceholder";
      return { mistake, span: spanOf([found.index, end]), text: text.slice(found.index, end) };
    }
    const { groups } = match;
    const named = (group: string): ArgumentReference[] => {
      const written = groups[group] as string | undefined;
      return written === undefined
        ? []
        : [
            /^\d/.test(written)
              ? Number(written)
              : { ...spanOf(ranges[group] ?? []), text: written, ...(marks && { marks }) },
          ];
    };
    const counts = [...named("width"), ...named("precision"), ...(groups.star ? [nextPosition++] : [])];
    placeholders.push({
      ...spanOf([found.index, PLACEHOLDER.lastIndex]),
      argument: named("argument")[0] ?? nextPosition++,
      trait: TRAITS[groups.letter],
      letter: spanOf(ranges.letter ?? []),
      hasColon: groups.colon !== undefined,
      counts,
    });
    landmark.lastIndex = PLACEHOLDER.lastIndex;
  }
  return { placeholders };
}
