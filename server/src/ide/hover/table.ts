// A table, as Markdown and as aligned text.
import type { Site } from "../../names/items";
import { escapeMarkdown } from "./markdown";

export interface Table {
  /** They are our own words, with source text between backticks. */
  readonly headings: readonly string[];
  /** The cells are source text. The place of a row's site is shown in a last column. */
  readonly rows: readonly { readonly cells: readonly string[]; readonly site: Site }[];
}

const MAX_CELL_LENGTH = 60;

export function markdownTable(table: Table, placeOf: (site: Site) => string): string {
  const [headings, ...rows] = gridOf(table, markdownCell, placeOf);
  return [headings, headings.map(() => ":--"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}

export function plainTable(table: Table, placeOf: (site: Site) => string): string {
  const [headings, ...rows] = gridOf(table, (text) => text, placeOf);
  const grid = [headings.map((heading) => heading.replaceAll("`", "")), ...rows];
  const widths = headings.map((_, column) => Math.max(...grid.map((cells) => cells[column].length)));
  return [grid[0], widths.map((width) => "-".repeat(width)), ...rows]
    .map((cells) =>
      cells
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

function gridOf(
  { headings, rows }: Table,
  show: (text: string) => string,
  placeOf: (site: Site) => string,
): string[][] {
  return [[...headings, "Where"], ...rows.map(({ cells, site }) => [...cells.map(oneLine).map(show), placeOf(site)])];
}

function oneLine(text: string): string {
  const characters = [...text.replace(/\s+/g, " ")];
  return characters.slice(0, MAX_CELL_LENGTH).join("") + (characters.length > MAX_CELL_LENGTH ? "…" : "");
}

/** No code span in a table can safely hold a `|` or a backtick, so such text is escaped instead. */
function markdownCell(text: string): string {
  return text === "" || /[|`]/.test(text) ? escapeMarkdown(text) : `\`${text}\``;
}
