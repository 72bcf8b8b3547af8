import assert from "node:assert/strict";
import { codesIn } from "./diagnose";
import { readLessons } from "./lessons";
import { fixesIn } from "./play-fixture";

describe("lessons", () => {
  for (const { name, text, code, solution } of readLessons()) {
    it(`${name} has its one error, and its solution has none`, () => {
      assert.deepEqual(codesIn(text), [code]);
      assert.deepEqual(codesIn(solution), []);
    });

    it(`${name} offers no fix that leaves an error`, () => {
      for (const { fixed } of fixesIn(text)) assert.deepEqual(codesIn(fixed.text), []);
    });

    if (!/(the|its) quick-fix/.test(text)) continue;
    it(`${name} is mended by the quick-fix that it promises`, () => {
      assert.ok(fixesIn(text).some(({ fixed }) => codesIn(fixed.text).length === 0));
    });
  }
});
