import assert from "node:assert/strict";
import fc from "fast-check";
import { EditedText } from "../../../server/src/ide/fixes/edited-text";

const edit = (start, end, text) => ({ start, end, text });

describe("EditedText", () => {
  it("applies edits in any order, each at its place in the unedited text", () => {
    assert.equal(new EditedText("fn f() {}").apply([edit(5, 5, "n: u8"), edit(3, 4, "go")]).text, "fn go(n: u8) {}");
  });

  it("puts an insertion before a replacement that starts at the same place", () => {
    assert.equal(new EditedText("ab").apply([edit(0, 1, "x"), edit(0, 0, "&")]).text, "&xb");
  });

  it("merges an edit of inserted text into the insertion", () => {
    const once = new EditedText("struct A;").apply([edit(0, 0, "#[derive(Eq)] ")]);
    assert.deepEqual(once.apply([edit(9, 9, "PartialEq, ")]).edits(), [edit(0, 0, "#[derive(PartialEq, Eq)] ")]);
  });

  it("has no edits when an insertion is taken back", () => {
    const once = new EditedText("ab").apply([edit(1, 1, "x")]);
    assert.deepEqual(once.apply([edit(1, 2, "")]).edits(), []);
  });

  it("traces each kept character, and the end, to the original", () => {
    const edited = new EditedText("abcd").apply([edit(1, 3, "x")]);
    assert.deepEqual(
      [0, 1, 2, 3].map((offset) => edited.originOf(offset)),
      [0, undefined, 3, 4],
    );
  });

  it("sums up any rounds as edits of the original that give the same text", () => {
    const rounds = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.string({ maxLength: 4 })));
    fc.assert(
      fc.property(fc.string(), rounds, (original, changes) => {
        let edited = new EditedText(original);
        let expected = original;
        for (const [place, length, text] of changes) {
          const start = place % (expected.length + 1);
          const end = Math.min(start + length, expected.length);
          edited = edited.apply([edit(start, end, text)]);
          expected = expected.slice(0, start) + text + expected.slice(end);
        }
        assert.equal(edited.text, expected);
        assert.equal(new EditedText(original).apply(edited.edits()).text, expected);
      }),
    );
  });
});
