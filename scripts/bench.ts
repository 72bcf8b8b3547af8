// `npm run bench`: times Traitwise, beside rust-analyzer where that is installed. docs/performance.md has the method.
import { Command, InvalidArgumentError } from "commander";
import { mayCallMacros } from "../server/src/names/macros/expand-crate";
import { measure, median, type Figures } from "./bench/measure";
import { bookExamples, workload } from "./bench/program";
import { measureRuns } from "./bench/runs";
import { findRustAnalyzer, TRAITWISE } from "./bench/servers";

const { lines, runs, generated, macros } = new Command("npm run bench --")
  .option("--lines <number>", "the size of the program", wholeNumber, 5000)
  .option("--runs <number>", "how often each server is started", wholeNumber, 3)
  .option("--generated", "generate the program, in place of taking the books' examples")
  .option("--no-macros", "leave out the examples that define a macro or call one that is expanded")
  .parse()
  .opts<{ lines: number; runs: number; generated?: boolean; macros: boolean }>();

async function main(): Promise<void> {
  const rival = findRustAnalyzer();
  if (!rival) console.log("rust-analyzer or std's source is not installed, so there are no ratios.");
  const servers = rival ? [TRAITWISE, rival] : [TRAITWISE];
  const isWanted = (example: string): boolean => macros || !mayCallMacros(example);
  const program = workload(lines, generated ? undefined : bookExamples().filter(isWanted));
  const results: Figures[][] = servers.map(() => []);
  // The servers take turns, so that a busy moment slows both.
  for (let run = 0; run < runs; run++) {
    for (const [index, server] of servers.entries()) results[index].push(await measure(server, program));
  }
  const names = Object.keys(results[0][0]) as (keyof Figures)[];
  const rows = names.map((name) => {
    const medians = results.map((figures) => median(figures.map((run) => run[name])));
    const cells = servers.map((server, index) => [server.name, Number(medians[index].toFixed(1))]);
    return [
      name,
      Object.fromEntries(rival ? [...cells, ["ratio", Number((medians[0] / medians[1]).toFixed(3))]] : cells),
    ];
  });
  console.log(`${program.text.split("\n").length - 1} lines. Medians, in milliseconds, and for memory in megabytes.`);
  console.table(Object.fromEntries(rows));
  await measureRuns(runs);
}

function wholeNumber(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number above 0.");
  return Number(text);
}

main().catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
