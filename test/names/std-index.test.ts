import assert from "node:assert/strict";
import { realMacros, realMembers } from "../../server/src/names/std-index";

function check(owner: string, present: readonly string[], absent: readonly string[] = []): void {
  const members = realMembers(owner);
  assert.ok(members !== undefined && members !== "any", `${owner} is not indexed`);
  assert.deepEqual(
    [...present, ...absent].filter((name) => members.includes(name)),
    present,
  );
}

describe("the index of std's names", () => {
  it("lists modules and macros at the root", () => {
    check("", ["collections", "os", "println"], ["bool", "while", "Vec"]);
    assert.ok(realMacros().includes("thread_local"));
    assert.ok(!realMacros().includes("collections"));
  });

  it("lists a module's items, submodules and re-exports", () => {
    check("collections", ["HashMap", "hash_map", "Bound"], ["Hashmap"]);
    check("io::prelude", ["Read", "BufRead"]);
    check("prelude::rust_2024", ["Option", "Some", "Future", "TryFrom"]);
  });

  it("lists a type's own members, and none from Deref or a trait", () => {
    check("vec::Vec", ["push", "spare_capacity_mut"], ["sort", "clone"]);
    check("option::Option", ["Some", "None", "unwrap"]);
    check("time::Duration", ["ZERO", "from_secs"]);
    assert.deepEqual(realMembers("fmt::Error"), []);
  });

  it("lists a trait's members, unstable ones too", () => {
    check("iter::Iterator", ["Item", "next", "map", "intersperse"]);
  });

  it("knows a type by each of its paths", () => {
    for (const owner of ["collections::HashMap", "collections::hash_map::HashMap"]) check(owner, ["entry"]);
    check("io::prelude::Write", ["write_all"]);
  });

  it("lists the members of primitives", () => {
    check("primitive::str", ["len", "to_uppercase"], ["push"]);
    check("primitive::i32", ["MAX", "pow"]);
    check("primitive::slice", ["sort", "concat"]);
    check("primitive::array", ["map"]);
    check("primitive::pointer", ["is_null"]);
  });

  it("allows anything inside a module that is not indexed", () => {
    assert.equal(realMembers("os"), "any");
    assert.equal(realMembers("os::unix::fs"), "any");
  });

  it("has no answer for an owner that std lacks", () => {
    for (const owner of ["colections", "vec::Vector", "constructor"]) assert.equal(realMembers(owner), undefined);
  });
});
