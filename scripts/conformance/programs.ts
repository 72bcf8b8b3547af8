// Finds the programs to compare: in a folder, or in the installed toolchain's books.
import fs from "node:fs";
import path from "node:path";
import { stdDocsFolder } from "../rust-docs";

export interface Program {
  /** Unique, and fit to be a relative path. */
  readonly name: string;
  readonly text: string;
}

const ENTITIES: Readonly<Record<string, string>> = { lt: "<", gt: ">", amp: "&", quot: '"', "#39": "'", "#x27": "'" };
/** Translations and the pages that gather or redirect to others, which would count each example again. */
const REPEATED_PAGES = /^(es|ja|ko|zh|\w+-edition)\/|^print\.html$/;

/** Each `.rs` and `.trait` file, and each Rust block of each `.md` file. */
export function programsIn(folder: string): Program[] {
  return filesUnder(folder).flatMap((name) => {
    const read = (): string => fs.readFileSync(path.join(folder, name), "utf8").replace(/^\uFEFF/, "");
    if (/\.(rs|trait)$/.test(name)) return [{ name, text: read() }];
    return name.endsWith(".md") ? numbered(name, markdownBlocks(read())) : [];
  });
}

export function bookPrograms(): Program[] {
  const programs = ["book", "rust-by-example"].flatMap((book) => {
    const folder = path.join(stdDocsFolder(), "..", book);
    return filesUnder(folder)
      .filter((page) => page.endsWith(".html") && !REPEATED_PAGES.test(page))
      .flatMap((page) => numbered(`${book}/${page}`, htmlBlocks(fs.readFileSync(path.join(folder, page), "utf8"))));
  });
  return [...new Map(programs.map((program) => [program.text, program])).values()];
}

/** As in rustdoc, `# ` starts a hidden line of code, and a block with no `main` is the body of one. */
export function markdownBlocks(markdown: string): string[] {
  const fences = markdown.replaceAll("\r\n", "\n").matchAll(/^ *(`{3,}|~{3,}) *(.*)\n([^]*?)^ *\1[`~]* *$/gm);
  return [...fences]
    .filter(([, , language]) => /^(rust|rs|traitwise)\b/.test(language))
    .map(([, , , code]) => code.replace(/^ *#( |$)/gm, ""))
    .map((code) => (/\bfn main\b/.test(code) ? code : `fn main() {\n${code}}\n`));
}

function htmlBlocks(html: string): string[] {
  return Array.from(html.matchAll(/<code class="language-rust[^"]*">([^]*?)<\/code>/g), ([, code]) =>
    code.replace(/<[^>]*>/g, "").replace(/&([#\w]+);/g, (entity, name: string) => ENTITIES[name] ?? entity),
  );
}

function numbered(page: string, blocks: readonly string[]): Program[] {
  return blocks.map((text, index) => ({ name: `${page}-${index + 1}.trait`, text }));
}

/** Paths from `root`, leaving out hidden files, links and what build tools write. */
function filesUnder(root: string, folder = ""): string[] {
  return fs
    .readdirSync(path.join(root, folder), { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && name !== "node_modules" && name !== "target")
    .flatMap((entry) => {
      const name = path.posix.join(folder, entry.name);
      if (entry.isDirectory()) return filesUnder(root, name);
      return entry.isFile() ? [name] : [];
    })
    .sort();
}
