import assert from "node:assert/strict";
import { rustcErrors } from "../../scripts/rustc";
import { readLessons } from "../lessons";

describe("rustc agrees with the lessons", () => {
  for (const { name, text, code, solution } of readLessons()) {
    it(name, async () => {
      const [before, after] = await Promise.all([rustcErrors(text), rustcErrors(solution)]);
      assert.deepEqual(
        before.map((error) => error.code),
        [code],
      );
      assert.deepEqual(after, []);
    });
  }
});
