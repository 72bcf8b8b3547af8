// Bundles the command, the web workers and the extension's two entries into dist/, which then needs no node_modules.
import { build, type BuildOptions, type OutputFile, type Plugin } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import * as protocol from "vscode-languageserver";
import { errorPages } from "../server/generated/error-pages";
import { shapes } from "../server/generated/shapes";
import { snapshot } from "../server/generated/std";
import { bodies } from "../server/generated/std-bodies";
import { readCourse } from "../server/src/cli/course-folder";
import { plainSyntax } from "./plain-syntax";
import { asAscii, packed } from "./std/packing";
import { warmUp } from "./warm-up";

// A web worker has to be one file. So that std is shipped only once, the server's starts with its declarations and the
// runner's with its bodies, and all others read them there.
const DECLARATIONS = packed({ snapshot, shapes, errorPages }, "traitwiseStd", "server-worker.js");
const BODIES = packed({ bodies }, "traitwiseBodies", "run-worker.js");

/** The command's other name, which editors may have been set up with. Node starts a CommonJS file sooner. */
const MODULE_ENTRY = `#!/usr/bin/env node
import { createRequire } from "node:module";
createRequire(import.meta.url)("./traitwise.cjs");
`;

const PLAIN_SYNTAX = plainSyntax();

const BUNDLES: readonly BuildOptions[] = [
  {
    entryPoints: { traitwise: "server/src/cli/launch.ts" },
    platform: "node",
    format: "cjs",
    outExtension: { ".js": ".cjs" },
  },
  {
    // What is behind an `import()` is set up only when it is asked for: `check` never starts the LSP libraries.
    entryPoints: { node: "server/src/cli/node.ts" },
    platform: "node",
    format: "cjs",
    banner: { js: "(function (require, __dirname, hasCodeCache) {" },
    footer: { js: "})" },
    supported: { "dynamic-import": false },
    plugins: [...stdFrom(DECLARATIONS.reader, BODIES.reader), importedOnce("vscode-languageserver", protocol)],
  },
  {
    entryPoints: { "server-worker": "server/src/lsp/worker.ts" },
    platform: "browser",
    format: "iife",
    banner: { js: DECLARATIONS.script },
    plugins: stdFrom("", ""),
  },
  {
    entryPoints: { "run-worker": "server/src/dap/worker.ts" },
    platform: "browser",
    format: "iife",
    banner: { js: BODIES.script },
    define: { STD_LENGTH: String(DECLARATIONS.script.length) },
    plugins: stdFrom("", ""),
  },
  { entryPoints: { "client-node": "client/node.ts" }, platform: "node", format: "cjs", external: ["vscode"] },
  { entryPoints: { "client-browser": "client/browser.ts" }, platform: "browser", format: "cjs", external: ["vscode"] },
];

/** Each text defines one of the two names, unless that is a global one. */
function stdFrom(declarations: string, code: string): Plugin[] {
  return [
    replacing(
      "std|shapes|error-pages",
      `${declarations} export const { snapshot, shapes, errorPages } = traitwiseStd;`,
    ),
    replacing("std-bodies", `${code} export const { bodies } = traitwiseBodies;`),
  ];
}

/** One module with these contents stands for each of the generated ones that `names` matches. */
function replacing(names: string, contents: string): Plugin {
  return {
    name: names,
    setup(bundler): void {
      bundler.onResolve({ filter: new RegExp(`/generated/(${names})$`) }, () => ({ path: "data", namespace: names }));
      bundler.onLoad({ filter: /^data$/, namespace: names }, () => ({ contents }));
    },
  };
}

/** Each file that imports a CommonJS package would get a copy of all its hundreds of exports. */
function importedOnce(name: string, exports: object): Plugin {
  const contents = `export { ${Object.keys(exports)
    .filter((key) => key !== "default")
    .join()} } from "${name}";`;
  return {
    name,
    setup(bundler): void {
      bundler.onResolve({ filter: new RegExp(`^${name}$`) }, ({ namespace }) =>
        namespace === name ? undefined : { path: "exports", namespace: name },
      );
      bundler.onLoad({ filter: /^exports$/, namespace: name }, () => ({ contents, resolveDir: "." }));
    },
  };
}

async function bundled(options: BuildOptions): Promise<OutputFile[]> {
  const common = { bundle: true, minify: true, target: "es2023", outdir: "dist" };
  const plugins = [...(options.plugins ?? []), PLAIN_SYNTAX];
  return (await build({ ...options, ...common, plugins, write: false })).outputFiles;
}

/** Nothing is written until all have been built, so a failed build leaves the last good one in place. */
async function writeBundles(): Promise<void> {
  const outputs = (await Promise.all(BUNDLES.map(bundled))).flat();
  const lessons = readCourse("lessons");
  fs.rmSync("dist", { recursive: true, force: true });
  for (const { path: file, text } of outputs) {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // esbuild leaves other characters only in regular expressions. V8 keeps a text of ASCII in half the memory.
    fs.writeFileSync(file, asAscii(text), { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  fs.writeFileSync("dist/traitwise.mjs", MODULE_ENTRY, { mode: 0o755 });
  fs.writeFileSync("dist/lessons.json", JSON.stringify(lessons));
  await warmUp(lessons);
}

void writeBundles();
