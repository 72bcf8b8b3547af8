import assert from "node:assert/strict";
import { AMBIGUOUS, MISSING_IMPL, MODULE, ROOT, ROOT_IMPL } from "../cli/programs";
import { Client, range } from "./client";

describe("diagnostics over LSP", () => {
  afterEach(Client.stopAll);

  it("follow incremental edits, in UTF-16 columns", async () => {
    const client = await Client.start();
    await client.open("untitled:Untitled-1", MISSING_IMPL);
    await client.edit("untitled:Untitled-1", range(4, 0, 4, 0), "\r\n/*🦀*/");
    const [error] = await client.diagnostics("untitled:Untitled-1");
    assert.deepEqual([error.code, error.range], ["E0277", range(5, 15, 5, 19)]);
    await client.edit("untitled:Untitled-1", range(0, 0, 0, 0), ROOT_IMPL);
    assert.deepEqual(await client.codes("untitled:Untitled-1"), []);
  });

  it("are empty for a file that is not open", async () => {
    const client = await Client.start();
    assert.deepEqual(await client.codes("a.trait"), []);
  });

  it("carry related places", async () => {
    const client = await Client.start();
    await client.open("a.trait", AMBIGUOUS);
    const [{ relatedInformation = [] }] = await client.diagnostics("a.trait");
    const places = relatedInformation.map(({ location }) => `${location.uri} ${location.range.start.line}`);
    for (const line of [4, 5]) assert.ok(places.includes(`${client.uri("a.trait")} ${line}`), String(places));
  });

  it("name related places only in the message for a client that cannot show them", async () => {
    const client = await Client.start({}, { textDocument: { diagnostic: {} } });
    await client.open("a.trait", AMBIGUOUS);
    const [{ message, relatedInformation }] = await client.diagnostics("a.trait");
    assert.match(message as string, /\(line 5\)\n.+\(line 6\)/);
    assert.equal(relatedInformation, undefined);
  });

  it("are pushed to a client that cannot pull, and cleared when the file closes", async () => {
    const client = new Client();
    assert.equal((await client.initialize({})).capabilities.diagnosticProvider, undefined);
    const next = async () => {
      const { version, diagnostics } = await client.published("a.trait");
      return [version, diagnostics.map((diagnostic) => diagnostic.range.start.line)];
    };
    await client.open("a.trait", MISSING_IMPL);
    assert.deepEqual(await next(), [1, [4]]);
    await client.edit("a.trait", range(0, 0, 0, 0), "\n");
    assert.deepEqual(await next(), [2, [5]]);
    await client.close("a.trait");
    assert.deepEqual(await next(), [undefined, []]);
  });

  it("are pushed for a crate's other files after an edit", async () => {
    const client = await Client.start({ "player.trait": MODULE }, {});
    await client.open("root.trait", ROOT);
    assert.equal((await client.published("player.trait")).diagnostics[0].code, "E0277");
    await client.edit("root.trait", range(0, 0, 0, 0), ROOT_IMPL);
    assert.deepEqual((await client.published("player.trait")).diagnostics, []);
  });

  it("are refreshed in a client that pulls, when an edit reaches other files", async () => {
    const client = await Client.start({ "main.trait": ROOT });
    await client.open("player.trait", MODULE);
    await client.open("main.trait", ROOT);
    assert.deepEqual(await client.codes("player.trait"), ["E0277"]);
    await client.received("workspace/diagnostic/refresh");
    await client.edit("main.trait", range(0, 0, 0, 0), ROOT_IMPL);
    await client.received("workspace/diagnostic/refresh");
    assert.deepEqual(await client.codes("player.trait"), []);
  });
});
