// Runs the generators, then bundles into dist/. Skips a step whose inputs are unchanged and whose outputs are there.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

interface Step {
  readonly script: string;
  /** Files and folders whose content decides what the script writes. */
  readonly inputs: readonly string[];
  readonly output: string;
}

const STEPS: readonly Step[] = [
  { script: "scripts/generate-grammar.ts", inputs: ["server/src/syntax"], output: "server/generated" },
  {
    script: "scripts/generate-std.ts",
    inputs: ["server/src/syntax", "server/src/names/std-encoding.ts", "server/std", "scripts/std"],
    output: "server/generated",
  },
  // Shapes are right whichever programs they come from, so a change of those is no reason to find them again.
  {
    script: "scripts/generate-shapes.ts",
    inputs: ["server/src/syntax", "scripts/generate-grammar.ts"],
    output: "server/generated",
  },
  { script: "scripts/generate-pages.ts", inputs: ["server/errors"], output: "server/generated" },
  {
    script: "scripts/bundle.ts",
    inputs: [
      "server/src",
      "server/generated",
      "client",
      "lessons",
      "scripts/plain-syntax.ts",
      "scripts/std",
      "scripts/warm-up.ts",
      "package.json",
    ],
    output: "dist",
  },
];

const STAMPS = ".cache/build";

function filesUnder(entry: string): string[] {
  const stats = fs.statSync(entry, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [entry] : [];
  return fs.readdirSync(entry).flatMap((name) => filesUnder(path.join(entry, name)));
}

function digest(entries: readonly string[]): string {
  const hash = createHash("sha256");
  for (const file of entries.flatMap(filesUnder)) hash.update(`${file}\0`).update(fs.readFileSync(file));
  return hash.digest("hex");
}

/** A stamp holds the digest of a step's inputs, and then the files that were in its output folder, one a line. */
function isCurrent(stampFile: string, inputDigest: string): boolean {
  if (!fs.existsSync(stampFile)) return false;
  const [stampedDigest, ...outputs] = fs.readFileSync(stampFile, "utf8").split("\n");
  return stampedDigest === inputDigest && outputs.every((file) => fs.existsSync(file));
}

process.chdir(path.join(__dirname, ".."));
fs.mkdirSync(STAMPS, { recursive: true });
for (const { script, inputs, output } of STEPS) {
  const stampFile = path.join(STAMPS, path.parse(script).name);
  const inputDigest = digest([script, "package-lock.json", ...inputs]);
  if (isCurrent(stampFile, inputDigest)) continue;
  fs.rmSync(stampFile, { force: true });
  const { status } = spawnSync(process.execPath, ["--import", "tsx", script], { stdio: "inherit" });
  if (status !== 0) {
    console.error(`The build stopped at ${script}.`);
    process.exit(1);
  }
  fs.writeFileSync(stampFile, [inputDigest, ...filesUnder(output)].join("\n"));
}
