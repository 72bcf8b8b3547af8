import assert from "node:assert/strict";
import { Program } from "./offered";

/** The refactoring whose title matches, at the `$` in the program. */
function refactoring(marked: string, title: RegExp, modules?: Record<string, string>) {
  const offered = new Program(marked.replace("$", ""), modules).refactoringsAt(marked.indexOf("$"));
  const found = offered.find((each) => title.test(each.title));
  assert.ok(found, `Offered: ${offered.map((each) => each.title).join(", ")}`);
  return found;
}

function rewrites(name: string, title: RegExp, before: string, after: string) {
  it(name, () => {
    const { disabledReason, result } = refactoring(before, title);
    assert.equal(disabledReason, undefined);
    assert.equal(result.text, after);
  });
}

function refuses(name: string, title: RegExp, program: string, reason: RegExp) {
  it(`is disabled ${name}`, () => {
    const { disabledReason = "", result } = refactoring(program, title);
    assert.match(disabledReason, reason);
    assert.equal(result.text, program.replace("$", ""));
  });
}

describe("turning a generic parameter into an associated type", () => {
  const title = /into an associated type/;
  rewrites(
    "rewrites bounds, supertraits and nested dyn types",
    title,
    "trait S<$T: ?Sized> {}\ntrait D: S<u8> {}\nfn f(_: &dyn S<dyn S<u8>>) {}",
    "trait S {\n    type Item: ?Sized;\n}\ntrait D: S<Item = u8> {}\nfn f(_: &dyn S<Item = dyn S<Item = u8>>) {}",
  );
  rewrites(
    "keeps the other parameters, and writes out a default",
    title,
    "trait S<A, $Rhs = Self> {}\nfn f<X: S<u8>>() {}",
    "trait S<A> {\n    type Rhs;\n}\nfn f<X: S<u8, Rhs = X>>() {}",
  );
  refuses(
    "where a type has two impls",
    title,
    "trait S<$T> {} struct Tap; impl S<u8> for Tap {} impl S<i8> for Tap {}",
    /^`Tap` has two impls, and an associated type allows one/,
  );
  refuses(
    "where an impl covers every argument",
    title,
    "trait S<$T> {} struct Tap; impl<X> S<X> for Tap {}",
    /`Tap` has an impl for every `X`/,
  );

  it("rewrites the crate's other files", () => {
    const { after } = refactoring("mod tap; trait S<$T> {}", title, { tap: "impl crate::S<u8> for () {}" });
    assert.equal(after("tap").text, "impl crate::S for () {\n    type Item = u8;\n}");
  });
});

describe("turning an associated type into a generic parameter", () => {
  const title = /into a generic parameter/;
  rewrites(
    "moves each impl's value to its header",
    title,
    "trait S {\n    type $Out;\n\n    fn f() -> Self::Out;\n}\nimpl S for () {\n    fn f() -> Self::Out { 1 }\n    type Out = u8;\n}",
    "trait S<Out> {\n    fn f() -> Out;\n}\nimpl S<u8> for () {\n    fn f() -> u8 { 1 }\n}",
  );
  rewrites(
    "gives a function a parameter for each open bound",
    title,
    "trait S { type $Out: Copy; }\nfn f<A: S, B: S>(_: A::Out, _: B::Out) {}",
    "trait S<Out: Copy> { }\nfn f<A: S<Out>, B: S<Out2>, Out: Copy, Out2: Copy>(_: Out, _: Out2) {}",
  );
  refuses("where it has generics", title, "trait S { type $Out<'a>; }", /generics of its own/);
  refuses(
    "where a lifetime would be in doubt",
    title,
    "trait S { type $Out; fn all(&self) -> impl Iterator<Item = &Self::Out>; }",
    /may not live that long/,
  );
  refuses("where a subtrait leaves it open", title, "trait S { type $Out; } trait D: S {}", /`D` uses `S` without/);
});

describe("converting between the ways to write a bound", () => {
  rewrites(
    "names an impl Trait, and mends the calls that give the other arguments",
    /into a generic parameter/,
    "fn f<T>(_: &($impl Copy + Send)) {} fn g() { f::<u8>(&1) }",
    "fn f<T, U: Copy + Send>(_: &U) {} fn g() { f::<u8, _>(&1) }",
  );
  rewrites(
    "gathers all bounds into an impl Trait",
    /into `impl/,
    "fn f<$T: Copy>(_: &T)\nwhere\n    T: Send,\n{\n}",
    "fn f(_: &(impl Copy + Send)) {\n}",
  );
  rewrites("moves bounds to a where clause", /`where`/, "struct A<$T: Copy>(T);", "struct A<T>(T) where T: Copy;");
  rewrites(
    "moves bounds back past a comment",
    /where it is declared/,
    "fn f<T>() // why\nwhere $T: Copy {}",
    "fn f<T: Copy>() // why\n{}",
  );
  refuses("for a parameter that is used twice", /into `impl/, "fn f<$T: Copy>(_: T, _: T) {}", /more than once/);
  refuses("for a result", /into `impl/, "fn f<$T: Copy>() -> T { loop {} }", /not the type of an argument/);
  refuses("where a call names it", /into `impl/, "fn f<$T: Copy>(_: T) {} fn g() { f::<u8>(1) }", /A call names/);
  refuses(
    "for a method that impls repeat",
    /into a generic parameter/,
    "trait S { fn f(_: $impl Copy); } impl S for () { fn f(_: impl Copy) {} }",
    /the same way/,
  );
});

describe("writing in fully qualified form", () => {
  const title = /^Write as/;
  rewrites(
    "borrows a receiver",
    title,
    "fn f(s: String) { s.$clone(); }",
    "fn f(s: String) { <String as Clone>::clone(&s); }",
  );
  rewrites(
    "borrows the whole of each side of a comparison",
    title,
    "fn f(a: u8) -> bool { a + 1 $== a }",
    "fn f(a: u8) -> bool { <u8 as PartialEq>::eq(&(a + 1), &a) }",
  );
  rewrites(
    "names the trait of an associated type",
    title,
    "fn f<I: Iterator>(_: I::$Item) {}",
    "fn f<I: Iterator>(_: <I as Iterator>::Item) {}",
  );
  refuses("where the borrow would come too early", title, "fn f(mut v: Vec<usize>) { v.$push(v.len()) }", /&mut v/);

  it("is not offered in a constant, nor in a body that does not parse", () => {
    for (const text of [
      "const N: u8 = 1 + 2;",
      "fn f() -> [u8; 2] { [0; 1 + 1] }",
      "fn f() -> &'static u8 { &(1 + 2) }",
      "fn f() { 1 + 2; let }",
    ])
      assert.deepEqual(new Program(text).refactoringsAt(text.indexOf("+")), []);
  });
});
