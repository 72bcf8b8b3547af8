// Keeps the user's text from becoming markup.

export function escapeMarkdown(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, "\\$&");
}

/** A doc comment keeps its paragraphs and its `code`. Links, images and HTML in it stay text. */
export function escapeDocumentation(text: string): string {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) =>
      line.trim().replace(/(?<!`)(`[^`]+`)(?!`)|[^`]+|`/g, (piece, code?: string) => code ?? escapeMarkdown(piece)),
    );
  return lines.join("\n");
}
