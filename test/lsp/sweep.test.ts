// A slice of what `npm run test:sweep` does.
import assert from "node:assert/strict";
import fc from "fast-check";
import { LESSONS, Sweep, tokensOf } from "../sweep/sweep";
import { Client } from "./client";

describe("every request", () => {
  after(Client.stopAll);

  it("is answered at a sample of the lessons' tokens, and where they are cut off", async () => {
    const sweep = await Sweep.start();
    const places = LESSONS.flatMap(({ name, text }) => tokensOf(text).map((token) => ({ name, text, ...token })));
    for (const index of fc.sample(fc.nat(places.length - 1), { seed: 5, numRuns: 15, unbiased: true })) {
      const { name, text, start, end } = places[index];
      const whole = await sweep.failuresIn(text, [start]);
      const cut = await sweep.failuresIn(text.slice(0, end), [start, end]);
      assert.deepEqual({ name, whole, cut }, { name, whole: [], cut: [] });
    }
  });
});
