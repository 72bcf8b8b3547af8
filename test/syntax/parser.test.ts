import assert from "node:assert/strict";
import fc from "fast-check";
import { explainSyntax } from "../../server/src/explain/syntax";
import type { ItemSyntax, Span } from "../../server/src/syntax/ast";
import { survivorsOf } from "../memory-probe";
import { Parser } from "../../server/src/syntax/parser";
import { SHELF } from "./programs";
import { blockOf, parse, parseCleanly, show } from "./trees";

function unitsOf(items: readonly ItemSyntax[]): object[] {
  return items.flatMap(({ header, body, children }) => [
    header,
    ...(body ? [body.unit.tree] : []),
    ...unitsOf(children),
  ]);
}

/** How many units are new objects after an edit. */
function changedBy(before: string, after: string): number {
  const parser = new Parser();
  const known = new Set(unitsOf(parser.parse(SHELF).items));
  const parsed = parser.statistics.unitsParsed;
  assert.ok(SHELF.includes(before));
  const changed = unitsOf(parser.parse(SHELF.replace(before, after)).items).filter((unit) => !known.has(unit));
  assert.equal(parser.statistics.unitsParsed - parsed, changed.length);
  return changed.length;
}

describe("a file's outline", () => {
  it("places each item, and counts the spans in a unit from its start", () => {
    const text = "#![a]\n// b\n/// c\n#[d] pub fn e<T>(f: T) { g }\nimpl H { const I: u8 = 1 + 2; }";
    const { attributes, items } = parseCleanly(text);
    const slice = (span: Span | undefined, base = 0) => span && text.slice(base + span.start, base + span.end);
    const [first, second] = items;
    assert.ok(first.header.kind === "function");
    assert.equal(slice(attributes[0].path[0]), "a");
    assert.equal(text.slice(first.documentationStart, first.start), "/// c\n");
    assert.equal(slice(first.header, first.start), "#[d] pub fn e<T>(f: T)");
    assert.equal(first.header.declarationStart, "#[d] ".length);
    assert.equal(slice(first.header.generics.brackets, first.start), "<T>");
    assert.deepEqual(first.header.generics.whereClause, { start: first.header.end, end: first.header.end });
    assert.equal(slice(blockOf(first).tail, first.body?.start), "g");
    assert.equal(slice(second.braces), "{ const I: u8 = 1 + 2; }");
    assert.equal(slice(second.children[0].body), "1 + 2");
  });

  it("makes the items in a body children of its owner, each with its block", () => {
    const text = "fn a() { struct B; { { use c; } } if d { fn e() {} } }";
    const [item] = parseCleanly(text).items;
    const children = item.children.map(({ start, end, scope }) => [text.slice(start, end), scope]);
    assert.deepEqual(children, [
      ["struct B;", 0],
      ["use c;", 1],
      ["fn e() {}", 2],
    ]);
    assert.deepEqual(item.body?.unit.tree.scopes, [{}, { parent: 0 }, { parent: 0 }]);
  });

  it("gives a literal its form and its suffix", () => {
    const { tail } = blockOf(
      parseCleanly(`fn a() { [0xf32, 1f32, 2.0, 3_u8, b'a', 'a', br#"a"#, c"a", "a", true] }`).items[0],
    );
    assert.ok(tail?.kind === "array");
    const forms = tail.elements.map((each) => each.kind === "literal" && [each.form, each.suffix].join(" ").trim());
    assert.equal(forms.join(), "integer,float f32,float,integer u8,byte,char,byteString,cString,string,bool");
  });

  it("has trees of plain JSON data", () => {
    const trees = unitsOf(parseCleanly(SHELF).items);
    assert.deepEqual(JSON.parse(JSON.stringify(trees)), trees);
  });
});

describe("parsing after an edit", () => {
  it("parses no unit for a new line, a doc comment or space after a header", () => {
    assert.equal(changedBy("use std", "\n\nuse std"), 0);
    assert.equal(changedBy("holds things", "holds many things"), 0);
    assert.equal(changedBy("fn main() {", "fn main()\n{"), 0);
  });

  it("parses only the body or the header that changed", () => {
    assert.equal(changedBy("total = 0", "total = 1"), 1);
    assert.equal(changedBy("2 + 1", "2 + 2"), 1);
    assert.equal(changedBy("-> u32", "-> u64"), 1);
    assert.equal(changedBy("Clone + Display", "Clone"), 1);
    assert.equal(changedBy("total = 0", "total = (0"), 1);
  });

  it("keeps the units of an item inside the body that changed", () => {
    assert.equal(changedBy("return None", "return Some(1)"), 1);
  });

  it("finds the old units again after other texts were tried", () => {
    const parser = new Parser();
    const before = unitsOf(parser.parse(SHELF).items);
    for (let tried = 1; tried < 50; tried++) parser.parse(SHELF.replace("total = 0", `total = ${tried}`));
    unitsOf(parser.parse(SHELF).items).forEach((unit, index) => assert.equal(unit, before[index]));
  });

  it("forgets the units that are long out of use, and only those", async () => {
    const parser = new Parser();
    const version = (number: number) => `fn a() { struct B; }\nfn c() { "${"-".repeat(10_000)}${number}" }`;
    const [kept] = parser.parse(version(0)).items;
    const dropped = new WeakRef(parser.parse(version(0)).items[1].body.unit);
    for (let number = 1; number < 50; number++) parser.parse(version(number));
    assert.deepEqual(await survivorsOf([dropped]), []);
    const [first] = parser.parse(version(0).replace("B;", "B; 1")).items;
    assert.equal(first.children[0].header, kept.children[0].header);
  });

  it("parses a body only when it is needed, unless it declares an item", () => {
    const parser = new Parser();
    const file = parser.parse("fn a() { let = 1; }\nfn b() { 2 }\nfn c() { struct D; }");
    assert.equal(parser.statistics.unitsParsed, 5);
    assert.equal(file.items[1].body.unit.tree.damaged, false);
    assert.equal(parser.statistics.unitsParsed, 6);
    assert.deepEqual([file.problems.length, parser.statistics.unitsParsed], [1, 7]);
  });

  const numbered = (count: number, each: (number: number) => string) =>
    Array.from({ length: count }, (_, number) => each(number)).join("");
  const FUNCTIONS = numbered(9, (number) => `fn f${number}() {\n    let a = ${number};\n    say("a is {}", a);\n}\n`);

  for (const typed of ["(", "[", "{", "}", ")", '"', "'", "if a {\n    "]) {
    it(`reads only the items around a lone ${JSON.stringify(typed)}, while it is there and when it goes`, () => {
      const parser = new Parser();
      const { moved } = parser.parse(FUNCTIONS);
      for (const text of [
        FUNCTIONS.replace("= 4", `= ${typed}4`),
        FUNCTIONS.replace("= 4", `= ${typed} 44`),
        FUNCTIONS,
      ]) {
        const file = parser.parse(text);
        const reread = file.moved.flatMap(({ item }, index) => (item === moved[index].item ? [] : index));
        assert.deepEqual(reread, [3, 4, 5]);
        assert.equal(file.problems.length > 0, text !== FUNCTIONS);
        const fresh = parse(text);
        assert.deepEqual([file.problems, file.items], [fresh.problems, fresh.items]);
      }
    });
  }

  it("reads a long text in parts as it would read it whole", () => {
    const items = numbered(300, (number) => `/// Doc\nconst A${number}: B = B { c: ${number} };\n#[d] struct E;\n`);
    for (const text of [
      `#![a]\n${items}`,
      `${items}fn f() { (1 }\n${items}`,
      `${items}fn f() { "a;\n}\n${FUNCTIONS}`,
    ]) {
      // An edit that replaces everything is read in one piece.
      const parser = new Parser();
      parser.parse("");
      const [whole, inParts] = [parser.parse(text), new Parser().parse(text)];
      assert.deepEqual(
        [inParts.problems, inParts.attributes, inParts.items],
        [whole.problems, whole.attributes, whole.items],
      );
    }
  });

  it("gives what a fresh parser gives, inside the text and without giving up", () => {
    const fragments = [
      ..."(){}[]<>;,.:|&'\"#=! \n“a1",
      "",
      "::",
      "/*",
      "//",
      "///",
      "fn ",
      "pub ",
      "let ",
      "impl ",
      "}\n",
    ];
    const edit = fc.record({ at: fc.nat(SHELF.length), removed: fc.nat(6), inserted: fc.constantFrom(...fragments) });
    const property = fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
      const parser = new Parser();
      let text = SHELF;
      parser.parse(text);
      for (const { at, removed, inserted } of edits) {
        text = text.slice(0, at) + inserted + text.slice(at + removed);
        const file = parser.parse(text);
        // The problems come first, since reading them parses the bodies that wait.
        const whole = ({ problems, attributes, items }) => [problems, attributes, items];
        assert.deepEqual(whole(file), whole(parse(text)));
        for (const { kind, start, end } of file.problems) {
          assert.ok(kind !== "unreadable" && start >= 0 && start <= end && end <= text.length);
        }
      }
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});

describe("the parser's limits", () => {
  const codesOf = (text: string) => parse(text).problems.map((problem) => explainSyntax(problem).code);
  const nestings: Record<string, (levels: number) => string> = {
    parentheses: (levels) => `${"(".repeat(levels)}1${")".repeat(levels)}`,
    blocks: (levels) => `${"if a { ".repeat(levels)}${"}".repeat(levels)}`,
    macros: (levels) => `${"vec![".repeat(levels)}${"]".repeat(levels)}`,
    functions: (levels) => `${"fn a() { ".repeat(levels)}${"}".repeat(levels)}`,
    generics: (levels) => `let a: ${"Vec<".repeat(levels)}u8${">".repeat(levels)};`,
    prefixes: (levels) => `${"!".repeat(levels)}a`,
    closures: (levels) => `${"|a| ".repeat(levels)}a`,
  };
  for (const [name, nest] of Object.entries(nestings)) {
    it(`takes 99 levels of ${name} in a function, and gives one problem for more than 100`, () => {
      assert.deepEqual(codesOf(`fn f() { ${nest(99)} }`), []);
      for (const levels of [101, 5000]) {
        const text = `fn f() { ${nest(levels)} }\nfn g() { 1 }`;
        assert.deepEqual(codesOf(text), ["limit"]);
        assert.equal(show(blockOf(parse(text).items[1])), "(block 1)");
      }
    });
  }

  it("does not take long flat code for nesting", () => {
    const bodies = [`${"if a { 1 } else ".repeat(500)}{ 2 }`, `1${" + 1".repeat(2000)}`, `a${".b(1)".repeat(300)}`];
    for (const body of bodies) assert.deepEqual(codesOf(`fn f() { ${body} }`), []);
    const [item] = parseCleanly(`fn f() {\n${"let a = b + 1;\n".repeat(10_000)}}`).items;
    assert.equal(blockOf(item).statements.length, 10_000);
  });

  it("reads a long list whole, whatever commas its entries hold", () => {
    const { tail } = blockOf(parseCleanly(`fn f() { [${"1, |a, b| c::<D, E>(), ".repeat(5000)}] }`).items[0]);
    assert.equal(tail?.kind === "array" && tail.elements.length, 10_000);
    const [item] = parseCleanly(
      `fn f() { match a { ${"B => {} ".repeat(15_000)} } ${"if a == b {} ".repeat(10_000)} }`,
    ).items;
    assert.equal(blockOf(item).statements.length, 10_000);
  });

  it("finds a missing `;` wherever it is in a long run of statements", () => {
    for (let before = 0; before < 20; before++) {
      assert.deepEqual(codesOf(`fn f() { ${"if a {}\n".repeat(before)}B {}\n${"if a {}\n".repeat(100)} }`), ["syntax"]);
    }
  });

  it("refuses an expression that is too long to match", () => {
    assert.deepEqual(codesOf(`fn f() { 1${" + 1".repeat(20_000)} }`), ["limit"]);
  });

  it("refuses a file of more than 4 MB", () => {
    assert.deepEqual(codesOf(`//${"é".repeat(2 * 1024 * 1024)}`), ["limit"]);
    assert.deepEqual(codesOf(`//${"e".repeat(3 * 1024 * 1024)}`), []);
  });
});
