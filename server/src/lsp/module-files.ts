// Brings the files of a crate into a workspace. The engine does no I/O, so it only says which files it lacks.
import type { Workspace } from "../ide/workspace";

/** Gives a file's text, or `undefined` where there is no such file. */
export type ReadFile = (uri: string) => Promise<string | undefined>;

export class ModuleFiles {
  /** Every file that the workspace has been told of, with its text. */
  private readonly texts = new Map<string, string | undefined>();

  constructor(
    private readonly workspace: Workspace,
    private readonly read: ReadFile,
  ) {}

  uris(): string[] {
    return [...this.texts.keys()];
  }

  set(uri: string, text: string | undefined): void {
    if (this.texts.has(uri) && this.texts.get(uri) === text) return;
    this.texts.set(uri, text);
    this.workspace.setFile(uri, text);
  }

  remove(uri: string): void {
    if (this.texts.delete(uri)) this.workspace.removeFile(uri);
  }

  clear(): void {
    for (const uri of this.uris()) this.remove(uri);
  }

  isMissing(uri: string): boolean {
    return this.texts.get(uri) === undefined;
  }

  /** Reads what the known files' `mod name;` items ask for, and what those ask for in turn. */
  async loadDeclared(): Promise<void> {
    for (let unread; (unread = this.workspace.unreadFiles()).length > 0;) {
      for (const uri of unread) this.set(uri, await this.read(uri));
    }
  }

  /**
   * Looks for the crate that a file belongs to, where Rust's layout would put the file that declares it.
   * Without that, a module opened by itself would get false errors for every `crate::` path.
   */
  async loadCrateOf(uri: string): Promise<void> {
    await this.loadDeclared();
    const root = this.workspace.crateFiles(uri)[0];
    for (const parent of possibleParents(root).filter((candidate) => this.isMissing(candidate))) {
      const text = await this.read(parent);
      if (text === undefined || !mayDeclareModules(text)) continue;
      this.set(parent, text);
      // Where the parent's own modules are depends on whether it is a root, so its crate comes first.
      await this.loadCrateOf(parent);
      if (this.workspace.crateFiles(uri)[0] !== root) return;
    }
  }
}

/** A cheap test that spares parsing most files. It never says no to one that has a `mod name;` item. */
export function mayDeclareModules(text: string): boolean {
  // The `/` stands for a comment, behind which the `;` could be.
  return /\bmod\b\s*(?:[^\s;{/]+\s*)?[;/]/.test(text);
}

/** For `src/a/b.trait` or `src/a/b/mod.trait`: `main`, `lib` and `mod` in `src/a/`, and `src/a.trait`. */
function possibleParents(uri: string): string[] {
  const match = /^(.*?\/)([^/]+?)(?:\/mod)?(\.\w+)$/.exec(uri);
  if (!match || ["main", "lib"].includes(match[2])) return [];
  const [, folder, , extension] = match;
  const inFolder = ["main", "lib", "mod"].map((name) => folder + name + extension);
  const isTopFolder = /^[^:]+:(\/\/[^/]*)?\/$/.test(folder);
  return isTopFolder ? inFolder : [...inFolder, folder.slice(0, -1) + extension];
}
