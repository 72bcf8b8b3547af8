import type { Detail } from "../../explain/explanation";
import { withPlace } from "../diagnostics";
import { whereIs } from "../locations";

/** What a hover says: the answer first, and then the steps to it. */
export interface HoverContent {
  /** Source text. */
  readonly answer: string;
  readonly steps?: readonly Detail[];
  /** Sentences after the steps. */
  readonly notes?: readonly (Detail | string | undefined)[];
  /** The doc comment of what is hovered. It is the user's text. */
  readonly documentation?: string;
}

const MAX_STEPS = 24;

export function renderMarkdown(content: HoverContent, uri: string): string {
  const longestRun = Math.max(2, ...(content.answer.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  const link = ({ site }: Detail): string | undefined => {
    if (!site) return undefined;
    const place = whereIs(site, uri);
    return `[${escapeMarkdown(place.label)}](<${place.uri.replace(/[<>\s\\]/g, encodeURIComponent)}#L${place.line}>)`;
  };
  const documentation = content.documentation && `---\n\n${escapeDocumentation(content.documentation)}`;
  return paragraphs(`${fence}traitwise\n${content.answer}\n${fence}`, ...body(content, link), documentation);
}

export function renderPlainText(content: HoverContent, uri: string): string {
  return paragraphs(
    content.answer,
    ...body(content, ({ site }) => site && whereIs(site, uri).label),
    content.documentation,
  );
}

function body({ steps = [], notes = [] }: HoverContent, placeOf: (detail: Detail) => string | undefined): string[] {
  const shown =
    steps.length > MAX_STEPS
      ? [...steps.slice(0, MAX_STEPS), { text: `And ${steps.length - MAX_STEPS} more steps.` }]
      : steps;
  const isNumbered = shown.filter(({ depth }) => !depth).length > 1;
  let number = 0;
  const lines = shown.map((step) => {
    const marker = step.depth
      ? `${"    ".repeat(step.depth - (isNumbered ? 0 : 1))}- `
      : isNumbered
        ? `${++number}. `
        : "";
    return marker + withPlace(step, placeOf(step));
  });
  return [
    lines.join("\n"),
    ...notes.map((note) => (typeof note === "object" ? withPlace(note, placeOf(note)) : (note ?? ""))),
  ];
}

function paragraphs(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

function escapeMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

/** A doc comment keeps its paragraphs and its `code`. Links, images and HTML in it stay text. */
function escapeDocumentation(text: string): string {
  const lines = text
    .split("\n")
    .map((line) =>
      line.trim().replace(/(?<!`)(`[^`]+`)(?!`)|[^`]+|`/g, (piece, code?: string) => code ?? escapeMarkdown(piece)),
    );
  return lines.join("\n");
}
