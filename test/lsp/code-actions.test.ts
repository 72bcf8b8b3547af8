import assert from "node:assert/strict";
import type { TextDocumentEdit, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { MISSING_IMPL } from "../cli/programs";
import { Client, range } from "./client";

const CURSOR_IN_BELL = range(4, 10, 4, 10);

describe("quick-fixes over LSP", () => {
  afterEach(Client.stopAll);

  it("name their error, and carry a versioned edit that mends it", async () => {
    const client = await Client.start();
    await client.open("a.trait", MISSING_IMPL);
    const [fix] = await client.codeActions("a.trait", CURSOR_IN_BELL, ["quickfix"]);
    assert.equal(fix.kind, "quickfix");
    assert.deepEqual(fix.diagnostics, await client.diagnostics("a.trait"));

    const [{ textDocument, edits }] = fix.edit?.documentChanges as TextDocumentEdit[];
    assert.deepEqual(textDocument, { uri: client.uri("a.trait"), version: 1 });
    const fixed = TextDocument.applyEdits(TextDocument.create("", "", 1, MISSING_IMPL), edits as TextEdit[]);
    assert.match(fixed, /impl Audible for Bell/);
    await client.edit("a.trait", range(0, 0, 99, 0), fixed);
    assert.deepEqual(await client.codes("a.trait"), []);
  });

  it("carry plain changes for a client that knows no versioned edits", async () => {
    const client = await Client.start({}, {});
    await client.open("a.trait", MISSING_IMPL);
    const [{ edit }] = await client.codeActions("a.trait", CURSOR_IN_BELL);
    assert.deepEqual(Object.keys(edit ?? {}), ["changes"]);
    assert.match(edit!.changes![client.uri("a.trait")][0].newText, /impl Audible for Bell/);
  });

  it("are not offered away from an error, or when another kind of action is asked for", async () => {
    const client = await Client.start();
    await client.open("a.trait", MISSING_IMPL);
    assert.deepEqual(await client.codeActions("a.trait", range(0, 0, 0, 0)), []);
    assert.deepEqual(await client.codeActions("a.trait", CURSOR_IN_BELL, ["refactor"]), []);
  });
});
