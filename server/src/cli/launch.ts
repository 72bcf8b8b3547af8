#!/usr/bin/env node
// Starts the bundle, with the code that V8 compiled from it on an earlier start. That saves most of the time of loading.
import { closeSync, fstatSync, mkdirSync, openSync, readSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { Script } from "node:vm";
import { isMainThread } from "node:worker_threads";

/** Libraries load these for features that few commands use, and they take long to load. */
const RARELY_USED = /^(node:)?(crypto|child_process)$/;

const load = createRequire(__filename);
const bundle = join(__dirname, "node.js");
const cacheFile = join(
  __dirname,
  "code-cache",
  `${isMainThread ? "check" : "run"}-${process.versions.v8}-${process.arch}`,
);

/** Fresh memory is slow to touch for the first time, so the bundle and then its cache are read into the same. */
let space = Buffer.allocUnsafeSlow(4 * 2 ** 20);

function read(file: string): Buffer {
  const descriptor = openSync(file, "r");
  const { size } = fstatSync(descriptor);
  if (size > space.length) space = Buffer.allocUnsafeSlow(size);
  let length = 0;
  for (let count = 1; count > 0 && length < size; length += count)
    count = readSync(descriptor, space, length, size - length, null);
  closeSync(descriptor);
  return space.subarray(0, length);
}

function readCache(): Buffer | undefined {
  try {
    return read(cacheFile);
  } catch {
    return undefined;
  }
}

/** V8 trusts what it reads, so no start may see half a file. */
function writeCache(): void {
  const draft = `${cacheFile}.${process.pid}`;
  try {
    mkdirSync(dirname(cacheFile), { recursive: true });
    writeFileSync(draft, script.createCachedData());
    renameSync(draft, cacheFile);
  } catch {
    // An installation that cannot be written to only starts more slowly.
  }
}

function loadWhenUsed(name: string): unknown {
  if (!RARELY_USED.test(name)) return load(name);
  return new Proxy({}, { get: (_, key) => (load(name) as Record<PropertyKey, unknown>)[key] });
}

function compile(): { script: Script; isCached: boolean } {
  const source = read(bundle).toString("latin1");
  const cachedData = readCache();
  space = Buffer.alloc(0);
  return { script: new Script(source, { filename: bundle, cachedData }), isCached: cachedData !== undefined };
}

const { script, isCached } = compile();
// The cache holds only the functions that have run, so it is made at the end of work that runs most of them.
if (!isCached && (process.argv[2] === "lsp" || !isMainThread)) process.once("exit", writeCache);
type Bundle = (require: typeof loadWhenUsed, folder: string, hasCodeCache: boolean) => void;
(script.runInThisContext() as Bundle)(loadWhenUsed, __dirname, isCached);
