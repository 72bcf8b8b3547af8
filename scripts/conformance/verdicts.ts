import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { type RustcError, rustcErrors } from "../rustc";

/** rustc's verdicts, kept on disk for each toolchain, since asking again is most of a run's time. */
export class Verdicts {
  readonly version = execFileSync("rustc", ["--version"], { encoding: "utf8" }).trim();

  constructor(private readonly folder: string) {
    fs.mkdirSync(folder, { recursive: true });
  }

  async errorsIn(text: string): Promise<RustcError[]> {
    const file = path.join(this.folder, createHash("sha256").update(`${this.version}\0${text}`).digest("hex"));
    if (fs.existsSync(file)) return JSON.parse(fs.readFileSync(file, "utf8")) as RustcError[];
    const errors = await rustcErrors(text);
    // Renamed into place, so that an interrupted run leaves no half of a verdict.
    const draft = `${file}.${process.pid}`;
    fs.writeFileSync(draft, JSON.stringify(errors));
    fs.renameSync(draft, file);
    return errors;
  }
}
