// `npm run package [-- FILE]`: writes the extension's .vsix, and fails if it has grown too large.
import { createVSIX } from "@vscode/vsce";
import fs from "node:fs";
import { name, version } from "../package.json";

const MAXIMUM_BYTES = 2_000_000;

async function writePackage(packagePath: string): Promise<void> {
  await createVSIX({ packagePath, dependencies: false, allowMissingRepository: true, rewriteRelativeLinks: false });
  const { size } = fs.statSync(packagePath);
  if (size >= MAXIMUM_BYTES) throw new Error(`${packagePath} has ${size} bytes. It must stay under ${MAXIMUM_BYTES}.`);
}

writePackage(process.argv[2] ?? `${name}-${version}.vsix`).catch((error: Error) => {
  console.error(error.message);
  process.exitCode = 1;
});
