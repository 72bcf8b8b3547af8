import assert from "node:assert/strict";
import { once } from "node:events";
import { ErrorCodes } from "vscode-languageserver";
import { MISSING_IMPL, ROOT_IMPL } from "../cli/programs";
import { Client, range } from "./client";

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

  it("refuses a second initialize, and every request after shutdown", async () => {
    const client = await Client.start();
    await assert.rejects(client.initialize(), { code: ErrorCodes.InvalidRequest });
    await client.connection.sendRequest("shutdown");
    await assert.rejects(client.hover("a.trait", 0, 0), { code: ErrorCodes.InvalidRequest });
  });

  it("exits with 1 when it was not shut down first", async () => {
    const client = new Client();
    const exit = once(client.process, "exit");
    await client.connection.sendNotification("exit");
    assert.deepEqual(await exit, [1, null]);
  });

  it("names the field that a request lacks", async () => {
    const client = new Client();
    const refused = (method: string, params: object, field: string) =>
      assert.rejects(client.connection.sendRequest(method, params), {
        code: ErrorCodes.InvalidParams,
        message: `${method} needs a valid \`${field}\`.`,
      });
    await refused("initialize", {}, "capabilities");
    await client.initialize();
    const textDocument = { uri: client.uri("a.trait") };
    await refused("textDocument/diagnostic", { textDocument: { uri: 7 } }, "textDocument");
    await refused("textDocument/codeAction", { textDocument, range: range(0, 0, 0, 0) }, "context");
    await refused("textDocument/rename", { textDocument, position: { line: 0, character: 0 } }, "newName");
    for (const position of [undefined, null, "0:0", { line: -1, character: 0 }, { line: 0.5, character: 0 }])
      await refused("textDocument/hover", { textDocument, position }, "position");
  });

  it("drops a malformed edit, and takes a range past the end as the end", async () => {
    const client = await Client.start();
    await client.open("a.trait", MISSING_IMPL);
    const textDocument = { uri: client.uri("a.trait"), version: 2 };
    await client.connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: [{}] });
    assert.deepEqual(await client.codes("a.trait"), ["E0277"]);
    assert.ok((await client.codeActions("a.trait", range(0, 0, 999, 999))).length > 0);
    await client.edit("a.trait", range(999, 999, 999, 999), ROOT_IMPL);
    assert.deepEqual(await client.codes("a.trait"), []);
  });

  it("answers a message that is no JSON, and goes on", async () => {
    const client = await Client.start();
    let output = "";
    client.process.stdout!.on("data", (chunk) => (output += chunk));
    client.process.stdin!.write("Content-Length: 5\r\n\r\n{oops");
    assert.deepEqual(await client.codes("a.trait"), []);
    assert.match(output, new RegExp(`"id":null,"error":{"code":${ErrorCodes.ParseError}`));
  });

  it("offers a fix as a command to a client that takes no edit in an action", async () => {
    const client = await Client.start({}, { workspace: { applyEdit: true } });
    await client.open("a.trait", MISSING_IMPL);
    const [fix] = await client.codeActions("a.trait", range(4, 10, 4, 10));
    assert.equal(fix.edit, undefined);
    await client.connection.sendRequest("workspace/executeCommand", fix);
    assert.match(JSON.stringify(await client.received("workspace/applyEdit")), /impl Audible for Bell/);
  });
});
