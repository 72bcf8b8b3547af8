import assert from "node:assert/strict";
import { isKeyword } from "../../server/src/syntax/keywords";
import { tokenize } from "../../server/src/syntax/lexer";

function texts(text: string): string[] {
  const { tokens, problems } = tokenize(text);
  assert.deepEqual(problems, []);
  return tokens.map(({ start, end }) => text.slice(start, end));
}

describe("the lexer", () => {
  it("takes each literal whole", () => {
    const numbers = ["1_000u32", "0xFF_u8", "0b10", "1.5e-3f64", "2.", "1e9"];
    const characters = ["'a'", "'\\''", "'\\u{1F980}'", "'🦀'", "b'\\xff'"];
    const strings = ['"a\\"\nb"', 'b"x"', 'c"x"', 'r"\\"', 'br##"a"#b"##'];
    const literals = [...numbers, ...characters, ...strings];
    assert.deepEqual(texts(literals.join(" ")), literals);
  });

  it("tells a float from a range, a method call and tuple indexes", () => {
    assert.equal(texts("1..2 1.max t.0.1 0..1.5").join(" "), "1 .. 2 1 . max t . 0 . 1 0 .. 1.5");
  });

  it("tells lifetimes from characters", () => {
    assert.equal(
      texts("<'a,'b> break 'out '.' 'l: while c != ' '").join("|"),
      "<|'a|,|'b|>|break|'out|'.'|'l|:|while|c|!=|' '",
    );
  });

  it("skips a byte-order mark, a shebang and nested comments", () => {
    assert.deepEqual(texts("\ufeff#!/bin/run\r\n/* a /* b */ c */ größe // d"), ["größe"]);
    assert.deepEqual(texts("#![x]"), ["#", "!", "[", "x", "]"]);
  });

  it("gives the comments", () => {
    assert.deepEqual(tokenize("a /* b */ // c").comments, [
      { start: 2, end: 9 },
      { start: 10, end: 14 },
    ]);
  });

  it("knows a keyword from a raw name and from a contextual keyword", () => {
    assert.deepEqual(
      tokenize("type r#type").tokens.map(({ kind }) => kind),
      ["type", "IDENTIFIER"],
    );
    assert.deepEqual(["gen", "Self", "union", "main"].map(isKeyword), [true, true, false, false]);
  });
});
