// Times `traitwise run`, and a run in the editor, beside rustc's unoptimized build of the same program.
import { execFileSync, fork, spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { PREPARE_REQUEST, request } from "../../server/src/dap/messages";
import { median } from "./measure";

const COMMAND = path.resolve("dist/traitwise.cjs");
const PROGRAMS = path.join(__dirname, "programs");
const LESSON = path.resolve("lessons/solutions/04-bounds.trait");

export async function measureRuns(runs: number): Promise<void> {
  if (spawnSync("rustc", ["--version"]).status !== 0) return console.log("rustc is not installed, so no run is timed.");
  const folder = fs.mkdtempSync(path.join(tmpdir(), "traitwise-bench-"));
  const built = path.join(folder, "program");
  const build = (file: string): string =>
    output("rustc", "--edition=2024", "--crate-name=program", "-Awarnings", "-o", built, file);

  async function compare(ours: () => Promise<number>, theirs: () => unknown): Promise<object> {
    const times: number[][] = [];
    for (let run = 0; run < runs; run++) times.push([timed(theirs), await ours()]);
    const [rustc, traitwise] = [0, 1].map((index) => Math.round(median(times.map((pair) => pair[index]))));
    return { Traitwise: traitwise, rustc, ratio: Number((traitwise / rustc).toFixed(2)) };
  }

  try {
    const rows: Record<string, object> = {};
    for (const name of fs.readdirSync(PROGRAMS)) {
      const file = path.join(PROGRAMS, name);
      let expected = "";
      const run = (): void => {
        if (output(process.execPath, COMMAND, "run", file) !== expected) throw new Error(`${name} prints otherwise.`);
      };
      rows[name] = await compare(
        async () => timed(run),
        () => (expected = build(file) + output(built)),
      );
    }
    rows["a lesson's first output"] = await compare(
      () => firstOutput(LESSON),
      () => build(LESSON),
    );
    console.log("Running, in milliseconds. rustc builds and runs each program, and only builds the lesson.");
    console.table(rows);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** As the extension does it: in an adapter that was prepared while the file was being read. */
async function firstOutput(program: string): Promise<number> {
  const adapter = fork(COMMAND, ["dap", "--node-ipc"], { execArgv: [] });
  const arrival = (name: string): Promise<void> =>
    new Promise((resolve, reject) => {
      adapter.on("message", ({ command, event, body }: DebugProtocol.Response & DebugProtocol.Event) => {
        if ([command, (body as { category?: string } | undefined)?.category].includes(name)) resolve();
        else if (event === "terminated") reject(new Error(`${program} prints nothing.`));
      });
    });
  try {
    adapter.send(request(PREPARE_REQUEST));
    await arrival(PREPARE_REQUEST);
    const start = performance.now();
    adapter.send(request("initialize"));
    adapter.send(request("launch", { program, noDebug: true }));
    adapter.send(request("configurationDone"));
    await arrival("stdout");
    return performance.now() - start;
  } finally {
    adapter.kill();
  }
}

function output(program: string, ...args: string[]): string {
  return execFileSync(program, args, { encoding: "utf8" });
}

function timed(work: () => unknown): number {
  const start = performance.now();
  work();
  return performance.now() - start;
}
