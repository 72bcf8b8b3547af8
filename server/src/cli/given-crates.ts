// The crates that a command's paths stand for. There may be hundreds, so each is freed before the next is loaded.
import { Workspace } from "../ide/workspace";
import { mayDeclareModules, ModuleFiles } from "../lsp/module-files";
import { filesOf, pathOf, readModule, readSource, uriOf } from "./disk";
import { ExitStatus, InputError } from "./exit-status";
import type { FileNamer } from "./report";
import { complain } from "./terminal";

export class GivenCrates {
  /** The files that the user asked for, by URI, each with its path as it was given. */
  private readonly given = new Map<string, { readonly path: string; readonly text: string }>();
  readonly workspace = new Workspace();
  readonly files = new ModuleFiles(this.workspace, async (uri) => this.given.get(uri)?.text ?? readModule(uri));
  private readonly complaints = new Set<string>();

  static async read(paths: readonly string[]): Promise<GivenCrates> {
    const crates = new GivenCrates();
    for (const path of paths) await crates.add(path);
    return crates;
  }

  readonly nameOf: FileNamer = (uri) => this.given.get(uri)?.path ?? pathOf(uri);

  /** Loads each crate in turn, and gives those of its files that no earlier crate had, the root first. */
  async *each(): AsyncGenerator<string[]> {
    const seen = new Set<string>();
    for (const root of await this.rootsFirst()) {
      if (seen.has(root)) continue;
      const uris = [...new Set(await this.loadCrate(root))].filter((uri) => !seen.has(uri));
      for (const uri of uris) seen.add(uri);
      if (uris.length > 0) yield uris;
    }
  }

  /** Gives a file another text, for this crate and for any later one that shares the file. */
  replace(uri: string, text: string): void {
    this.given.set(uri, { path: this.nameOf(uri), text });
    this.files.set(uri, text);
  }

  /** A path that is refused gives one complaint and no results, and does not keep the others from their turn. */
  async attempt<Result>(task: () => Promise<Result[]>): Promise<Result[]> {
    try {
      return await task();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.complaints.has(error.message)) complain(error.message);
      this.complaints.add(error.message);
      return [];
    }
  }

  exitStatus(foundErrors: boolean): ExitStatus {
    if (this.complaints.size > 0) return ExitStatus.couldNotRun;
    return foundErrors ? ExitStatus.foundErrors : ExitStatus.success;
  }

  private async add(argument: string): Promise<void> {
    for (const path of await this.attempt(async () => filesOf(argument))) {
      const uri = uriOf(path);
      if (this.given.has(uri)) continue;
      for (const text of await this.attempt(async () => [await readSource(path)])) this.given.set(uri, { path, text });
    }
  }

  /** A module may be named before the file that declares it, and must not be checked as a crate of its own. */
  private async rootsFirst(): Promise<string[]> {
    const modules = new Set<string>();
    for (const [uri, { text }] of this.given) {
      if (!mayDeclareModules(text)) continue;
      for (const file of await this.loadCrate(uri)) if (file !== uri) modules.add(file);
    }
    return [...this.given.keys()].sort((a, b) => Number(modules.has(a)) - Number(modules.has(b)));
  }

  /** Makes this crate the only one in the workspace, and lists its files. */
  private loadCrate(root: string): Promise<string[]> {
    return this.attempt(async () => {
      this.files.clear();
      this.files.set(root, this.given.get(root)?.text);
      await this.files.loadDeclared();
      return this.workspace.crateFiles(root);
    });
  }
}
