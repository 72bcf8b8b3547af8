// Expands and parses server/std, so that no check or run has to. The declarations and the bodies each get a file.
import fs from "node:fs";
import path from "node:path";
import { PAGE_LENGTH } from "../server/src/names/std-encoding";
import type { ItemSyntax } from "../server/src/syntax/ast";
import { Parser } from "../server/src/syntax/parser";
import realNames from "../server/std/names.json";
import { Encoder } from "./std/encode";
import { expandFile } from "./std/expand";
import { listImpls } from "./std/impl-list";

const SOURCE = path.join(__dirname, "../server/std");
const OUTPUT = path.join(__dirname, "../server/generated");

/** Throws where the file has a mistake. */
function entriesOf(file: string): { declarations: string; bodies: string } {
  const text = expandFile(file, fs.readFileSync(path.join(SOURCE, file), "utf8"));
  const { items, problems } = new Parser().parse(text);
  if (problems.length > 0) {
    // An offset counts in the expanded text, so the line itself says more than its number would.
    const [problem] = problems;
    const line = text.slice(text.lastIndexOf("\n", problem.start - 1) + 1).split("\n", 1)[0];
    throw new Error(`syntax problem ${JSON.stringify(problem)} in\n    ${line.trim()}`);
  }
  const { directory, records } = encoders.declarations.items(items);
  const pages = Array.from({ length: Math.ceil(records.length / PAGE_LENGTH) }, (_, page) =>
    lazily(records.slice(page * PAGE_LENGTH, (page + 1) * PAGE_LENGTH)),
  );
  parsed.set(file, items);
  return {
    declarations: `{ text: ${lazily(text)}, directory: () => ${directory}, pages: [${pages.join(", ")}] }`,
    bodies: lazily(encoders.bodies.bodies(items, text)),
  };
}

function lazily(value: unknown): string {
  return `() => (${JSON.stringify(value)})`;
}

function implIndex(): string {
  const index = new Map<string, number[]>();
  for (const { traitName, head, module, row } of listImpls(parsed)) {
    const numbers = index.get(traitName) ?? [];
    numbers.push(encoders.declarations.indexOfWord(head), encoders.declarations.indexOfWord(module), row);
    index.set(traitName, numbers);
  }
  return `new Map([${[...index].map(([name, numbers]) => `["${name}", ${lazily(numbers)}]`).join(",\n")}])`;
}

const parsed = new Map<string, readonly ItemSyntax[]>();
const files = fs
  .readdirSync(SOURCE, { recursive: true, encoding: "utf8" })
  .filter((file) => file.endsWith(".trait"))
  .map((file) => file.replaceAll(path.sep, "/"))
  .sort();
const encoders = { declarations: new Encoder(), bodies: new Encoder() };
const entries: ReturnType<typeof entriesOf>[] = [];
for (const file of files) {
  try {
    entries.push(entriesOf(file));
  } catch (error) {
    console.error(`server/std/${file}: ${error instanceof Error ? error.message : String(error)}`);
  }
}
if (entries.length < files.length) process.exit(1);

function write(file: string, part: keyof typeof encoders, declaration: string, type: string, more = ""): void {
  fs.writeFileSync(
    path.join(OUTPUT, file),
    `// Written by scripts/generate-std.ts from server/std.
import type { ${type} } from "../src/names/std-encoding";

export const ${declaration}: ${type} = {
  tables: ${lazily(encoders[part].tables)},${more}
  files: new Map([
${entries.map((entry, index) => `    [${JSON.stringify(files[index])}, ${entry[part]}],`).join("\n")}
  ]),
};
`,
  );
}

fs.mkdirSync(OUTPUT, { recursive: true });
const { macros, open, owners } = realNames;
const indexes = `impls: ${implIndex()}, realMacros: "${macros}", realNames: ${lazily({ open, owners })},`;
write("std.ts", "declarations", "snapshot", "Snapshot", indexes);
write("std-bodies.ts", "bodies", "bodies", "StoredBodies");
