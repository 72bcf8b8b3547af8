import type { Detail } from "../../explain/explanation";
import type { Site } from "../../names/items";
import { withPlace } from "../diagnostics";
import { whereIs } from "../locations";
import { escapeDocumentation, escapeMarkdown } from "./markdown";
import { markdownTable, plainTable, type Table } from "./table";

/** What a hover says: the answer first, and then the steps to it. */
export interface HoverContent {
  /** Source text. */
  readonly answer: string;
  readonly steps?: readonly Detail[];
  /** Paragraphs after the steps. */
  readonly notes?: readonly (Note | undefined)[];
  /** The doc comment of what is hovered. It is the user's text. */
  readonly documentation?: string;
}

export type Note = string | Detail | Table | { readonly lead: string; readonly entries: readonly Detail[] };

/** What differs between Markdown and plain text. */
interface Format {
  readonly placeOf: (site: Site) => string;
  readonly table: (table: Table, placeOf: Format["placeOf"]) => string;
}

const MAX_STEPS = 24;

export function renderMarkdown(content: HoverContent, uri: string): string {
  const longestRun = Math.max(2, ...(content.answer.match(/`+/g) ?? []).map((run) => run.length));
  const fence = "`".repeat(longestRun + 1);
  const link = (site: Site): string => {
    const place = whereIs(site, uri);
    return `[${escapeMarkdown(place.label)}](<${place.uri.replace(/[<>\s\\|]/g, encodeURIComponent)}#L${place.line}>)`;
  };
  const documentation = content.documentation && `---\n\n${escapeDocumentation(content.documentation)}`;
  const rest = body(content, { placeOf: link, table: markdownTable });
  return paragraphs(`${fence}traitwise\n${content.answer}\n${fence}`, ...rest, documentation);
}

export function renderPlainText(content: HoverContent, uri: string): string {
  const rest = body(content, { placeOf: (site) => whereIs(site, uri).label, table: plainTable });
  return paragraphs(content.answer, ...rest, content.documentation);
}

function body({ steps = [], notes = [] }: HoverContent, format: Format): (string | undefined)[] {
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
    return marker + detailText(step, format);
  });
  return [lines.join("\n"), ...notes.map((note) => note && noteText(note, format))];
}

function noteText(note: Note, format: Format): string {
  if (typeof note === "string") return note;
  if ("rows" in note) return format.table(note, format.placeOf);
  if ("text" in note) return detailText(note, format);
  return [note.lead, ...note.entries.map((entry) => `- ${detailText(entry, format)}`)].join("\n");
}

function detailText(detail: Detail, { placeOf }: Format): string {
  return withPlace(detail, detail.site && placeOf(detail.site));
}

function paragraphs(...parts: (string | undefined)[]): string {
  return parts.filter(Boolean).join("\n\n");
}
