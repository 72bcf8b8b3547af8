// `traitwise check`. It is run on hundreds of files at a time, so it frees each crate before it takes the next.
import { Workspace } from "../ide/workspace";
import { mayDeclareModules, ModuleFiles } from "../lsp/module-files";
import { filesOf, pathOf, readModule, readSource, uriOf } from "./disk";
import { ExitStatus, InputError } from "./exit-status";
import { JsonReport, type FileNamer, type Report } from "./report";
import { complain } from "./terminal";

export interface CheckOptions {
  readonly format: "human" | "json";
  readonly strict?: boolean;
}

export async function check(paths: readonly string[], options: CheckOptions): Promise<ExitStatus> {
  const run = new CheckRun(options);
  for (const path of paths) await run.add(path);
  return run.checkAll();
}

class CheckRun {
  /** The files that the user asked for, by URI, each with its path as it was given. */
  private readonly given = new Map<string, { readonly path: string; readonly text: string }>();
  private readonly workspace = new Workspace();
  private readonly files = new ModuleFiles(this.workspace, async (uri) => this.given.get(uri)?.text ?? readModule(uri));
  private readonly complaints = new Set<string>();

  constructor(private readonly options: CheckOptions) {}

  async add(argument: string): Promise<void> {
    for (const path of await this.attempt(async () => filesOf(argument))) {
      const uri = uriOf(path);
      if (this.given.has(uri)) continue;
      for (const text of await this.attempt(async () => [await readSource(path)])) this.given.set(uri, { path, text });
    }
  }

  async checkAll(): Promise<ExitStatus> {
    const report = await this.createReport();
    const reported = new Set<string>();
    let failed = false;
    for (const root of await this.rootsFirst()) {
      if (reported.has(root)) continue;
      for (const uri of await this.loadCrate(root)) {
        if (reported.has(uri)) continue;
        reported.add(uri);
        const diagnostics = this.workspace.diagnostics(uri);
        failed ||= diagnostics.some((d) => d.severity === "error" || (this.options.strict && d.code === "unsupported"));
        report.file(uri, diagnostics);
      }
    }
    report.end?.();
    return this.complaints.size > 0 ? ExitStatus.couldNotRun : failed ? ExitStatus.foundErrors : ExitStatus.success;
  }

  private async createReport(): Promise<Report> {
    const nameOf: FileNamer = (uri) => this.given.get(uri)?.path ?? pathOf(uri);
    if (this.options.format === "json") return new JsonReport(this.workspace, nameOf);
    const { HumanReport } = await import("./human-report");
    return new HumanReport(this.workspace, nameOf);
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

  /** An unreadable path gives one complaint and no results, and does not keep the others from being checked. */
  private async attempt(task: () => Promise<string[]>): Promise<string[]> {
    try {
      return await task();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      if (!this.complaints.has(error.message)) complain(error.message);
      this.complaints.add(error.message);
      return [];
    }
  }
}
