import assert from "node:assert/strict";
import { once } from "node:events";
import { ErrorCodes } from "vscode-languageserver";
import { MISSING_IMPL } from "../cli/programs";
import { Client } from "./client";

describe("the server's life cycle", () => {
  afterEach(Client.stopAll);

  for (const transport of ["--stdio", "--node-ipc"] as const) {
    it(`starts, answers and exits over ${transport}`, async () => {
      const client = new Client({}, transport);
      const { capabilities, serverInfo } = await client.initialize();
      assert.equal(serverInfo?.name, "traitwise");
      assert.deepEqual(capabilities.textDocumentSync, { openClose: true, change: 2, save: true });
      await client.open("a.trait", MISSING_IMPL);
      assert.deepEqual(await client.codes("a.trait"), ["E0277"]);
      await client.connection.sendRequest("shutdown");
      const exit = once(client.process, "exit");
      await client.connection.sendNotification("exit");
      assert.deepEqual(await exit, [0, null]);
    });
  }

  it("exits when its input ends", async () => {
    const client = await Client.start({}, {});
    client.process.stdin!.end();
    assert.deepEqual(await once(client.process, "exit"), [1, null]);
  });

  it("refuses an early, unknown or malformed request, and goes on", async () => {
    const client = new Client();
    await assert.rejects(client.hover("a.trait", 0, 0), { code: ErrorCodes.ServerNotInitialized });
    await client.initialize();
    await assert.rejects(client.connection.sendRequest("traitwise/nothing"), { code: ErrorCodes.MethodNotFound });
    await assert.rejects(client.connection.sendRequest("traitwise/stdSource", {}), { code: ErrorCodes.InvalidParams });
    await client.open("a.trait", MISSING_IMPL);
    assert.deepEqual(await client.codes("a.trait"), ["E0277"]);
  });
});
