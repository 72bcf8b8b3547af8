import { setFlagsFromString } from "node:v8";

/**
 * V8's defaults suit programs with a few hot loops. A checker spreads its time over thousands of functions.
 * docs/performance.md has what these gain.
 */
const FLAGS = [
  // Optimizing code that is merely warm takes more time and memory than it saves.
  "--interrupt-budget=1000000",
  // A check's garbage is short-lived, so a young generation that grows would only be empty memory.
  "--semi-space-growth-factor=1",
];

/** V8's flags come and go. These are those of Node 20, and other versions keep their defaults. */
export function tuneJavaScriptEngine(): void {
  if (process.versions.v8.startsWith("11.")) for (const flag of FLAGS) setFlagsFromString(flag);
}
