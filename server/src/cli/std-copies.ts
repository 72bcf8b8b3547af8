// Read-only copies of std's files in the user's cache folder, for editors that open only real files.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { version } from "../../../package.json";
import type { StdCopies } from "../lsp/std-translation";
import { STD_SCHEME } from "../names/item-tree";
import { stdFile } from "../names/std-snapshot";

export class CachedStdCopies implements StdCopies {
  private readonly folder = realPathOf(path.join(cacheFolder(), "traitwise", `std-${version}`));
  /** The copies that have been compared with std's text. One that an earlier run left may be out of date. */
  private readonly current = new Set<string>();

  copyOf(stdUri: string): string | undefined {
    const name = stdUri.slice(STD_SCHEME.length);
    const source = stdFile(name);
    if (!source) return undefined;
    const file = path.join(this.folder, name);
    try {
      const isCurrent =
        fs.existsSync(file) && (this.current.has(file) || fs.readFileSync(file, "utf8") === source.text);
      if (!isCurrent) writeReadOnly(file, source.text);
    } catch {
      // The answer is still of use without this one link.
      return undefined;
    }
    this.current.add(file);
    return pathToFileURL(file).href;
  }

  originalOf(uri: string): string | undefined {
    try {
      const name = path.relative(this.folder, fileURLToPath(uri)).replaceAll(path.sep, "/");
      return stdFile(name) && STD_SCHEME + name;
    } catch {
      // It is no URI of a local file.
      return undefined;
    }
  }
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return XDG_CACHE_HOME;
  if (process.platform === "win32" && LOCALAPPDATA) return LOCALAPPDATA;
  return path.join(os.homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache");
}

/** Some editors resolve links in the path of a file that they open, and must still be understood. */
function realPathOf(folder: string): string {
  if (fs.existsSync(folder)) return fs.realpathSync(folder);
  const parent = path.dirname(folder);
  return parent === folder ? folder : path.join(realPathOf(parent), path.basename(folder));
}

/** Another server may be reading the file, so it appears whole or not at all. */
function writeReadOnly(file: string, text: string): void {
  const draft = `${file}.${process.pid}`;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(draft, text, { mode: 0o444 });
  // Windows renames nothing over a read-only file.
  fs.rmSync(file, { force: true });
  fs.renameSync(draft, file);
}
