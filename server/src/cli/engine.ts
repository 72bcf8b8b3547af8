// V8's defaults suit programs with a few hot loops and a large heap. Its flags come and go, so these are set only on the
// versions that they have been measured on. docs/performance.md has the figures.
import { setFlagsFromString } from "node:v8";

/** From launch.ts. A start without a cache makes one, which would be of no use under other flags than the first. */
declare const hasCodeCache: boolean;

const VERSION = parseInt(process.versions.v8);
const LARGE_HEAP_BYTES = 120 * 2 ** 20;

/**
 * A checker spreads its time over thousands of functions, so optimizing them later and less costs less than it saves. A small
 * young generation saves memory, and the time that it takes to touch it.
 */
export function tuneForChecking(): void {
  if (VERSION < 12) setFlags("--interrupt-budget=300000");
  else setFlags("--invocation-count-for-maglev=2500", "--invocation-count-for-turbofan=25000");
  setFlags("--no-turbo-inlining", "--semi-space-growth-factor=1");
  const watch = setInterval(() => {
    if (process.memoryUsage().heapUsed < LARGE_HEAP_BYTES) return;
    expectLargeHeap();
    clearInterval(watch);
  }, 1000).unref();
}

/** The work is long then, which V8's defaults suit better. */
export function expectLargeHeap(): void {
  setFlags("--semi-space-growth-factor=2", "--turbo-inlining");
}

/** Programs build large structures and drop them again, and V8 would take those for ones that last. */
export function tuneForPrograms(): void {
  setFlags("--no-allocation-site-pretenuring");
}

function setFlags(...flags: string[]): void {
  if (hasCodeCache && VERSION <= 13) for (const flag of flags) setFlagsFromString(flag);
}
