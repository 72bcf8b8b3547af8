import assert from "node:assert/strict";
import { SymbolKind, type DocumentSymbol, type SymbolInformation } from "vscode-languageserver/node";
import { crateOpener } from "./marked-crate";

const SOURCE = "enum E { A { x: u8 } } trait T { type Out; } impl T for E { type Out = u8; } fn half(a: u8) { let";

describe("symbols, for a client that nests them", () => {
  const documentSymbol = { hierarchicalDocumentSymbolSupport: true, symbolKind: { valueSet: [SymbolKind.EnumMember] } };
  const open = crateOpener({ textDocument: { documentSymbol } });

  it("outlines a half-typed file", async () => {
    const outline = (symbols: DocumentSymbol[] = []): unknown[] =>
      symbols.map(({ name, detail, children }) => [detail ? `${name}: ${detail}` : name, ...outline(children)]);
    const symbols = await (await open(SOURCE)).ask<DocumentSymbol[]>("documentSymbol");
    assert.deepEqual(outline(symbols), [
      ["E", ["A", ["x: u8"]]],
      ["T", ["Out"]],
      ["impl T for E", ["Out: u8"]],
      ["half: fn(a: u8)"],
    ]);
    assert.equal(symbols[0].children?.[0].kind, SymbolKind.EnumMember);
  });
});

describe("symbols, for a plain client", () => {
  const open = crateOpener({});

  it("lists a file's symbols with their containers, in the oldest kinds", async () => {
    const symbols = await (await open(SOURCE)).ask<SymbolInformation[]>("documentSymbol");
    assert.deepEqual(
      symbols.map(({ name, containerName }) => (containerName ? `${containerName}/${name}` : name)),
      ["E", "E/A", "A/x", "T", "T/Out", "impl T for E", "impl T for E/Out", "half"],
    );
    assert.ok(symbols.every(({ kind }) => kind <= SymbolKind.Array));
  });

  it("finds a declaration in any file by some of its letters", async () => {
    const crate = await open({ "main.trait": "mod a; struct Other;", "a.trait": "struct «BookShelf»;" });
    const found = await crate.client.connection.sendRequest<SymbolInformation[]>("workspace/symbol", { query: "bsh" });
    assert.deepEqual(
      found.map(({ location }) => location),
      crate.marked,
    );
  });
});
