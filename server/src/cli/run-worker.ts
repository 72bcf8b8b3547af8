// The entry point of the thread that runs programs under Node.
import fs from "node:fs";
import { parentPort, workerData } from "node:worker_threads";
import { LoadedProgram, NO_MAIN } from "../dap/loaded-program";
import { mainOf } from "../ide/entries";
import { REAL_TIME, type Host } from "../run/host";
import { Runner } from "../run/run";
import { pathOf, readSource, uriOf } from "./disk";
import { DiskSource } from "./disk-source";
import { tuneForPrograms } from "./engine";
import { InputError } from "./exit-status";
import { printable } from "./terminal";
import type { Job } from "./workers";

/** What a run tells the main thread at its end. */
export type Outcome = { readonly status: number } | { readonly hasErrors: true } | { readonly complaint: string };

const LIMITS = { hasDeepStack: true, maxLength: 100_000_000, maxOutputMegabytes: 64 };
const CLOSED_PIPE_STATUS = 141;

async function run(file: string, trace: boolean): Promise<Outcome> {
  const uri = uriOf(file);
  await readSource(file);
  const program = await LoadedProgram.load({ program: uri }, new DiskSource(), (other) =>
    other === uri ? file : pathOf(other),
  );
  const { text, refusal } = program.verdict(false);
  if (refusal?.status === 1) return { hasErrors: true };
  const main = mainOf(program.crate);
  const complaint = printable(refusal?.text ?? text + (main ? "" : NO_MAIN));
  if (complaint) write(2, Buffer.from(complaint));
  if (refusal || !main) return { status: refusal?.status ?? 1 };
  const { status } = await new Runner(program.crate, { sources: program, trace }).run(main, CONSOLE, "main");
  return { status };
}

const CONSOLE: Host = {
  ...REAL_TIME,
  write: (stream, bytes) => write(stream === "stdout" ? 1 : 2, Buffer.from(bytes, "latin1")),
  read: () => {
    const buffer = Buffer.alloc(1 << 16);
    return buffer.toString("latin1", 0, patiently(() => fs.readSync(0, buffer)) ?? 0);
  },
  readsAtOnce: true,
  limits: LIMITS,
};

function write(descriptor: number, bytes: Buffer): void {
  for (let done = 0; done < bytes.length;) {
    const count = patiently(() => fs.writeSync(descriptor, bytes, done));
    // As a program ends that is read by `head`.
    if (count === undefined) process.exit(CLOSED_PIPE_STATUS);
    done += count;
  }
}

/** Waits for a stream that does not wait by itself. Gives nothing for one that is closed or broken. */
function patiently(transfer: () => number): number | undefined {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return undefined;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}

async function start(job: Job): Promise<void> {
  if (job.kind === "run") {
    tuneForPrograms();
    const complain = (error: unknown): Outcome => {
      if (error instanceof InputError) return { complaint: error.message };
      throw error;
    };
    parentPort?.postMessage(await run(job.file, job.trace).catch(complain));
    process.exit();
  }
  const { serveSessions } = await import("../dap/session");
  const platform = {
    limits: { ...LIMITS, maxOutputMegabytes: 1 },
    disk: new DiskSource(),
    nameOf: job.showsPaths ? pathOf : undefined,
  };
  parentPort?.on(
    "message",
    serveSessions((message) => parentPort?.postMessage(message), platform),
  );
}

void start(workerData as Job);
