import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import type { Diagnostic } from "vscode-languageserver";
import { COMMAND, folderWith, traitwise, type Files } from "./command";
import { AMBIGUOUS, CORRECT, MISSING_IMPL, MODULE, ROOT, ROOT_IMPL, UNSUPPORTED } from "./programs";

function checkJson(paths: string[], files: Files, input?: string) {
  const { status, stdout, stderr } = traitwise(["check", "--format", "json", ...paths], files, { input });
  const lines = stdout.split("\n").slice(0, -1);
  const results: { file: string; diagnostics: Diagnostic[] }[] = lines.map((line) => JSON.parse(line));
  const codes = results.map(({ file, diagnostics }) => [file, ...diagnostics.map((d) => d.code)].join(" "));
  return { status, stderr, results, codes };
}

describe("traitwise check", () => {
  it("exits with 0 for a correct file", () => {
    assert.deepEqual(traitwise(["check", "a.trait"], { "a.trait": CORRECT }), {
      status: 0,
      stdout: "Checked 1 file: no errors.\n",
      stderr: "",
    });
  });

  it("fails on unsupported Rust only with --strict", () => {
    const files = { "a.trait": UNSUPPORTED };
    const lenient = traitwise(["check", "a.trait"], files);
    assert.match(lenient.stdout, /^warning\[unsupported\]: /);
    assert.equal(lenient.status, 0);
    assert.equal(traitwise(["check", "--strict", "a.trait"], files).status, 1);
  });

  it("prints one line of JSON a file, with the path as given and LSP diagnostics", () => {
    const { status, results, codes } = checkJson(["./b.rs", "a é.trait"], { "b.rs": MISSING_IMPL, "a é.trait": "" });
    assert.deepEqual(codes, ["./b.rs E0277", "a é.trait"]);
    const { range, severity, source } = results[0].diagnostics[0];
    assert.deepEqual(range, { start: { line: 4, character: 9 }, end: { line: 4, character: 13 } });
    assert.deepEqual([severity, source, status], [1, "traitwise", 1]);
  });

  it("finds a folder's .trait files, but not hidden ones or those of packages", () => {
    const names = ["b.trait", "a/c.trait", "d.rs", ".git/e.trait", "node_modules/f.trait"];
    const files = Object.fromEntries(names.map((name) => [name, CORRECT]));
    assert.deepEqual(checkJson([".", "b.trait"], files).codes, ["a/c.trait", "b.trait"]);
  });

  it("reads standard input", () => {
    assert.deepEqual(checkJson(["-"], {}, MISSING_IMPL).codes, ["- E0277"]);
    assert.match(traitwise(["check", "-"], {}, { input: MISSING_IMPL }).stdout, /--> <stdin>:5:10\n/);
  });

  it("keeps crates apart", () => {
    const files = { "a.trait": `${MISSING_IMPL}${ROOT_IMPL}`, "b.trait": MISSING_IMPL };
    assert.deepEqual(checkJson(["a.trait", "b.trait"], files).codes, ["a.trait", "b.trait E0277"]);
  });

  it("keeps its exit status when the reader of its output leaves", async () => {
    const child = spawn(process.execPath, [COMMAND, "check", "."], { cwd: folderWith({ "a.trait": MISSING_IMPL }) });
    child.stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "exit")]);
    assert.deepEqual([status, stderr], [1, ""]);
  });

  describe("with modules", () => {
    it("reports a declared file under its own path", () => {
      const files = { "src/root.trait": ROOT, "src/player/mod.trait": MODULE };
      assert.deepEqual(checkJson(["src/root.trait"], files).codes, ["src/root.trait", "src/player/mod.trait E0277"]);
    });

    it("checks a module once, within its crate, though it is named first", () => {
      const files = { "root.trait": ROOT + ROOT_IMPL, "player.trait": MODULE };
      assert.deepEqual(checkJson(["player.trait", "root.trait"], files).codes, ["root.trait", "player.trait"]);
    });

    it("checks both of two files that declare each other", () => {
      const { results } = checkJson(["."], { "a.trait": "mod b;", "b.trait": "mod a;" });
      assert.deepEqual(results.map((result) => result.file).sort(), ["a.trait", "b.trait"]);
    });

    it("reports a missing module as rustc does", () => {
      assert.deepEqual(checkJson(["root.trait"], { "root.trait": ROOT }).codes, ["root.trait E0583"]);
    });
  });

  describe("for people", () => {
    it("shows the source line and marks the place", () => {
      const { status, stdout } = traitwise(["check", "a.trait"], { "a.trait": MISSING_IMPL });
      assert.match(stdout, /^error\[E0277\]: .+\n --> a\.trait:5:10\n5 \| {5}play\(Bell\);\n {2}\| {10}\^{4}\n/);
      assert.match(stdout, /\nChecked 1 file: 1 error\.\n$/);
      assert.equal(status, 1);
    });

    it("shows related places", () => {
      const { stdout } = traitwise(["check", "a.trait"], { "a.trait": AMBIGUOUS });
      assert.match(stdout, /\n {2}--> a\.trait:5:\d+\n 5 \| impl Source<i32> for Tap \{\}\n/);
      assert.match(stdout, /\n {2}--> a\.trait:6:\d+\n 6 \| impl Source<String> for Tap \{\}\n/);
    });

    it("counts columns in characters, and aligns the mark after tabs and wide characters", () => {
      const program = MISSING_IMPL.replace("    play", "\t/*漢🦀*/play");
      const { stdout } = traitwise(["check", "a.trait"], { "a.trait": program });
      assert.match(stdout, /a\.trait:5:13\n5 \| {5}\/\*漢🦀\*\/play\(Bell\);\n {2}\| {18}\^{4}\n/);
    });

    it("cuts a very long line", () => {
      const padding = `/*${"x".repeat(5000)}*/`;
      const program = MISSING_IMPL.replace("play(Bell);", `${padding}play(Bell);${padding}`);
      assert.match(
        traitwise(["check", "a.trait"], { "a.trait": program }).stdout,
        /\| …x{93}\*\/play\(Bell\);\/\*x{96}…\n/,
      );
    });

    it("colours only when asked or on a terminal, and never with NO_COLOR", () => {
      const isColored = (env: object) =>
        traitwise(["check", "a.trait"], { "a.trait": MISSING_IMPL }, { env }).stdout.includes("\x1b[");
      assert.equal(isColored({ CI: "true" }), false);
      assert.equal(isColored({ FORCE_COLOR: "1" }), true);
      assert.equal(isColored({ FORCE_COLOR: "1", NO_COLOR: "1" }), false);
    });
  });

  for (const format of ["human", "json"]) {
    it(`lets no control character of a file or its name through, as ${format}`, () => {
      const controls = "\x1b[2J\x9b\x07\u202e";
      const files = { [`a${controls}.trait`]: MISSING_IMPL.replace("(Bell);", `(Bell); // ${controls}`) };
      const { stdout, stderr } = traitwise(["check", "--format", format, ".", `missing${controls}`], files);
      assert.match(stdout, /E0277/);
      assert.match(stderr, /cannot read missing␛\[2J/);
      assert.doesNotMatch(stdout + stderr, /[^\P{Cc}\n]|\u202e/u);
    });
  }

  describe("on files as people save them", () => {
    const program = MISSING_IMPL.replace("    play", "    /* é */ play");
    const utf16 = (source: string) => Buffer.from(source, "utf16le");
    const files = {
      "plain.trait": program,
      "bom.trait": `\ufeff${program}`,
      "crlf.trait": program.replaceAll("\n", "\r\n"),
      "cr.trait": program.replace("\n", " // A comment.\n").replaceAll("\n", "\r"),
      "utf16le.trait": utf16(`\ufeff${program}`),
      "utf16be.trait": utf16(`\ufeff${program}`).swap16(),
      "utf16le-unmarked.trait": utf16(program),
      "utf16be-unmarked.trait": utf16(program).swap16(),
      "windows-1252.trait": Buffer.from(program, "latin1"),
      "tabs.trait": program.replace("    /* é */", "\t\t\t\t/* é */"),
      "no-last-newline.trait": program.trimEnd(),
      "shebang.trait": `#!/usr/bin/env cargo\n${program.replace("\n", " ")}`,
      "names.trait": program.replaceAll("Bell", "Glöckchen").replaceAll("Audible", "可聴"),
      "emoji.trait": program.replace("/* é */", "/*🦀 */"),
      "mes leçons/été 100% #1.trait": program,
    };

    it("gives the plain file's result, at the same columns", () => {
      const { results } = checkJson(Object.keys(files), files);
      assert.deepEqual(
        results.map(({ file, diagnostics }) => [file, diagnostics.map((d) => [d.code, d.range.start])]),
        Object.keys(files).map((file) => [file, [["E0277", { line: 4, character: 17 }]]]),
      );
    });

    it("reads the curly quotes of Windows-1252", () => {
      const bytes = Buffer.from(MISSING_IMPL.replace("(Bell);", "(Bell); // \x93ring\x94"), "latin1");
      assert.match(traitwise(["check", "a.trait"], { "a.trait": bytes }).stdout, /\/\/ “ring”/);
    });

    for (const [kind, bytes] of Object.entries({ zeros: [0x7f, 0x45, 0, 0, 1], "no zeros": [0x89, 0x50, 0x1a] })) {
      it(`gives one message for a binary file with ${kind}`, () => {
        assert.deepEqual(traitwise(["check", "a.trait"], { "a.trait": Uint8Array.from(bytes) }), {
          status: 2,
          stdout: "",
          stderr: "traitwise: cannot read a.trait: it is binary, not text in UTF-8 or UTF-16\n",
        });
      });
    }

    it("gives one message for a binary module", () => {
      const { status, stderr, codes } = checkJson(["."], { "root.trait": ROOT, "player.trait": new Uint8Array(3) });
      assert.match(stderr, /^traitwise: cannot read player\.trait: it is binary.*\n$/);
      assert.deepEqual([status, codes], [2, []]);
    });
  });

  it("names an unreadable path, checks the others, and exits with 2", () => {
    const { status, stderr, codes } = checkJson(["gone.trait", "a.trait"], { "a.trait": MISSING_IMPL });
    assert.equal(stderr, "traitwise: cannot read gone.trait: no such file or directory\n");
    assert.deepEqual([status, codes], [2, ["a.trait E0277"]]);
  });
});
