import assert from "node:assert/strict";
import { traitwise } from "./command";
import { PROJECTION } from "./programs";

describe("traitwise hover", () => {
  it("prints the hover as plain text", () => {
    const { status, stdout } = traitwise(["hover", "a:b.trait:6:36"], { "a:b.trait": PROJECTION });
    assert.match(stdout, /<Crate<u8> as Shelf>::Holds = Vec<u8>/);
    assert.doesNotMatch(stdout, /```|\]\(/);
    assert.equal(status, 0);
  });

  it("counts columns in characters", () => {
    const program = PROJECTION.replace("type Stock", `/*${"🦀".repeat(40)}*/type Stock`);
    assert.match(traitwise(["hover", "a.trait:6:80"], { "a.trait": program }).stdout, /::Holds = Vec<u8>/);
  });

  it("lets no control character of a doc comment through", () => {
    const { stdout } = traitwise(["hover", "a.trait:2:8"], { "a.trait": "/// \x1b[2J\x9b\u202e\nstruct Bell;" });
    assert.match(stdout, /␛\[2J/);
    assert.doesNotMatch(stdout, /[^\P{Cc}\n]|\u202e/u);
  });

  it("finds the crate of a module", () => {
    const files = {
      "main.trait": `mod stock;\n${PROJECTION}`,
      "stock.trait": "use crate::{Crate, Shelf};\ntype Stock = <Crate<u8> as Shelf>::Holds;\n",
    };
    assert.match(traitwise(["hover", "stock.trait:2:36"], files).stdout, /= Vec<u8>/);
  });

  it("says so where there is nothing to show", () => {
    assert.deepEqual(traitwise(["hover", "a.trait:2:1"], { "a.trait": "\n\n\n" }), {
      status: 0,
      stdout: "",
      stderr: "traitwise: there is nothing to show at a.trait:2:1\n",
    });
  });
});
