import assert from "node:assert/strict";
import { Client } from "../lsp/client";
import { LESSONS, Sweep, tokensOf } from "./sweep";

describe("every request", () => {
  let sweep: Sweep;
  before(async () => (sweep = await Sweep.start()));
  after(Client.stopAll);

  for (const { name, text } of LESSONS) {
    it(`is answered at each token of ${name}, and of its first half`, async () => {
      for (const copy of [text, text.slice(0, text.length / 2)]) {
        const starts = tokensOf(copy).map(({ start }) => start);
        assert.deepEqual(await sweep.failuresIn(copy, starts), []);
      }
    });

    it(`is answered at the end of ${name}, cut off after each token`, async () => {
      const failures = [];
      for (const { end } of tokensOf(text)) failures.push(...(await sweep.failuresIn(text.slice(0, end), [end])));
      assert.deepEqual(failures, []);
    });
  }
});
