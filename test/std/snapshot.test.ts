import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { expand } from "../../scripts/std/expand";
import { snapshot } from "../../server/generated/std";
import { stdImpls } from "../../server/src/names/item-tree";
import { stdFile, type StdFile, type StdItemSyntax } from "../../server/src/names/std-snapshot";
import type { ItemSyntax } from "../../server/src/syntax/ast";
import { Parser } from "../../server/src/syntax/parser";
import { HIDDEN_MODULES } from "../../server/src/types/impls";

function file(name: string): StdFile {
  const found = stdFile(name);
  assert.ok(found, `${name} is missing`);
  return found;
}

function itemStartingWith(name: string, text: string): StdItemSyntax {
  const source = file(name);
  const item = source.items.find(({ start }) => source.text.startsWith(text, start));
  assert.ok(item, `${name} has no ${text}`);
  return item;
}

/** Reads every getter, and drops keys whose value is undefined. Code is stored apart, and check-bodies.ts checks it. */
function plain({ start, end, documentationStart, header, body, braces, children }: ItemSyntax): unknown {
  const declared =
    body && ["function", "const", "static"].includes(header.kind)
      ? { ...body, unit: undefined }
      : body && { ...body, unit: body.unit.tree };
  const data = { start, end, documentationStart, header, body: declared, braces, children: children.map(plain) };
  return JSON.parse(JSON.stringify(data));
}

function withMembers(items: readonly StdItemSyntax[]): StdItemSyntax[] {
  return items.flatMap((item) => [item, ...withMembers(item.children)]);
}

describe("the snapshot of std", () => {
  for (const name of ["lib.trait", "iter/iterator.trait", "array.trait", "ptr.trait", "result.trait"]) {
    it(`holds ${name} just as the parser gives it`, () => {
      const text = expand(fs.readFileSync(path.join(__dirname, "../../server/std", name), "utf8"));
      assert.equal(file(name).text, text);
      assert.deepEqual(file(name).items.map(plain), new Parser().parse(text).items.map(plain));
    });
  }

  it("has nothing at other paths", () => {
    assert.deepEqual(["nothing.trait", "iter", "constructor", ""].map(stdFile), Array(4).fill(undefined));
  });

  it("gives the same objects each time", () => {
    assert.equal(file("clone.trait"), file("clone.trait"));
    const clone = itemStartingWith("clone.trait", "pub trait Clone");
    assert.equal(clone.header, clone.header);
    assert.equal(clone.children, clone.children);
    assert.equal(clone.children[1].body, clone.children[1].body);
  });

  it("tells a provided method from a required one", () => {
    const { kind, name, children } = itemStartingWith("clone.trait", "pub trait Clone");
    assert.deepEqual([kind, name], ["trait", "Clone"]);
    assert.deepEqual(
      children.map((method) => [method.name, method.body !== undefined]),
      [
        ["clone", false],
        ["clone_from", true],
      ],
    );
  });

  const impls: [file: string, text: string, traitName: string | undefined, selfName: string][] = [
    ["fmt.trait", "impl crate::error::Error for Error", "Error", "Error"],
    ["option.trait", "impl<T> Option<T>", undefined, "Option"],
    ["convert.trait", "impl<T> From<T> for T", "From", "_"],
    ["iter.trait", "impl<I: Iterator + ?Sized> Iterator for &mut I", "Iterator", "&"],
    ["ptr.trait", "impl<T: ?Sized> !Send for *const T", "Send", "*"],
    ["primitives/tuples.trait", "impl<A: Debug> Debug for (A,)", "Debug", "()"],
    ["array.trait", "impl<T, const N: usize> [T; N]", undefined, "[;]"],
    ["array.trait", "impl<T: PartialEq<U>, U, const N: usize> PartialEq<[U; N]> for [T] ", "PartialEq", "[]"],
    ["any.trait", "impl dyn Any", undefined, "dyn"],
    ["primitives/never.trait", "impl Not for !", "Not", "!"],
  ];
  for (const [name, text, traitName, selfName] of impls) {
    it(`lists ${text}`, () => {
      const listed = stdImpls(traitName ?? "", selfName).map(({ fixedSyntax }) => fixedSyntax);
      assert.ok(listed.includes(itemStartingWith(name, text)));
    });
  }

  it("has one file for each `mod name;`, and no other", () => {
    const reachedFrom = (name: string, folder: string): string[] => [
      name,
      ...file(name)
        .items.filter(({ kind, braces }) => kind === "module" && !braces)
        .flatMap((module) => reachedFrom(`${folder}${module.name}.trait`, `${folder}${module.name}/`)),
    ];
    assert.deepEqual(reachedFrom("lib.trait", "").sort(), [...snapshot.files.keys()].sort());
  });

  it("has a doc comment on each public item and each member of a trait", () => {
    const visible = [...snapshot.files.keys()].filter((name) => !HIDDEN_MODULES.includes(name.split(/[/.]/)[0]));
    const undocumented = visible.flatMap((name) =>
      withMembers(file(name).items)
        .flatMap((item) => [
          ...(item.header.visibility && !item.header.visibility.within && item.kind !== "use" ? [item] : []),
          ...(item.kind === "trait" ? item.children : []),
        ])
        .filter(({ start, documentationStart }) => start === documentationStart)
        .map((item) => `${name}: ${item.name}`),
    );
    assert.deepEqual(undocumented, []);
  });
});
