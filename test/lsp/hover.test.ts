import assert from "node:assert/strict";
import { LSPErrorCodes } from "vscode-languageserver";
import { PROJECTION } from "../cli/programs";
import { Client, range } from "./client";

describe("hovers over LSP", () => {
  afterEach(Client.stopAll);

  it("are Markdown, with the range that they speak of", async () => {
    const client = await Client.start();
    await client.open("a.trait", PROJECTION);
    const hover = await client.hover("a.trait", 5, 36);
    assert.equal(hover?.contents.kind, "markdown");
    assert.match(hover.contents.value, /```traitwise\n<Crate<u8> as Shelf>::Holds = Vec<u8>\n/);
    assert.deepEqual(hover.range?.end, { line: 5, character: 40 });
  });

  it("are plain text for a client that shows no Markdown", async () => {
    const client = await Client.start({}, {});
    await client.open("a.trait", PROJECTION);
    const hover = await client.hover("a.trait", 5, 36);
    assert.equal(hover?.contents.kind, "plaintext");
    assert.match(hover.contents.value, /^<Crate<u8> as Shelf>::Holds = Vec<u8>\n/);
  });

  it("are null past the end of the text, and in a file that is not open", async () => {
    const client = await Client.start();
    await client.open("a.trait", `${PROJECTION}\n\n`);
    assert.equal(await client.hover("a.trait", 99, 99), null);
    assert.equal(await client.hover("b.trait", 0, 0), null);
  });

  it("are refused when an edit overtakes them", async () => {
    const client = await Client.start();
    // The server waits for this answer, and so sees the hover and the edit before it can go on.
    const read = new Promise<(answer: null) => void>((asked) =>
      client.connection.onRequest("traitwise/readFile", () => new Promise(asked)),
    );
    await client.open("memory:/main.trait", `mod other;\n${PROJECTION}`);
    const answer = await read;
    client.connection.onRequest("traitwise/readFile", () => null);
    const hover = client.hover("memory:/main.trait", 6, 36);
    await client.edit("memory:/main.trait", range(0, 0, 0, 0), "\n");
    answer(null);
    await assert.rejects(hover, { code: LSPErrorCodes.ContentModified });
  });
});
