// Each sample marks the scopes that it expects. See the README of vscode-tmgrammar-test for the marks.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const RUNNER = require.resolve("vscode-tmgrammar-test/dist/unit.js");
const SAMPLES = path.join(__dirname, "samples");

describe("the TextMate grammar", () => {
  for (const sample of fs.readdirSync(SAMPLES)) {
    it(`colours ${sample}`, () => {
      const args = [RUNNER, "--grammar", path.join(__dirname, "markdown-host.json"), path.join(SAMPLES, sample)];
      const { status, stdout, stderr } = spawnSync(process.execPath, args, {
        cwd: path.join(__dirname, "../.."),
        encoding: "utf8",
      });
      assert.equal(status, 0, stdout + stderr);
    });
  }
});
