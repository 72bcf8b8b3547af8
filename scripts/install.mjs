// Usage: node scripts/install.mjs FOLDER
// Installs the packages of FOLDER's package.json unless they are there already, so that `npm start` and `npm test`
// work on a fresh clone. It is plain JavaScript because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const folder = process.argv[2] ?? ".";

function readManifest(...parts) {
  const file = path.join(folder, ...parts, "package.json");
  return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : {};
}

const { dependencies, devDependencies } = readManifest();
const wanted = Object.entries({ ...dependencies, ...devDependencies });

// Every version in our manifests is exact, so comparing the text is enough.
if (wanted.some(([name, version]) => readManifest("node_modules", name).version !== version)) {
  console.log(`Installing the packages of ${path.join(folder, "package.json")} ...`);
  // Through a shell, because on Windows npm is a batch file.
  const command = "npm install --no-save --include=dev --no-audit --no-fund";
  process.exitCode = spawnSync(command, { cwd: folder, shell: true, stdio: "inherit" }).status ?? 1;
}
