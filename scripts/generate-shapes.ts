// Has Ohm match the project's own programs, and keeps the shapes of their short runs of tokens.
import fs from "node:fs";
import path from "node:path";
import { lineOf } from "../server/src/syntax/grammar/known-shapes";
import { watchMatches, type Rule } from "../server/src/syntax/grammar/matcher";
import { Parser } from "../server/src/syntax/parser";
import { markdownBlocks } from "./conformance/programs";
import { expandFile } from "./std/expand";

const FOLDERS = [
  "lessons",
  "playground/tour.trait",
  "server/errors",
  "server/std",
  "test/fixtures",
  "test/run/programs",
];
/** A longer run is unlikely to come again. */
const MAX_TOKENS = 16;

function programsIn(entry: string): string[] {
  if (fs.statSync(entry).isDirectory())
    return fs
      .readdirSync(entry)
      .sort()
      .flatMap((name) => programsIn(path.posix.join(entry, name)));
  const text = fs.readFileSync(entry, "utf8");
  if (entry.startsWith("server/std/") && entry.endsWith(".trait"))
    return [expandFile(entry.slice("server/std/".length), text)];
  return entry.endsWith(".trait") ? [text] : entry.endsWith(".md") ? markdownBlocks(text) : [];
}

const rules: Rule[] = [];
const lines = new Map<Rule, Set<string>>();
watchMatches((rule, symbols, shape) => {
  if (symbols.length <= MAX_TOKENS)
    lines.set(rule, (lines.get(rule) ?? new Set<string>()).add(lineOf(symbols, shape, rules)));
});
for (const program of FOLDERS.flatMap(programsIn)) void new Parser().parse(program).problems;

const entries = [...lines].map(([rule, own]) => `${rule}: () => ${JSON.stringify([...own].join(""))}`);
fs.writeFileSync(
  "server/generated/shapes.ts",
  `// Written by scripts/generate-shapes.ts.
import type { KnownShapes } from "../src/syntax/grammar/known-shapes";

export const shapes: KnownShapes = { rules: ${JSON.stringify(rules)}, lines: { ${entries.join(",\n")} } };
`,
);
