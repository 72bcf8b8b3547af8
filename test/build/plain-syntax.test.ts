import assert from "node:assert/strict";
import { runInNewContext } from "node:vm";
import ts from "typescript";
import { rewrite } from "../../scripts/plain-syntax";

const PROGRAMS: Record<string, [source: string, left: RegExp | undefined]> = {
  "a loop over a list that grows, with closures and labels": [
    `const list = [1, 2], seen: (() => number)[] = [];
     outer: for (const item of list) {
       if (list.length < 5) list.push(item * 10);
       for (let inner of [item, 3]) { inner++; if (inner === 3) continue outer; seen.push(() => inner + item); }
     }
     seen.map((get) => get());`,
    undefined,
  ],
  "patterns with gaps, defaults and nesting": [
    `const pairs: [number, number | undefined, [string]][] = [[1, undefined, ["a"]], [2, 5, ["b"]]];
     const [, [first]] = pairs, [absent = 7] = [] as number[];
     [first, absent, pairs.map(([one, other = one, [text]]) => text + other)];`,
    undefined,
  ],
  "copies with more properties, in their order": [
    `const base = { a: 1, b: 2 }, none = undefined as { c: number } | undefined;
     [{ ...base, c: 3, ...none, ...(base.a > 1 && { d: 4 }), a: 5 }, base];`,
    undefined,
  ],
  "a loop over a set": [`let text = ""; for (const one of new Set("aba")) text += one; text;`, / of /],
  "a pattern of a string": [`const [first] = "🦀"; first;`, /\[first\]/],
  "a pattern with a rest": [`const [first, ...others] = [1, 2, 3]; [others, first];`, /\.\.\.others/],
  "a copy with a getter": [
    `let reads = 0; const copy = { ...{ a: 1 }, get b() { return ++reads; } }; [copy.b, copy.b];`,
    /\.\.\./,
  ],
};

describe("the build's plainer syntax", () => {
  const options = { strict: true, target: ts.ScriptTarget.ES2023, lib: ["lib.es2015.d.ts"], types: [] };
  const sources = Object.values(PROGRAMS).map(([source], index) =>
    ts.createSourceFile(`${index}.ts`, `${source}\nexport {};`, options.target, true),
  );
  const host = ts.createCompilerHost(options);
  const names = sources.map(({ fileName }) => fileName);
  const checker = ts
    .createProgram(names, options, {
      ...host,
      getSourceFile: (name, target) => sources[names.indexOf(name)] ?? host.getSourceFile(name, target),
    })
    .getTypeChecker();
  const resultOf = (source: string) =>
    JSON.stringify(runInNewContext(ts.transpile(source.replace("export {};", ""), options)));

  Object.entries(PROGRAMS).forEach(([name, [source, left]], index) => {
    it(`${left ? "leaves" : "keeps the meaning of"} ${name}`, () => {
      const rewritten = rewrite(sources[index], checker);
      if (left) assert.match(rewritten, left);
      else assert.doesNotMatch(rewritten, / of |\.\.\.|(const |\()\[[\w,]/);
      assert.equal(resultOf(rewritten), resultOf(source));
    });
  });
});
