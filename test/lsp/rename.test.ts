import assert from "node:assert/strict";
import type * as lsp from "vscode-languageserver/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { crateOpener, type Sources } from "./marked-crate";

/** Exactly the marked names must change. */
const RENAMED: Record<string, Sources> = {
  "a trait's method, in every impl and file": {
    "main.trait": "mod a; trait T { fn «m»(&self); } impl T for u8 { fn «$0m»(&self) {} } fn m() { 1u8.«m»(); }",
    "a.trait": "use crate::T; impl T for u16 { fn «m»(&self) { T::«m»(&1u8); } }",
  },
  "an associated type": `trait T { type «$0A»; fn f() -> Self::«A»; } impl T for u8 { type «A» = u8; fn f() -> u8 { 0 } }
    fn g<X: T<«A» = u8>>(_: X::«A», _: <u8 as T>::«A») {}`,
  "a struct, but neither Self nor its alias": `mod m { pub struct «$0S»; impl «S» { fn f() -> Self { Self } } }
    use m::{«S», «S» as T}; fn f(_: T, _: «S») {}`,
  "an alias, of a std item too": "use std::fmt::Result as «R»; fn f() -> «$0R» { Ok(()) }",
  "an inline module": `mod «$0m» { pub const N: usize = 1; mod n { pub(in crate::«m») fn f() {} } }
    use «m»::{self as k}; type A = [u8; «m»::N];`,
  "a variable in format strings": 'fn f(«$0x»: usize) { println!("{«x»} {0:«x»$}", «x»); println!("{x}", x = «x»); }',
  "a variant": "enum E { «$0A», B } use E::*; fn f(e: E) { match e { «A» => E::«A», _ => B }; }",
  "a generic parameter": "struct S<T>(T); impl<«$0T»: Copy> S<«T»> where «T»: Default { fn f() { «T»::default(); } }",
  "a field that is assigned by destructuring": "struct P { «$0x»: u8 } fn f(p: P, mut a: u8) { P { «x»: a } = p; }",
  "a variable of a half-typed function": "fn f() { let «$0x» = 1; let y = «x» + ; «x». ",
};

const REFUSED: Record<string, [source: Sources, name: string, reason: RegExp]> = {
  "a std item": ["fn f(_: $0String) {}", "A", /`String` belongs to the standard library/],
  "a member of a std trait": ["struct S; impl Drop for S { fn $0drop(&mut self) {} }", "a", /standard library/],
  self: ["struct S; impl S { fn f($0self) {} }", "a", /`self` is a keyword/],
  "a module with a file": [{ "main.trait": "mod $0a;", "a.trait": "" }, "b", /named after its file/],
  "what is no name": ["fn $0f() {}", "1a", /`1a` is not a name/],
  "a keyword": ["fn $0f() {}", "type", /write `r#type`/],
  "a collision of items": ["fn $0f() {} fn g() {}", "g", /would bring an error: .*`g`/],
  "a collision of fields": ["struct S { $0a: u8, b: u8 }", "b", /would bring an error: .*`b`/],
  "a capture by the new name": [
    "fn f(a: u8) {\n let $0b = 1u8;\n a; }",
    "a",
    /`a` \(line 3\) would mean something else/,
  ],
  "a capture of the new name": [
    "fn f($0a: u8) {\n let b = 1u8;\n a; }",
    "b",
    /`a` \(line 3\) would mean something else/,
  ],
  "a method that would hide another": [
    "struct S; trait T { fn m(&self) {} } impl T for S {} impl S { fn $0n(&self) {} } fn f() { S.m(); }",
    "m",
    /`m` \(line 1\) would mean something else/,
  ],
};

describe("rename", () => {
  const open = crateOpener();

  async function renamed(sources: Sources, newName: string) {
    const crate = await open(sources);
    const changes = (await crate.ask<lsp.WorkspaceEdit>("rename", { newName }))
      .documentChanges as lsp.TextDocumentEdit[];
    return [...crate.documents].map(([uri, document]) => {
      const edits = changes.find(({ textDocument }) => textDocument.uri === uri)?.edits ?? [];
      return TextDocument.applyEdits(document, edits as lsp.TextEdit[]);
    });
  }

  for (const [title, sources] of Object.entries(RENAMED)) {
    it(`renames ${title}`, async () => {
      const texts = typeof sources === "string" ? [sources] : Object.values(sources);
      assert.deepEqual(
        await renamed(sources, "Fresh"),
        texts.map((text) => text.replace(/«[^»]*»/g, "Fresh")),
      );
    });
  }

  for (const [title, [sources, name, reason]] of Object.entries(REFUSED))
    it(`refuses ${title}`, () => assert.rejects(renamed(sources, name), reason));

  it("writes a shorthand field out", async () => {
    const source = "struct P { x: u8 } fn f(P { ref x }: P) { let _ = *x; } fn g(x: u8) { P { x }; }";
    assert.deepEqual(await renamed(source.replace("x", "$0x"), "y"), [
      "struct P { y: u8 } fn f(P { y: ref x }: P) { let _ = *x; } fn g(x: u8) { P { y: x }; }",
    ]);
    assert.match((await renamed(source.replace("*x", "*$0x"), "y"))[0], /P \{ x: ref y \}: P\) \{ let _ = \*y;/);
    assert.match((await renamed(source.replace("g(x", "g($0x"), "y"))[0], /g\(y: u8\) \{ P \{ x: y \}/);
  });

  it("gives a lifetime its quote, and leaves a label of the same name", async () => {
    assert.deepEqual(await renamed("fn f<$0'a>(_: &'a u8) { 'a: loop { break 'a; } }", "b"), [
      "fn f<'b>(_: &'b u8) { 'a: loop { break 'a; } }",
    ]);
  });

  it("drops the mark of a raw name in a format string", async () => {
    assert.deepEqual(await renamed('fn f($0a: u8) { print!("{a}"); }', "r#type"), [
      'fn f(r#type: u8) { print!("{type}"); }',
    ]);
  });

  it("prepares with the name, or with the reason against", async () => {
    const crate = await open("fn f(«count$0»: u8) {}");
    assert.deepEqual(await crate.ask("prepareRename"), { range: crate.marked[0].range, placeholder: "count" });
    await assert.rejects((await open("fn f(_: $0Vec<u8>) {}")).ask("prepareRename"), /standard library/);
  });
});
