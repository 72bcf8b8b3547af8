import assert from "node:assert/strict";
import { complaintsAbout } from "../play-fixture";

function times(count: number, piece: (index: number) => string, separator = "\n") {
  return Array.from({ length: count }, (_, index) => piece(index)).join(separator);
}

describe("moves and patterns in large bodies", function () {
  this.timeout(60_000);

  it("follows a move past thousands of branches", () => {
    const branches = times(
      2_000,
      (index) => `let mut a${index} = make(); if flag { drop(a${index}); a${index} = make(); }`,
    );
    const text = `fn make() -> String { String::new() }
      fn long(first: String, flag: bool) {
        drop(first);
        ${branches}
        drop(first);
        //~ error E0382 | line 3
      }`;
    assert.deepEqual(complaintsAbout(text), []);
  });

  it("lowers long sums and long chains of `else if`", () => {
    const text = `fn long(x: i32) -> i32 {
        let y: i32;
        ${times(500, (index) => `if x == ${index} { y = 1; }`, " else ")}
        ${times(2_000, () => "x", " + ")} + y
        //~ error E0381
      }`;
    assert.deepEqual(complaintsAbout(text), []);
  });

  it("finds the one gap among thousands of arms", () => {
    const text = `fn long(x: u16) {
        match x {
          //~ error E0004 | no arm for 2000.
          ${times(2_000, (index) => `${index} => {}`)}
          2001.. => {}
        }
      }`;
    assert.deepEqual(complaintsAbout(text), []);
  });

  it("gives up on patterns that combine in too many ways", () => {
    const text = `fn hard(flags: (${times(40, () => "bool", ", ")})) {
        match flags { (${times(40, () => "true | false", ", ")}) => {} }
        //~ error limit
      }`;
    assert.deepEqual(complaintsAbout(text), []);
  });
});
