import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import type * as lsp from "vscode-languageserver/node";
import { crateOpener } from "./marked-crate";

describe("std, for a client that opens only real files", () => {
  const open = crateOpener({ textDocument: { hover: { contentFormat: ["markdown"] }, diagnostic: {} } });

  it("is a read-only copy in the cache folder, in which navigation goes on", async () => {
    const crate = await open("fn f(_: impl $0Iterator) {}");
    const [{ uri, range }] = await crate.ask<lsp.Location[]>("definition");
    const file = fileURLToPath(uri);
    assert.ok(file.startsWith(path.join(crate.client.folder, "cache", "traitwise")));
    assert.equal(fs.statSync(file).mode & 0o222, 0);
    const text = fs.readFileSync(file, "utf8");
    assert.match(text.split("\n")[range.start.line], /^pub trait Iterator/);

    await crate.client.open(uri, text);
    assert.deepEqual(await crate.client.codes(uri), []);
    const inCopy = { textDocument: { uri }, position: range.start, context: { includeDeclaration: false } };
    const uses = await crate.ask<lsp.Location[]>("references", inCopy);
    assert.equal(uses.at(-1)?.uri, crate.cursor.textDocument.uri);
  });

  it("is what a hover links to", async () => {
    const crate = await open("fn f(s: String) { s.$0clone(); }");
    assert.match(JSON.stringify(await crate.ask("hover")), /\[in std\]\(<file:[^>]*\.trait#L\d+>\)/);
  });
});
