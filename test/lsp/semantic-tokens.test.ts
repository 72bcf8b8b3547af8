import assert from "node:assert/strict";
import type { SemanticTokens } from "vscode-languageserver/node";
import { SEMANTIC_TOKENS_LEGEND } from "../../server/src/lsp/semantic-tokens";
import { crateOpener } from "./marked-crate";

describe("semantic tokens", () => {
  const open = crateOpener();

  /** Each token of a program of one line, as its text, type and modifiers. */
  async function tokensOf(line: string) {
    const { tokenTypes, tokenModifiers } = SEMANTIC_TOKENS_LEGEND;
    const { data } = await (await open(line)).ask<SemanticTokens>("semanticTokens/full");
    const tokens = [];
    for (let index = 0, start = 0; index < data.length; index += 5) {
      const [, distance, length, type, bits] = data.slice(index, index + 5);
      start += distance;
      const modifiers = tokenModifiers.filter((_, bit) => bits & (1 << bit));
      tokens.push([line.slice(start, start + length), tokenTypes[type], ...modifiers].join(" "));
    }
    return tokens;
  }

  it("tells traits, generic parameters and associated types apart", async () => {
    assert.deepEqual(await tokensOf("trait A<B>: Iterator { fn f(&self, b: B) -> Self::Item; }"), [
      "A interface declaration",
      "B typeParameter declaration",
      "Iterator interface defaultLibrary",
      "f method declaration",
      "b variable declaration",
      "B typeParameter",
      "Item type defaultLibrary associated",
    ]);
  });

  it("gives a shorthand field one token, in a half-typed function too", async () => {
    const tokens = await tokensOf("struct P { x: u8 } fn f(x: u8) { P { x }. ");
    assert.deepEqual(tokens.slice(-3), ["x variable declaration", "P struct", "x variable"]);
  });
});
