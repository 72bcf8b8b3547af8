import assert from "node:assert/strict";
import { SelectionRangeRequest, type SelectionRange } from "vscode-languageserver";
import { Client } from "./client";
import { withFile } from "./scratch-file";

describe("selection ranges over LSP", () => {
  let client: Client;
  before(async () => (client = await Client.start()));
  after(Client.stopAll);

  const steps = (marked: string) =>
    withFile(client, marked, async ({ textDocument, position, textIn }) => {
      const params = { textDocument, positions: [position] };
      const texts = (step?: SelectionRange): string[] => (step ? [textIn(step.range), ...texts(step.parent)] : []);
      return texts((await client.connection.sendRequest(SelectionRangeRequest.type, params))![0]);
    });

  it("grow from a name to the file", async () => {
    const item = "fn f() { g(1, ab * 2); }";
    const inBody = ["ab", "ab * 2", "1, ab * 2", "(1, ab * 2)", "g(1, ab * 2)", "g(1, ab * 2);", "{ g(1, ab * 2); }"];
    assert.deepEqual(await steps("fn f() { g(1, ab‸ * 2); }\n"), [...inBody, item, `${item}\n`]);
  });

  it("work in a half-typed file, and in an empty one", async () => {
    assert.deepEqual((await steps("fn f() { g(a‸b + 1")).slice(0, 2), ["ab", "ab + 1"]);
    assert.deepEqual(await steps("‸"), [""]);
  });
});
