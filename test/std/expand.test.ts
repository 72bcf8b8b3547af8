import assert from "node:assert/strict";
import { expand } from "../../scripts/std/expand";

function check(source: string[], expected: string[]): void {
  assert.equal(expand(source.join("\n")), expected.join("\n"));
}

describe("expanding std's families", () => {
  it("leaves other lines as they are", () => {
    const lines = ["/// Costs $ nothing.", "pub struct A;", "", "// A comment.", ""];
    check(lines, lines);
  });

  it("repeats lines for each value, docs included", () => {
    check(
      ["//# each $T in i8 u8", "/// A `$T`.", "impl A for $T {}", "//# end"],
      ["/// A `i8`.", "impl A for i8 {}", "/// A `u8`.", "impl A for u8 {}"],
    );
  });

  it("binds several variables, and tells apart names with a common start", () => {
    check(
      ["//# each $T $Trait in u8:ops::Add i8:Neg", "impl $Trait for $T {}", "//# end"],
      ["impl ops::Add for u8 {}", "impl Neg for i8 {}"],
    );
  });

  it("puts a value inside a longer name, and reads `~` as a space", () => {
    check(
      ["//# each $Op $T in Add:&mut~u8", "impl ${Op}Assign for $T {}", "//# end"],
      ["impl AddAssign for &mut u8 {}"],
    );
  });

  it("knows the sets of number types", () => {
    const members = (list: string): string => expand(`//# each $T in ${list}\n$T\n//# end`).replaceAll("\n", " ");
    assert.equal(members("@signed"), "i8 i16 i32 i64 i128 isize");
    assert.equal(members("@unsigned char"), "u8 u16 u32 u64 u128 usize char");
    assert.equal(members("@integers"), members("@signed @unsigned"));
    assert.equal(members("@numbers except @integers"), "f32 f64");
  });

  it("lets an inner list use an outer variable", () => {
    check(
      ["//# each $T $SKIP in a:b|c b:c", "  //# each $U in a b c d except $T $SKIP", "$T$U", "  //# end", "//# end"],
      ["ad", "ba", "bd"],
    );
  });

  it("writes tuples, with a last comma only in a tuple of one", () => {
    check(
      ["//# tuples 1 2", "impl<$(T, U: Fn(T))> To<[u8; $SIZE]> for ($(U)) where $(T: Try) {}", "//# end"],
      [
        "impl<A, A2: Fn(A)> To<[u8; 1]> for (A2,) where A: Try {}",
        "impl<A, A2: Fn(A), B, B2: Fn(B)> To<[u8; 2]> for (A2, B2) where A: Try, B: Try {}",
      ],
    );
  });

  it("keeps the comma where a tuple's list goes on", () => {
    check(["//# tuples 2 2", "<$(T) Z>", "//# end"], ["<A, B, Z>"]);
  });

  it("drops the blank line after a family's last member", () => {
    check(["{", "//# each $T in a b", "$T", "", "//# end", "}"], ["{", "a", "", "b", "}"]);
  });

  it("gives the same text for either kind of line end", () => {
    assert.equal(expand("//# each $T in a\r\n$T\r\n//# end\r\n"), "a\n");
  });

  const mistakes: [source: string, message: RegExp][] = [
    ["a\n//# each $T in a\n$T", /line 2: this family has no/],
    ["//# end", /line 1: this `end` closes no family/],
    ["//# each $T in a\n$U\n//# end", /line 2: no family around this line binds/],
    ["//# each $T $U in a\n//# end", /`a` needs one value for each variable/],
    ["//# each $T in @reals\n//# end", /there is no set `@reals`/],
    ["//# each T of a\n//# end", /expected `each \$NAME in VALUES`/],
    ["//# tuples 1 13\n//# end", /sizes from 1 to 12/],
    ["//# repeat\n//# end", /expected `each`, `tuples` or `end`/],
  ];
  for (const [source, message] of mistakes) {
    it(`refuses ${JSON.stringify(source)}`, () => {
      assert.throws(() => expand(source), message);
    });
  }
});
