import assert from "node:assert/strict";
import { SignatureHelpRequest } from "vscode-languageserver";
import { Client } from "./client";
import { withFile } from "./scratch-file";

const ADD = "/// Adds.\nfn add(a: u8, b: (u8, u8)) -> u8 { a }\n";

/** Each program, and the signature that it gets with the active parameter marked. */
const CASES: Record<string, [string, string | undefined]> = {
  "a function": [`${ADD}fn f() { add(‸) }`, "fn add(«a: u8», b: (u8, u8)) -> u8"],
  "an unclosed call": [`${ADD}fn f() {\n    add(1, ‸\n}`, "fn add(a: u8, «b: (u8, u8)») -> u8"],
  "a tuple among the arguments": [`${ADD}fn f() { add(1, (2, ‸3)); }`, "fn add(a: u8, «b: (u8, u8)») -> u8"],
  "the innermost call, in a macro": [`${ADD}fn f() { dbg!(add(drop(‸), 1)); }`, "fn drop(«_x: T»)"],
  "a method": ["fn f(mut v: Vec<char>) { v.push(‸) }", "fn push(&mut self, «value: char»)"],
  "a method called by its path": ["fn f() { str::len(‸) }", "fn len(«&self») -> usize"],
  "a variant": ["fn f() { Some(‸); }", "Some(«T») -> Option<T>"],
  "a closure": ["fn f() { let c = |a: u8, b: char| a; c(1, ‸); }", "Fn(u8, «char») -> u8"],
  "a parameter with an Fn bound": ["fn f(c: impl Fn(u8) -> bool) { c(‸); }", "Fn(«u8») -> bool"],
  "a place after the call": [`${ADD}fn f() { add(1, (2, 3))‸; }`, undefined],
};

describe("signature help over LSP", () => {
  const signatureHelp = { signatureInformation: { parameterInformation: { labelOffsetSupport: true } } };
  let client: Client;
  before(async () => (client = await Client.start({}, { textDocument: { signatureHelp } })));
  after(Client.stopAll);

  const helpAt = (client: Client, marked: string) =>
    withFile(client, marked, ({ textDocument, position }) =>
      client.connection.sendRequest(SignatureHelpRequest.type, { textDocument, position }),
    );

  for (const [name, [marked, expected]] of Object.entries(CASES)) {
    it(`is right for ${name}`, async () => {
      const help = await helpAt(client, marked);
      const shown = help?.signatures.map(({ label, parameters }) => {
        const [start, end] = parameters![help.activeParameter!].label as [number, number];
        return `${label.slice(0, start)}«${label.slice(start, end)}»${label.slice(end)}`;
      });
      assert.equal(shown?.[0], expected);
    });
  }

  it("has the documentation, and parameters as text for a client that takes no offsets", async () => {
    const help = await helpAt(await Client.start({}, {}), `${ADD}fn f() { add(‸) }`);
    assert.equal(help?.signatures[0].documentation, "Adds.");
    assert.deepEqual(help.signatures[0].parameters, [{ label: "a: u8" }, { label: "b: (u8, u8)" }]);
  });
});
