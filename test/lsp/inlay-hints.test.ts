import assert from "node:assert/strict";
import * as lsp from "vscode-languageserver";
import { Client, range } from "./client";
import { withFile, type ScratchFile } from "./scratch-file";

const SHELF = "trait Shelf { type Holds; }\nimpl Shelf for u8 { type Holds = char; }\n";
const ALL_KINDS = `${SHELF}fn f(c: <u8 as Shelf>::Holds) { let n = Some(c).map(|x| 1u8); }`;

function hintsOf(client: Client, text: string, within?: lsp.Range, name?: string) {
  const request = async ({ textDocument, whole, edited }: ScratchFile) => {
    const params = { textDocument, range: within ?? whole };
    const hints = (await client.connection.sendRequest(lsp.InlayHintRequest.type, params))!;
    const labels = hints.map(({ label }) => label as string);
    const shown = edited(hints.map(({ position }, index) => lsp.TextEdit.insert(position, `«${labels[index]}»`)));
    return { labels, shown };
  };
  return withFile(client, text, request, name);
}

describe("inlay hints over LSP", () => {
  let client: Client;
  before(async () => (client = await Client.start({ "main.trait": `mod part;\n${SHELF}` })));
  after(Client.stopAll);

  async function check(expected: string, name?: string) {
    assert.equal((await hintsOf(client, expected.replace(/«.*?»/g, ""), undefined, name)).shown, expected);
  }

  it("give the type of each variable that has none written", () =>
    check(`fn f(v: Vec<u8>) {
      let (a«: i32», mut b«: &str») = (1, "");
      let c: u8 = 1;
      for x«: &u8» in &v {}
      match v.first() { Some(y«: &u8») => {} None => {} }
      v.iter().fold(0, |sum: u8, z«: &u8»| sum + z);
    }`));

  it("say what a projection comes to, where it goes further", () =>
    check(`${SHELF}fn f<T: Shelf>(a: T::Holds, b: <u8 as Shelf>::Holds«= char», c: <i8 as Shelf>::Holds) {}
      trait Lend { type Item<'a>; fn get<'a>() -> Self::Item<'a>; }
      impl Lend for u8 { type Item<'a> = &'a u8; fn get<'a>() -> Self::Item<'a>«= &'a u8» { &1 } }`));

  it("work in a half-typed function of a module, and leave out what is unknown", () =>
    check("fn f(c: <u8 as crate::Shelf>::Holds«= char») {\n  let d«: char» = c;\n  let e = d.\n", "part.trait"));

  it("keep to the range asked for", async () => {
    const { labels } = await hintsOf(client, "fn f() {\nlet a = 1;\nlet b = true;\n}", range(2, 0, 3, 0));
    assert.deepEqual(labels, [": bool"]);
  });

  describe("settings", () => {
    const change = (client: Client, settings: unknown) =>
      client.connection.sendNotification("workspace/didChangeConfiguration", { settings });

    it("are asked for, and asked for again after a change", async () => {
      const workspace = {
        configuration: true,
        didChangeConfiguration: { dynamicRegistration: true },
        inlayHint: { refreshSupport: true },
      };
      const asked = await Client.start({}, { workspace });
      let inlayHints: object = { projections: false };
      asked.connection.onRequest("workspace/configuration", () => [{ inlayHints }]);
      assert.deepEqual((await hintsOf(asked, ALL_KINDS)).labels, [": Option<u8>", ": char"]);
      await asked.received<lsp.RegistrationParams>("client/registerCapability", ({ registrations }) =>
        registrations.some(({ method }) => method === "workspace/didChangeConfiguration"),
      );
      inlayHints = { closureParameters: false };
      await change(asked, null);
      await asked.received("workspace/inlayHint/refresh");
      assert.deepEqual((await hintsOf(asked, ALL_KINDS)).labels, ["= char", ": Option<u8>"]);
    });

    it("are otherwise taken as sent, with defaults for bad values", async () => {
      const told = new Client();
      const initializationOptions = { inlayHints: { bindingTypes: false } };
      await told.connection.sendRequest("initialize", { rootUri: null, capabilities: {}, initializationOptions });
      assert.deepEqual((await hintsOf(told, ALL_KINDS)).labels, ["= char", ": char"]);
      await change(told, { traitwise: { inlayHints: { projections: false, closureParameters: 0 } } });
      assert.deepEqual((await hintsOf(told, ALL_KINDS)).labels, [": Option<u8>", ": char"]);
      await change(told, "nonsense");
      assert.equal((await hintsOf(told, ALL_KINDS)).labels.length, 3);
    });
  });
});
