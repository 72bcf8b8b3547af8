// Mutates our own programs and looks for crashes, hangs, stray ranges and stale answers.
import { buildSync } from "esbuild";
import { fork, type ChildProcess } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { randomTrial, readCorpus } from "./fuzz/mutate";
import { Random } from "./fuzz/random";
import { shrink } from "./fuzz/shrink";
import type { Flaw, Trial } from "./fuzz/trial";

const HANG_SECONDS = 60;
const SHRINK_SECONDS = 20;
const FINDS = "fuzz-finds";

/** Runs trials in a bundle of the engine as it is now, so that the sources can be mended during a run. */
class Runner {
  private readonly folder = mkdtempSync(join(tmpdir(), "traitwise-fuzz-"));
  private readonly bundle = join(this.folder, "trial-process.js");
  private child: ChildProcess | undefined;

  constructor() {
    const entryPoints = [join(__dirname, "fuzz/trial-process.ts")];
    buildSync({ entryPoints, outfile: this.bundle, bundle: true, platform: "node" });
  }

  run(trial: Trial): Promise<Flaw | undefined> {
    const child = (this.child ??= fork(this.bundle, { execArgv: [] }));
    return new Promise((resolve) => {
      const timer = setTimeout(() => child.kill("SIGKILL"), HANG_SECONDS * 1000);
      const finish = (flaw: Flaw | undefined): void => {
        clearTimeout(timer);
        child.removeAllListeners();
        resolve(flaw);
      };
      child.on("message", ({ flaw }: { flaw?: Flaw }) => finish(flaw));
      child.on("exit", () => {
        this.child = undefined;
        finish({ kind: "hang", detail: `It ran out of memory, or gave no answer in ${HANG_SECONDS} seconds.` });
      });
      child.send(trial);
    });
  }

  close(): void {
    this.child?.kill();
    rmSync(this.folder, { recursive: true });
  }
}

async function fuzz(runner: Runner, minutes: number, seed: number): Promise<number> {
  const corpus = readCorpus(join(__dirname, ".."));
  const random = new Random(seed);
  const kinds = new Set<string>();
  let trials = 0;
  for (const deadline = Date.now() + minutes * 60_000; Date.now() < deadline; trials++) {
    const trial = randomTrial(corpus, random);
    let flaw = await runner.run(trial);
    if (!flaw || kinds.has(flaw.kind)) continue;
    const { kind } = flaw;
    kinds.add(kind);
    const giveUpAt = Date.now() + SHRINK_SECONDS * 1000;
    const texts = await shrink(trial, async (smaller) => {
      const found = Date.now() < giveUpAt ? await runner.run(smaller) : undefined;
      if (found?.kind === kind) flaw = found;
      return found?.kind === kind;
    });
    const path = join(FINDS, `${seed}-${trials}.json`);
    mkdirSync(FINDS, { recursive: true });
    writeFileSync(path, JSON.stringify({ ...flaw, texts }, undefined, 2));
    console.log(`${path}: ${kind}`);
  }
  console.log(`${trials} trials with the seed ${seed}: ${kinds.size} kinds of flaw.`);
  return kinds.size;
}

const { values } = parseArgs({
  options: { minutes: { type: "string", default: "1" }, seed: { type: "string", default: String(Date.now() % 1e6) } },
});
const [minutes, seed] = [Number(values.minutes), Number(values.seed)];
if (!(minutes > 0) || !Number.isInteger(seed)) {
  console.error("Usage: npm run fuzz -- [--minutes N] [--seed N]");
  process.exit(2);
}
const runner = new Runner();
void fuzz(runner, minutes, seed)
  .then((finds) => (process.exitCode = finds > 0 ? 1 : 0))
  .finally(() => runner.close());
