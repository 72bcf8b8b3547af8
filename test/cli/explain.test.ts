import assert from "node:assert/strict";
import { errorPage } from "../../server/src/explain/pages";
import { traitwise } from "./command";

describe("traitwise explain", () => {
  for (const [given, code] of Object.entries({ E0283: "E0283", 283: "E0283", internal: "internal" })) {
    it(`prints the page for ${given}`, () => {
      assert.deepEqual(traitwise(["explain", given]), { status: 0, stdout: errorPage(code), stderr: "" });
    });
  }

  it("refuses what is no code", () => {
    const { status, stderr } = traitwise(["explain", "constructor"]);
    assert.match(stderr, /^traitwise: expected a code such as E0283, .*\n$/);
    assert.equal(status, 2);
  });
});
