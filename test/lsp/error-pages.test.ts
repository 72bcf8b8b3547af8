import assert from "node:assert/strict";
import type { FileResult } from "../../server/src/lsp/extensions";
import { MISSING_IMPL } from "../cli/programs";
import { Client } from "./client";

describe("error pages over LSP", () => {
  afterEach(Client.stopAll);

  async function linkFor(codeDescriptionSupport: boolean) {
    const client = await Client.start({}, { textDocument: { publishDiagnostics: { codeDescriptionSupport } } });
    await client.open("a.trait", MISSING_IMPL);
    const [{ codeDescription }] = (await client.published("a.trait")).diagnostics;
    return { client, href: codeDescription?.href };
  }

  it("are linked from a diagnostic's code, and served", async () => {
    const { client, href } = await linkFor(true);
    const page = (uri?: string) => client.connection.sendRequest<FileResult>("traitwise/errorPage", { uri });
    assert.match((await page(href))?.text ?? "", /^# E0277/);
    assert.equal(await page("traitwise-error:/E9999.md"), null);
  });

  it("are not linked for a client that shows no links", async () => {
    assert.equal((await linkFor(false)).href, undefined);
  });
});
