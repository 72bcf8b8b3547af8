import assert from "node:assert/strict";
import { LineIndex } from "../../server/src/ide/line-index";

describe("LineIndex", () => {
  it("ends a line at LF, CRLF and a lone CR", () => {
    const text = "a\nb\r\nc\rd";
    const index = new LineIndex(text);
    [..."abcd"].forEach((letter, line) => {
      assert.deepEqual(index.position(text.indexOf(letter)), { line, character: 0 });
      assert.equal(index.offset({ line, character: 0 }), text.indexOf(letter));
    });
  });

  it("counts UTF-16 units", () => {
    assert.deepEqual(new LineIndex("🦀x").position("🦀".length), { line: 0, character: 2 });
  });

  it("has an empty line after a last line break, and in an empty text", () => {
    assert.deepEqual(new LineIndex("a\n").position(2), { line: 1, character: 0 });
    assert.deepEqual(new LineIndex("").position(0), { line: 0, character: 0 });
  });

  it("moves what lies outside the text to its edge", () => {
    const index = new LineIndex("ab\r\ncd");
    assert.deepEqual(index.position(-1), { line: 0, character: 0 });
    assert.deepEqual(index.position(99), { line: 1, character: 2 });
    assert.equal(index.offset({ line: -1, character: 1 }), 0);
    assert.equal(index.offset({ line: 9, character: 0 }), 6);
  });

  it("keeps a position within its line, before the line break", () => {
    const index = new LineIndex("ab\r\ncd");
    assert.equal(index.offset({ line: 0, character: 99 }), 2);
    assert.equal(index.offset({ line: 1, character: -1 }), 4);
  });
});
