import assert from "node:assert/strict";
import * as lsp from "vscode-languageserver";
import { Client } from "./client";
import { withFile } from "./scratch-file";

const ITEMS = `struct Point { x: u8, y: u8 }
impl Point { fn new() -> Self { todo!() } fn norm(&self) -> u8 { 0 } }
enum Shape { Dot, Line(u8) }
trait Shelf { type Holds; const SIZE: u8; fn take(&self, count: u8) -> Self::Holds; fn dust(&self) {} }
`;

/** Each program, and labels that it must get. One after a `-` it must not get. */
const CASES: Record<string, [string, string]> = {
  "the locals in scope": [
    "fn f(a: u8) { let b = 1; { let c = 1; } let d = ‸; let e = 1; }",
    "a b f Point vec! -c -d -e",
  ],
  "the variables of patterns": [
    "fn f() { for a in 0..1 { if let Some(b) = Some(1) { match 1 { c => |d| ‸, e => 1 } } } }",
    "a b c d break -e",
  ],
  "no variable of an `if let` in its `else`": ["fn f(a: u8) { if let b = 1 {} else { ‸ } }", "a -b -break"],
  "items of a block": ["fn f() { fn inner() {} in‸ }", "inner let"],
  "fields and methods through derefs": ["fn f(p: &Box<Point>) { p.‸ }", "x y norm into -new -drop -f -next"],
  "members in an unclosed function": ["fn f(p: Point) {\n    p.‸", "x norm"],
  "members above another statement": ["fn f(p: Point) {\n    p.‸\n    f(p);\n}", "x norm"],
  "members in a condition": ["fn f(p: Point) {\n    if p.‸\n}", "x norm"],
  "members inside a macro": ['fn f(p: Point) { println!("{}", p.‸) }', "x norm"],
  "members inside a closure": ["fn f(v: Vec<Point>) { v.iter().map(|p| p.n‸", "x norm"],
  "members when the word is a keyword": ["fn f(s: String) { s.as‸ }", "as_str"],
  "the methods of an array's slice": ["fn f() { [1].‸ }", "len iter"],
  "a tuple's fields": ["fn f() { let t = (1, 2); t.‸ }", "0 1 -2"],
  "the methods of a bound": ["fn f<T: Shelf>(t: T) { t.‸ }", "take dust -SIZE -clone"],
  "the methods of an object": ["fn f(t: &mut dyn Iterator<Item = u8>) { t.‸ }", "next"],
  "nothing private": [
    "mod m { pub struct S { pub a: u8, b: u8 } impl S { fn c(&self) {} } } fn f(s: m::S) { s.‸ }",
    "a -b -c",
  ],
  "a type's functions": ["fn f() { Point::‸ }", "new norm -x"],
  "a generic type's functions": ["fn f() { Vec::‸ }", "new default"],
  variants: ["fn f() { Shape::‸ }", "Dot Line"],
  "variants in an arm without its arrow": [
    "fn f(s: Shape) {\n    match s {\n        Shape::‸\n    }\n}",
    "Dot Line -into",
  ],
  "the start of a pattern": ["fn f(s: Shape) { match s { S‸ => {} } }", "Shape Some -f -s"],
  "a module's names": ["fn f() { std::mem::‸ }", "swap -Point"],
  imports: ["use std::collections::{HashSet, ‸};", "HashMap -Point"],
  "an unfinished import": ["use std::‸", "fmt ops"],
  types: ["fn f<T>(a: u8, b: ‸) {}", "T Point u8 Vec dyn -f -a -Some"],
  "types in a body": ["fn f(a: u8) { let b: ‸ }", "Point -a"],
  traits: ["fn f<T: ‸>() {}", "Shelf Clone -Point"],
  "the trait of an unfinished impl": ["impl Sh‸", "Shelf"],
  "a parameter's associated types": ["fn f<T: Shelf + ExactSizeIterator>(a: T::‸) {}", "Holds Item -take"],
  "the same in an unfinished header": ["fn f<T: Shelf>(a: T) -> T::‸", "Holds"],
  "a parameter's members": ["fn f<T: Shelf>() { T::‸ }", "Holds SIZE take"],
  "the associated types of Self": ["impl Shelf for u8 { fn take(&self) -> Self::‸ {} }", "Holds"],
  "a qualified type": ["type A = <u8 as Shelf>::‸;", "Holds -take"],
  "a qualified value": ["fn f() { <u8 as Shelf>::‸ }", "SIZE take -clone"],
  "a bound's bindings": ["fn f(a: impl Iterator<‸>) {}", "Item"],
  "the bindings of an unclosed bound": ["fn f<T: Iterator<‸", "Item"],
  "the value of a binding": ["fn f(a: impl Iterator<Item = ‸>) {}", "Point -Item"],
  "a literal's missing fields": ["fn f() { Point { x: 1, ‸ } }", "y -x -f"],
  "a pattern's missing fields": ["fn f(p: Point) { let Point { y, ‸ } = p; }", "x -y"],
  "the attribute that derives": ["#[‸]\nstruct S;", "derive -Clone"],
  derives: ["#[derive(Debug, ‸)]\nstruct S;", "Clone -Debug -Shelf"],
  "the keywords of items": ["str‸", "struct impl -Point -let"],
  "the keywords of a header": ["impl Shelf f‸", "for"],
};

const NOTHING = [
  "// p.‸",
  "fn f(p: Point) { /* p.‸ */ }",
  "fn f(p: Point) { /* p.‸",
  'fn f(p: Point) { "p.‸" }',
  'fn f(p: Point) { "p.‸',
  "fn f() { 1.‸ }",
  "fn f() { let na‸ = 1; }",
  "fn f() { missing.‸ }",
  "struct Na‸",
];

describe("completion over LSP", () => {
  const completionItem = { snippetSupport: true, labelDetailsSupport: true };
  const files = { "main.trait": "mod part;\nmod far { pub trait Loud { fn shout(&self) {} } impl Loud for u8 {} }" };
  let rich: Client;
  let plain: Client;
  before(async () => {
    [rich, plain] = await Promise.all([
      Client.start({}, { textDocument: { completion: { completionItem } } }),
      Client.start(files, {}),
    ]);
  });
  after(Client.stopAll);

  function complete(client: Client, marked: string, options: { name?: string; context?: lsp.CompletionContext } = {}) {
    const { name, context } = options;
    return withFile(
      client,
      marked,
      async ({ textDocument, position, edited }) => {
        const answer = await client.connection.sendRequest(lsp.CompletionRequest.type, {
          textDocument,
          position,
          context,
        });
        const items = (answer ?? []) as lsp.CompletionItem[];
        const item = (label: string) => items.find((item) => item.label === label)!;
        const accept = (label: string) =>
          edited([...(item(label).additionalTextEdits ?? []), item(label).textEdit as lsp.TextEdit]);
        return { items, labels: items.map(({ label }) => label), item, accept };
      },
      name,
    );
  }

  for (const [name, [marked, expected]] of Object.entries(CASES)) {
    it(`offers ${name}`, async () => {
      const { labels } = await complete(rich, ITEMS + marked);
      const wrong = expected
        .split(" ")
        .filter((word) => labels.includes(word.replace("-", "")) === word.startsWith("-"));
      assert.deepEqual(wrong, []);
    });
  }

  for (const marked of NOTHING) {
    it(`offers nothing in ${marked}`, async () => assert.deepEqual((await complete(rich, ITEMS + marked)).labels, []));
  }

  it("says which trait a method is from", async () => {
    const marked = `${ITEMS}fn f(t: impl Shelf) { t.‸ }`;
    assert.equal((await complete(rich, marked)).item("dust").labelDetails?.description, "Shelf");
    assert.equal((await complete(plain, marked)).item("dust").detail, "fn dust(&self) (Shelf)");
  });

  it("imports a trait from another file", async () => {
    const { accept } = await complete(plain, "fn f(n: u8) { n.‸ }", { name: "part.trait" });
    assert.equal(accept("shout"), "use crate::far::Loud;\n\nfn f(n: u8) { n.shout() }");
  });

  it("adds parentheses only where there are none", async () => {
    assert.match((await complete(rich, "fn f(s: String) { s.pu‸ }")).accept("push"), / s\.push\(\$\{1\}\) /);
    assert.match((await complete(rich, "fn f(s: String) { s.p‸u('a') }")).accept("push"), / s\.push\('a'\) /);
  });

  it("writes a binding's `=`", async () => {
    assert.match((await complete(rich, "fn f(a: &dyn Iterator<I‸>) {}")).accept("Item"), /<Item = >/);
  });

  it("writes an impl's missing members whole, in the file's layout", async () => {
    const head = `${ITEMS}impl Shelf for u8 {\n  type Holds = char;\n  `;
    const { labels, accept } = await complete(plain, `${head}fn ta‸\n}`);
    assert.deepEqual(labels, ["const SIZE", "fn take", "fn dust"]);
    assert.equal(accept("fn take"), `${head}fn take(&self, count: u8) -> Self::Holds {\n    todo!()\n  }\n}`);
    assert.ok((await complete(plain, "impl Iterator for u8 {\n    ‸")).labels.includes("fn next"));
  });

  it("escapes the user's text in a snippet", async () => {
    const marked = "struct C<const N: char>;\ntrait T { fn m(a: C<'$'>, b: C<'\\n'>); }\nimpl T for u8 { ‸ }";
    const { textEdit } = (await complete(rich, marked)).item("fn m");
    assert.equal(textEdit?.newText, "fn m(a: C<'\\$'>, b: C<'\\\\n'>) {\n\t${1:todo!()}\n\\}");
  });

  it("sends snippets only to a client that takes them", async () => {
    const hasSnippets = async (client: Client) =>
      (await complete(client, "fn f() { ‸ }")).items.some(
        ({ kind, textEdit }) => kind === lsp.CompletionItemKind.Snippet || textEdit?.newText.includes("$"),
      );
    assert.deepEqual([await hasSnippets(rich), await hasSnippets(plain)], [true, false]);
  });

  it("is triggered by `::` but not by `:`", async () => {
    const context = { triggerKind: lsp.CompletionTriggerKind.TriggerCharacter, triggerCharacter: ":" };
    assert.deepEqual((await complete(rich, "fn f(a:‸) {}", { context })).labels, []);
    assert.ok((await complete(rich, "fn f(a: std::‸) {}", { context })).labels.includes("fmt"));
  });
});
