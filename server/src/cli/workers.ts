// Starts the thread that programs run in. It has a stack as deep as theirs, and a limit on its memory.
import path from "node:path";
import { Worker } from "node:worker_threads";
import { Adapter } from "../dap/adapter";
import { Adapters } from "../dap/adapters";
import type { Connect, Message } from "../dap/messages";

const MEMORY_MEGABYTES = 2048;

export type Job =
  | { readonly kind: "sessions"; readonly showsPaths: boolean }
  | { readonly kind: "run"; readonly file: string; readonly trace: boolean };

export function startWorker(job: Job): Worker {
  const script = path.join(__dirname, "traitwise.cjs");
  const resourceLimits = { stackSizeMb: 64, maxOldGenerationSizeMb: MEMORY_MEGABYTES };
  // Passing its streams on would make Node set up this thread's own, which can leave a pipe unable to block.
  return new Worker(script, { workerData: job, resourceLimits, stdout: true, stderr: true });
}

/** Undefined where the worker has died of a bug. */
export function limitBehind(error: NodeJS.ErrnoException): string | undefined {
  return error.code === "ERR_WORKER_OUT_OF_MEMORY"
    ? `The program needs more than the ${MEMORY_MEGABYTES} MB of memory that Traitwise gives it.`
    : undefined;
}

export function localAdapters(): Adapters {
  return new Adapters((onMessage) => new Adapter(sessionWorkers(true), onMessage));
}

export function sessionWorkers(showsPaths: boolean): Connect {
  return (onMessage, onLost) => {
    const worker = startWorker({ kind: "sessions", showsPaths });
    worker.on("message", (message: Message) => onMessage(message));
    worker.on("error", (error: Error) => onLost(limitBehind(error) ?? `Stopped by a bug in Traitwise: ${error.stack}`));
    return { send: (message) => worker.postMessage(message), close: () => void worker.terminate() };
  };
}
