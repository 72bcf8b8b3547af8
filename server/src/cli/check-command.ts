// `traitwise check`.
import { tuneForChecking } from "./engine";
import type { ExitStatus } from "./exit-status";
import { GivenCrates } from "./given-crates";
import { JsonReport, type Report } from "./report";

export interface CheckOptions {
  readonly format: "human" | "json";
  readonly strict?: boolean;
}

export async function check(paths: readonly string[], { format, strict }: CheckOptions): Promise<ExitStatus> {
  tuneForChecking();
  const crates = await GivenCrates.read(paths);
  const report = await createReport(format, crates);
  let failed = false;
  for await (const uris of crates.each()) {
    for (const uri of uris) {
      const diagnostics = crates.workspace.diagnostics(uri);
      failed ||= diagnostics.some(({ severity, code }) => severity === "error" || (strict && code === "unsupported"));
      report.file(uri, diagnostics);
    }
  }
  report.end?.();
  return crates.exitStatus(failed);
}

async function createReport(format: CheckOptions["format"], { workspace, nameOf }: GivenCrates): Promise<Report> {
  if (format === "json") return new JsonReport(workspace, nameOf);
  const { HumanReport } = await import("./human-report");
  return new HumanReport(workspace, nameOf);
}
