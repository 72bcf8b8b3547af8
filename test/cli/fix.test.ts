import { applyPatch } from "diff";
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { encodeLike } from "../../server/src/cli/encode";
import { rewriteAll } from "../../server/src/cli/rewrite";
import { folderWith, traitwiseIn } from "./command";
import { AMBIGUOUS, CORRECT, MISSING_IMPL, MODULE, ROOT } from "./programs";

const read = (folder: string, name: string) => fs.readFileSync(path.join(folder, name));

function fixed(content: string | Uint8Array) {
  const folder = folderWith({ "a.trait": content });
  assert.equal(traitwiseIn(folder, ["fix", "a.trait"]).status, 0);
  assert.deepEqual(fs.readdirSync(folder), ["a.trait"]);
  return read(folder, "a.trait");
}

describe("traitwise fix", () => {
  const source = `// caf\u00e9\n${MISSING_IMPL}`;
  let expected: string;
  before(() => (expected = fixed(source).toString()));

  it("applies the preferred fix, and says so", () => {
    const folder = folderWith({ "a.trait": MISSING_IMPL });
    const { stdout } = traitwiseIn(folder, ["fix", "."]);
    assert.match(stdout, /^a\.trait: applied: .*Audible.*\nApplied 1 fix: no errors left\.\n$/);
    assert.match(read(folder, "a.trait").toString(), /impl Audible for Bell/);
  });

  it("leaves a real choice, and lists it", () => {
    const folder = folderWith({ "a.trait": AMBIGUOUS });
    const { status, stdout } = traitwiseIn(folder, ["fix", "a.trait"]);
    assert.match(stdout, /^a\.trait:11:30: error\[E0283\].*\n {2}Yours to choose.*\n {2}- .*Option<i32>/);
    assert.equal(status, 1);
    assert.equal(read(folder, "a.trait").toString(), AMBIGUOUS);
  });

  const forms: Record<string, (text: string) => Buffer> = {
    "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
    CRLF: (text) => Buffer.from(text.replaceAll("\n", "\r\n")),
    CR: (text) => Buffer.from(text.replaceAll("\n", "\r")),
    "one CRLF among LFs": (text) => Buffer.from(text.replace("\n", "\r\n")),
    "UTF-16LE with a mark": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "UTF-16BE without one": (text) => Buffer.from(text, "utf16le").swap16(),
    "a code page": (text) => Buffer.from(text.replace("caf", "\x81\x93"), "latin1"),
  };
  for (const [name, form] of Object.entries(forms)) {
    it(`keeps ${name}`, () => assert.deepEqual(fixed(form(source)), form(expected)));
  }

  it("keeps permissions, and writes through a symbolic link", () => {
    const folder = folderWith({ "real.trait": source });
    fs.chmodSync(path.join(folder, "real.trait"), 0o660);
    fs.symlinkSync("real.trait", path.join(folder, "link.trait"));
    traitwiseIn(folder, ["fix", "link.trait"]);
    assert.equal(fs.readlinkSync(path.join(folder, "link.trait")), "real.trait");
    assert.equal(fs.statSync(path.join(folder, "real.trait")).mode & 0o777, 0o660);
    assert.equal(read(folder, "real.trait").toString(), expected);
  });

  it("prints a patch with --diff, and writes nothing", () => {
    const folder = folderWith({ "a.trait": source });
    const { status, stdout, stderr } = traitwiseIn(folder, ["fix", "--diff", "a.trait"]);
    assert.equal(applyPatch(source, stdout), expected);
    assert.match(stderr, /Would apply 1 fix: no errors left/);
    assert.equal(status, 0);
    assert.equal(read(folder, "a.trait").toString(), source);
  });

  it("fixes a crate through its root, and not through a module", () => {
    const folder = folderWith({ "main.trait": ROOT, "player.trait": MODULE });
    const { status, stderr } = traitwiseIn(folder, ["fix", "player.trait"]);
    assert.equal(stderr, "traitwise: player.trait is a module of main.trait; fix that file instead\n");
    assert.equal(status, 2);
    assert.equal(traitwiseIn(folder, ["fix", "main.trait"]).status, 0);
    assert.equal(traitwiseIn(folder, ["check", "."]).status, 0);
  });

  it("refuses a file whose bytes it could not keep", () => {
    const damaged = Buffer.from(`\ufeff// \ud800\n${MISSING_IMPL}`, "utf16le");
    const folder = folderWith({ "a.trait": damaged });
    const { status, stderr } = traitwiseIn(folder, ["fix", "a.trait"]);
    assert.match(stderr, /^traitwise: cannot write a\.trait: some of its bytes .* would be lost\n$/);
    assert.equal(status, 2);
    assert.deepEqual(read(folder, "a.trait"), damaged);
  });

  it("refuses a character that the code page lacks", () => {
    assert.throws(() => encodeLike(Buffer.from("// \xe9", "latin1"), "struct Ω;"), /Windows-1252, has no 'Ω'/);
  });

  it("writes no file of a crate if one has changed meanwhile", () => {
    const folder = folderWith({ "a.trait": CORRECT, "b.trait": "// Newer.\n" });
    const rewrite = (name: string) => ({ file: path.join(folder, name), before: CORRECT, after: "" });
    assert.throws(() => rewriteAll([rewrite("a.trait"), rewrite("b.trait")]), /changed since it was read/);
    assert.deepEqual(fs.readdirSync(folder), ["a.trait", "b.trait"]);
    assert.equal(read(folder, "a.trait").toString(), CORRECT);
  });
});
