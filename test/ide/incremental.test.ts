import assert from "node:assert/strict";
import { Workspace } from "../../server/src/ide/workspace";
import { childrenOf } from "../../server/src/names/item-tree";
import { traceQueries } from "../../server/src/query/query";

const URI = "file:///shop.trait";
const PROGRAM = `
trait Priced { fn price(&self) -> u32; }
struct Apple;
impl Priced for Apple {
    fn price(&self) -> u32 { 3 }
}
fn tax(net: u32) -> u32 { net / 5 }
fn total() -> u32 { tax(Apple.price()) }
fn greet() -> String { format!("hello {}", 1) }
fn broken() -> bool { 0 }
`;

/** Checks the program, edits it, and tells what checking it again took. */
function afterReplacing(before: string, after: string) {
  const workspace = new Workspace();
  workspace.setFile(URI, PROGRAM);
  const { statistics } = traceQueries(() => workspace.diagnostics(URI)).find(
    ({ name, key }) => name === "parsedFile" && key.uri === URI,
  ).key.parser;
  const parsedBefore = statistics.unitsParsed;
  const text = PROGRAM.replace(before, after);
  workspace.setFile(URI, text);
  const computed = traceQueries(() => workspace.diagnostics(URI));
  const keysOf = (query) => computed.filter(({ name }) => name === query).map(({ key }) => key);
  // Advice is rehearsed on stand-ins, which are no part of the crate.
  const isReal = (item) => childrenOf(item.parent).includes(item);
  const itemsOf = (query) => keysOf(query).flatMap((item) => (isReal(item) ? item.name : []));
  return {
    unitsParsed: statistics.unitsParsed - parsedBefore,
    headers: itemsOf("checkHeader"),
    bodies: itemsOf("inferBody"),
    rehearsed: [...new Set(keysOf("inferBody").flatMap((item) => (isReal(item) ? [] : item.name)))],
    errors: workspace.diagnostics(URI).map(({ start, end }) => text.slice(start, end)),
  };
}

describe("checking again after an edit", () => {
  it("parses and checks only the body that changed", () => {
    assert.deepEqual(afterReplacing("net / 5", "net / 4 + 1"), {
      unitsParsed: 1,
      headers: [],
      bodies: ["tax"],
      rehearsed: [],
      errors: ["0"],
    });
  });

  it("checks only the body that changed, where that and others call macros", () => {
    const workspace = new Workspace();
    const program = (argument: string) => `trait Unit { fn one() -> Self; }
      macro_rules! units { ($($t:ty),*) => { $(impl Unit for $t { fn one() -> $t { 1 } })* } }
      macro_rules! twice { ($e:expr) => {{ let value = $e; value + value }} }
      units!(u8, u16);
      fn edited() -> u8 { twice!(${argument}) }
      fn other() -> u16 { twice!(u16::one()) }`;
    workspace.setFile(URI, program("1"));
    assert.deepEqual(workspace.diagnostics(URI), []);
    const computed = traceQueries(() => {
      workspace.setFile(URI, program("twice!(u8::one())"));
      assert.deepEqual(workspace.diagnostics(URI), []);
    });
    const checks = computed.filter(({ name }) => ["checkHeader", "inferBody", "checkItem"].includes(name));
    assert.deepEqual(checks.map(({ name, key }) => `${name} ${key.name}`).sort(), [
      "checkItem edited",
      "inferBody edited",
    ]);
  });

  it("checks the borrows of that body alone, and the lifetimes of no header", () => {
    const workspace = new Workspace();
    const program = (body: string) => `fn first(text: &str) -> impl Fn() -> usize { ${body} }
      fn user(text: String) -> usize { let count = first(&text); count() }
      struct Note<'a>(&'a str);
      fn other<'a>(note: Note<'a>) -> &'a str { note.0 }`;
    workspace.setFile(URI, program("move || text.len()"));
    workspace.diagnostics(URI);
    const recheck = (text: string) => {
      workspace.setFile(URI, text);
      const computed = traceQueries(() => workspace.diagnostics(URI));
      return computed
        .filter(({ name }) => /^(checkItem|checkHeaderLifetimes|mirOf)$/.test(name))
        .map(({ name, key }) => `${name} ${key.name}`);
    };
    assert.deepEqual(recheck(program("move || text.len() + 1")), ["checkItem first"]);
    assert.deepEqual(recheck(program("move || text.len() + 1").replace("{ note.0 }", "{ &note.0 }")), [
      "checkItem other",
    ]);
  });

  it("does the same for a method", () => {
    assert.deepEqual(afterReplacing("{ 3 }", "{ true }"), {
      unitsParsed: 1,
      headers: [],
      bodies: ["price"],
      rehearsed: [],
      errors: ["true", "0"],
    });
  });

  it("parses and checks nothing when a line is inserted above, and moves the errors", () => {
    assert.deepEqual(afterReplacing("\n", "\n// Prices are in pence.\n\n"), {
      unitsParsed: 0,
      headers: [],
      bodies: [],
      rehearsed: [],
      errors: ["0"],
    });
  });

  it("checks only a signature's function and its callers", () => {
    assert.deepEqual(afterReplacing("net: u32", "net: u8"), {
      unitsParsed: 1,
      headers: ["tax"],
      bodies: ["tax", "total"],
      rehearsed: ["broken"],
      errors: ["net / 5", "Apple.price()", "0"],
    });
  });

  it("resolves no name again after an edit of a signature, but does after one of its visibility", () => {
    const workspace = new Workspace();
    const scopesAfter = (signature: string) => {
      workspace.setFile(URI, `mod shop { ${signature} {} } fn main() { shop::open(1); }`);
      const computed = traceQueries(() => workspace.diagnostics(URI));
      const codes = workspace.diagnostics(URI).map(({ code }) => code);
      return [computed.filter(({ name, key }) => name === "scopeTable" && key.name === "shop").length, ...codes];
    };
    assert.deepEqual(scopesAfter("pub fn open(hour: u8)"), [1]);
    assert.deepEqual(scopesAfter("pub fn open(hour: bool)"), [0, "E0308"]);
    assert.deepEqual(scopesAfter("fn open(hour: u8)"), [1, "E0603"]);
  });

  it("follows the blocks of a body that declares items, as they come to nest", () => {
    const workspace = new Workspace();
    const codesOf = (body: string) => {
      workspace.setFile(URI, `fn main() { ${body} }`);
      return workspace.diagnostics(URI).map(({ code }) => code);
    };
    assert.deepEqual(codesOf("{ struct Pear; { fn eat(_: Pear) {} } }"), []);
    assert.deepEqual(codesOf("{ struct Pear; } { fn eat(_: Pear) {} }"), ["E0425"]);
  });

  it("advises a parameter that a trait's method has gained, and checks the body again only if it could mind", () => {
    const adviceFor = (parameter: string) => {
      const workspace = new Workspace();
      workspace.setFile(
        URI,
        `const fn rate() -> u32 { 2 } trait Priced { fn price(&self, ${parameter}) -> u32; }
        impl Priced for u8 { fn price(&self) -> u32 { rate() } }`,
      );
      const bodies = traceQueries(() => workspace.diagnostics(URI)).filter(
        ({ name, key }) => name === "inferBody" && key.name === "price",
      );
      return [/Fix: Match the trait/.test(workspace.diagnostics(URI)[0].message), bodies.length];
    };
    assert.deepEqual(adviceFor("count: u8"), [true, 1]);
    assert.deepEqual(adviceFor("label: &str"), [true, 2]);
    assert.deepEqual(adviceFor("rate: u8"), [false, 2]);
    assert.deepEqual(adviceFor("label: str"), [false, 2]);
  });

  it("checks only a function that is added", () => {
    const { headers, bodies } = afterReplacing("fn tax", "fn wrap() {}\nfn tax");
    assert.deepEqual({ headers, bodies }, { headers: ["wrap"], bodies: ["wrap"] });
  });
});
