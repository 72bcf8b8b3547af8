import assert from "node:assert/strict";
import { CORRECT, MISSING_IMPL } from "../cli/programs";
import { Client } from "./client";

const OPS = "traitwise-std:/ops.trait";

describe("traitwise/stdSource", () => {
  afterEach(Client.stopAll);

  const source = (client: Client, uri: string) =>
    client.connection.sendRequest<{ text: string } | null>("traitwise/stdSource", { uri });

  it("gives a std file's text, also for a link to one of its lines", async () => {
    const client = await Client.start();
    assert.match((await source(client, OPS))?.text ?? "", /pub trait Deref/);
    assert.deepEqual(await source(client, `${OPS}#L12`), await source(client, OPS));
  });

  it("gives null for any other file", async () => {
    const client = await Client.start({ "a.trait": CORRECT });
    await client.open("a.trait", CORRECT);
    assert.equal(await source(client, client.uri("a.trait")), null);
    assert.equal(await source(client, "traitwise-std:/nothing.trait"), null);
  });

  it("is not changed by a client that opens a std file, which gets no diagnostics", async () => {
    const client = await Client.start();
    const before = await source(client, OPS);
    await client.open(OPS, MISSING_IMPL);
    assert.deepEqual(await client.codes(OPS), []);
    assert.deepEqual(await source(client, OPS), before);
  });
});
