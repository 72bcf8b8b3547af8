// The disk as a source of modules.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { decodeSource } from "../lsp/decode";
import { mentionedModules, normalized, type FileSource } from "../lsp/file-source";
import { MAXIMUM_MEGABYTES } from "../syntax/limits";
import { pathOf, readSource } from "./disk";

/** A file that changes twice within this time may keep its timestamps. Some file systems count only whole seconds. */
const TIMESTAMP_STEP_MILLISECONDS = { fine: 50, coarse: 2_000 };

export class DiskSource implements FileSource {
  private readonly listings = new ByTimestamp((folder) => fs.readdirSync(folder).sort());
  private readonly mentions = new ByTimestamp((file, stats) => {
    const isSource = stats.isFile() && stats.size <= MAXIMUM_MEGABYTES * 1024 * 1024;
    return isSource ? mentionedModules(decodeSource(fs.readFileSync(file)) ?? "") : [];
  });

  async read(uri: string): Promise<string | undefined> {
    const file = pathOf(uri);
    return fs.existsSync(file) && fs.statSync(file).isFile() ? readSource(file) : undefined;
  }

  identify(uri: string): string {
    if (uri.includes("?")) return uri;
    try {
      return normalized(pathToFileURL(realPathOf(fileURLToPath(uri))).href);
    } catch {
      return normalized(uri);
    }
  }

  declarersOf(folderUri: string, extension: string, name: string, except?: string): string[] | undefined {
    const folder = path.resolve(pathOf(folderUri));
    return (this.listings.get(folder) ?? []).filter(
      (file) =>
        file.endsWith(extension) && file !== except && this.mentions.get(path.join(folder, file))?.includes(name),
    );
  }
}

/** The system resolves links and gives each name its own letter case. It cannot for the part that does not exist. */
function realPathOf(file: string): string {
  const folder = path.dirname(file);
  if (fs.existsSync(file) || folder === file) return fs.realpathSync.native(file);
  return path.join(realPathOf(folder), path.basename(file));
}

/** What is worked out from files, kept while their timestamps stay. There is nothing for one that cannot be read. */
class ByTimestamp<Value> {
  private readonly known = new Map<string, { readonly stamp: string; readonly value: Value }>();

  constructor(private readonly compute: (file: string, stats: fs.Stats) => Value) {}

  get(file: string): Value | undefined {
    try {
      const stats = fs.statSync(file);
      const stamp = `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
      const known = this.known.get(file);
      if (known?.stamp === stamp) return known.value;
      const value = this.compute(file, stats);
      const step = TIMESTAMP_STEP_MILLISECONDS[stats.ctimeMs % 1000 === 0 ? "coarse" : "fine"];
      if (Date.now() - stats.ctimeMs > step) this.known.set(file, { stamp, value });
      return value;
    } catch {
      this.known.delete(file);
      return undefined;
    }
  }
}
