import assert from "node:assert/strict";
import { FoldingRangeRequest } from "vscode-languageserver";
import { Client } from "./client";
import { withFile } from "./scratch-file";

describe("folding over LSP", () => {
  let client: Client;
  before(async () => (client = await Client.start()));
  after(Client.stopAll);

  const folds = (text: string) =>
    withFile(client, text, async ({ textDocument }) => {
      const ranges = await client.connection.sendRequest(FoldingRangeRequest.type, { textDocument });
      return ranges!.map(({ startLine, endLine, kind }) => `${startLine}-${endLine} ${kind ?? ""}`.trim());
    });

  it("folds brackets, and leaves the closing line in sight", async () => {
    assert.deepEqual(await folds("fn f() {\n if true {\n  1;\n } else {\n  2;\n }\n}"), ["0-5", "1-2", "3-4"]);
  });

  it("folds imports, comments and regions", async () => {
    const text = "use a;\nuse b;\n// region: x\n/// One.\n/// Two.\nstruct S;\n// endregion\n/*\n{\n*/";
    assert.deepEqual(await folds(text), ["0-1 imports", "2-6 region", "3-4 comment", "7-9 comment"]);
  });

  it("ends an unclosed function where its indentation does", async () => {
    assert.deepEqual(await folds("fn f() {\n    1;\n    2;\n\nfn g() {\n    3;\n}\n"), ["0-2", "4-5"]);
  });
});
