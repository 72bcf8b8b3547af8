// Bundles the command, the web worker and the extension's two entries into dist/, which then needs no node_modules.
import { buildSync, type BuildOptions } from "esbuild";
import fs from "node:fs";
import path from "node:path";
import { packLessons } from "./pack-lessons";

const BUNDLES: readonly BuildOptions[] = [
  {
    // Split at each `import()`, so that a command loads only what it uses: `check` never reads the LSP libraries.
    entryPoints: { traitwise: "server/src/cli/main.ts" },
    platform: "node",
    format: "esm",
    splitting: true,
    chunkNames: "chunks/[name]-[hash]",
    outExtension: { ".js": ".mjs" },
    // The CommonJS libraries in the bundle load Node's own modules through `require`.
    banner: {
      js: 'import { createRequire as requireFrom } from "node:module"; const require = requireFrom(import.meta.url);',
    },
  },
  { entryPoints: { "server-worker": "server/src/lsp/worker.ts" }, platform: "browser", format: "iife" },
  { entryPoints: { "client-node": "client/node.ts" }, platform: "node", format: "cjs", external: ["vscode"] },
  { entryPoints: { "client-browser": "client/browser.ts" }, platform: "browser", format: "cjs", external: ["vscode"] },
];

// Nothing is written until all have been built, so a failed build leaves the last good one in place.
const outputs = BUNDLES.flatMap(
  (options) =>
    buildSync({ ...options, bundle: true, minify: true, target: "es2023", outdir: "dist", write: false }).outputFiles,
);
const lessons = JSON.stringify(packLessons());
fs.rmSync("dist", { recursive: true, force: true });
for (const output of outputs) {
  fs.mkdirSync(path.dirname(output.path), { recursive: true });
  fs.writeFileSync(output.path, output.contents, { mode: output.text.startsWith("#!") ? 0o755 : 0o644 });
}
fs.writeFileSync("dist/lessons.json", lessons);
