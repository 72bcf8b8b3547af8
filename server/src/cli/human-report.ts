// Diagnostics for people, laid out like rustc's so that the one prepares a learner for the other.
import picocolors from "picocolors";
import type { Diagnostic, Location } from "../ide/results";
import type { Workspace } from "../ide/workspace";
import { STANDARD_INPUT } from "./disk";
import { excerptOf } from "./excerpt";
import type { FileNamer, Report } from "./report";
import { SourceLines } from "./source-lines";
import { printable, wantsColor } from "./terminal";

type Paint = (text: string) => string;

export class HumanReport implements Report {
  private readonly colors = picocolors.createColors(wantsColor());
  private readonly counts = { file: 0, error: 0, warning: 0 };
  private readonly sources = new Map<string, SourceLines>();

  constructor(
    private readonly workspace: Workspace,
    private readonly nameOf: FileNamer,
  ) {}

  file(uri: string, diagnostics: readonly Diagnostic[]): void {
    this.counts.file++;
    for (const diagnostic of diagnostics) {
      this.counts[diagnostic.severity]++;
      process.stdout.write(`${this.render(uri, diagnostic).join("\n")}\n\n`);
    }
    this.sources.clear();
  }

  end(): void {
    const { file, error, warning } = this.counts;
    if (file === 0) return;
    const warnings = warning > 0 ? `, ${counted(warning, "warning")}` : "";
    process.stdout.write(`Checked ${counted(file, "file")}: ${counted(error, "error")}${warnings}.\n`);
  }

  private render(uri: string, { severity, code, message, related, start, end }: Diagnostic): string[] {
    const { bold, red, yellow, cyan } = this.colors;
    const paint = severity === "error" ? red : yellow;
    const location = { uri, start, end };
    const locations = [location, ...related.map((note) => note.location)];
    const lastLine = Math.max(...locations.map((at) => this.source(at.uri).place(at.start).line));
    const margin = " ".repeat(String(lastLine).length);
    const [headline, ...reasons] = printable(message).split("\n");
    return [
      bold(`${paint(code ? `${severity}[${code}]` : severity)}: ${headline}`),
      ...this.excerpt(location, margin, paint),
      ...reasons.map((reason) => `${margin} ${reason}`.trimEnd()),
      // The reasons have said what each of these places is.
      ...related.flatMap((note) => this.excerpt(note.location, margin, cyan)),
    ];
  }

  /** Of a span over several lines it shows the first, which is enough to find the place. */
  private excerpt({ uri, start, end }: Location, margin: string, paint: Paint): string[] {
    const { blue, bold } = this.colors;
    const source = this.source(uri);
    const { line, column } = source.place(start);
    const whole = source.line(line);
    const { text, markStart, markWidth } = excerptOf(whole.text, start - whole.start, end - whole.start);
    const name = this.nameOf(uri);
    return [
      `${margin}${blue("-->")} ${name === STANDARD_INPUT ? "<stdin>" : printable(name)}:${line}:${column}`,
      `${blue(`${String(line).padStart(margin.length)} |`)} ${text}`.trimEnd(),
      `${margin} ${blue("|")} ${" ".repeat(markStart)}${bold(paint("^".repeat(markWidth)))}`,
    ];
  }

  private source(uri: string): SourceLines {
    let source = this.sources.get(uri);
    if (!source) this.sources.set(uri, (source = new SourceLines(this.workspace.text(uri) ?? "")));
    return source;
  }
}

export function counted(count: number, noun: string): string {
  return `${count === 0 ? "no" : count} ${noun}${count === 1 ? "" : "s"}`;
}
