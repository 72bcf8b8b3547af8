import { type ChildProcess, fork } from "node:child_process";
import path from "node:path";

/** A diagnostic of ours, an expression left with the unknown type in silence, or the checker's death. */
export interface Remark {
  readonly kind: "error" | "unsupported" | "untyped" | "crash";
  readonly code: string;
  /** Counts from 1. */
  readonly line: number;
  readonly message: string;
}

const TIME_LIMIT_MS = 60_000;

/** Runs the checker in a process of its own, so that a hang or a death costs one program and not the run. */
export class Engine {
  private child?: ChildProcess;

  /** Takes one program at a time. */
  check(text: string): Promise<Remark[]> {
    const child = (this.child ??= fork(path.join(__dirname, "engine-process.ts"), { execArgv: ["--import", "tsx"] }));
    return new Promise((resolve) => {
      const finish = (remarks: Remark[]): void => {
        clearTimeout(timer);
        child.removeAllListeners("message").removeAllListeners("exit");
        resolve(remarks);
      };
      const crash = (message: string): void => {
        this.stop();
        finish([{ kind: "crash", code: "internal", line: 1, message }]);
      };
      const timer = setTimeout(crash, TIME_LIMIT_MS, "the checker hung");
      child.on("message", finish).on("exit", () => crash("the checker died"));
      child.send(text);
    });
  }

  stop(): void {
    this.child?.kill();
    this.child = undefined;
  }
}
