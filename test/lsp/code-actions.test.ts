import assert from "node:assert/strict";
import type { CodeAction, TextDocumentEdit, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { AMBIGUOUS, MISSING_IMPL } from "../cli/programs";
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
    assert.deepEqual(await client.codeActions("a.trait", range(0, 0, 0, 0), ["quickfix"]), []);
    assert.deepEqual(await client.codeActions("a.trait", CURSOR_IN_BELL, ["source"]), []);
  });
});

describe("refactorings over LSP", () => {
  afterEach(Client.stopAll);

  const CURSOR_IN_PARAMETER = range(0, 13, 0, 13);
  const ONE_IMPL = "trait Source<T> {}\nimpl Source<u8> for bool {}\n";
  const toAssociated = (actions: CodeAction[]) => actions.find(({ title }) => /associated type/.test(title));

  it("carry their edit, and are left out where only quick-fixes are asked for", async () => {
    const client = await Client.start({}, {});
    await client.open("a.trait", ONE_IMPL);
    const action = toAssociated(await client.codeActions("a.trait", CURSOR_IN_PARAMETER, ["refactor"]));
    assert.equal(action?.kind, "refactor.rewrite");
    const edits = action.edit!.changes![client.uri("a.trait")];
    assert.match(TextDocument.applyEdits(TextDocument.create("", "", 1, ONE_IMPL), edits), /type \w+ = u8;/);
    assert.deepEqual(await client.codeActions("a.trait", CURSOR_IN_PARAMETER, ["quickfix"]), []);
  });

  it("are sent disabled, with the reason, only to a client that can show that", async () => {
    const askWith = async (disabledSupport: boolean) => {
      const client = await Client.start({}, { textDocument: { codeAction: { disabledSupport } } });
      await client.open("a.trait", AMBIGUOUS);
      return toAssociated(await client.codeActions("a.trait", CURSOR_IN_PARAMETER));
    };
    const action = await askWith(true);
    assert.match(action?.disabled?.reason ?? "", /Tap/);
    assert.equal(action?.edit, undefined);
    assert.equal(await askWith(false), undefined);
  });
});
