/**
 * Puts each paragraph of a Markdown page on one line, and drops the padding of its tables. An editor wraps the page to
 * its own width, where both would come out ragged. Fenced code stays as it is.
 */
export function unwrapMarkdown(page: string): string {
  return page
    .split(/(^```[^]*?^```$)/m)
    .map((part, index) => (index % 2 === 1 ? part : unwrapProse(part)))
    .join("");
}

function unwrapProse(prose: string): string {
  return prose
    .replace(/^\|.*/gm, (row) => row.replace(/ {2,}/g, " ").replace(/-{4,}/g, "---"))
    .replace(/(?<=\S)\n *(?![\s|#]|[-*] |\d+\. |$)/g, " ");
}
