// What must hold of every fix and refactoring. `SEED` and `RUNS` in the environment choose another sample.
import assert from "node:assert/strict";
import fc from "fast-check";
import { readFixtures } from "../../fixture";
import { fixesIn } from "../../play-fixture";
import { Program } from "./offered";

const SAMPLE = { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? 15) };
const CURSORS_IN_A_RUN = 20;

/** The refactorings that undo each other, by their titles. */
const INVERSES = [
  [/into an associated type/, /^Turn `\w+` into a generic parameter/],
  [/into `impl /, /^Turn `impl .*` into a generic parameter/],
  [/to a `where` clause/, /to where it is declared/],
].flatMap((pair) => [pair, pair.toReversed()]);

/** A generic parameter or an associated type where it is declared or bounded, and an `impl Trait` in an argument. */
const DECLARED = /(?<=^trait \w+<|^\s+type )\w+|\b[A-Z](?=: )|(?<=: |\()impl\b/gm;

const fixtures = readFixtures();
const ownFixtures = fixtures.filter(({ name }) => name.startsWith("refactorings"));

function anyOf(list: typeof fixtures) {
  return fc.constantFrom(...list.map(({ name }) => name)).map((name) => list.find((each) => each.name === name)!);
}

function errorsIn(text: string) {
  return new Program(text).diagnostics();
}

describe("across the fixtures", () => {
  it("a refactoring adds no error", () => {
    let applied = 0;
    const picks = fc.array(fc.noBias(fc.nat()), { minLength: CURSORS_IN_A_RUN, maxLength: CURSORS_IN_A_RUN });
    const property = fc.property(anyOf(fixtures), picks, ({ text }, picks) => {
      const program = new Program(text);
      const cursors = program.cursors();
      const known = program.diagnostics().map(({ code, start }) => `${code} ${start}`);
      for (const { title, result } of program.enabledRefactorings(
        picks.map((pick) => cursors[pick % cursors.length]),
      )) {
        const added = errorsIn(result.text).filter(
          ({ code, start }) => !known.includes(`${code} ${result.originOf(start)}`),
        );
        assert.deepEqual(added, [], title);
        applied++;
      }
    });
    fc.assert(property, SAMPLE);
    assert.ok(applied > 0);
  });

  it("a fix removes its error", () => {
    const withFixes = fixtures.filter(({ text }) => /\/\/~ fixes [1-9]/.test(text));
    const property = fc.property(anyOf(withFixes), ({ text }) => {
      const fixes = fixesIn(text);
      assert.notDeepEqual(fixes, []);
      for (const { title, fixed, diagnostic } of fixes) {
        const stays = errorsIn(fixed.text).filter(
          ({ start, message }) => fixed.originOf(start) === diagnostic.start && message === diagnostic.message,
        );
        assert.deepEqual(stays, [], title);
      }
    });
    fc.assert(property, { ...SAMPLE, numRuns: Math.ceil(SAMPLE.numRuns / 3) });
  });
});

describe("every refactoring of a declaration", () => {
  const reversible = (program: Program) =>
    program
      .enabledRefactorings([...program.text.matchAll(DECLARED)].map(({ index }) => index))
      .filter(({ title }) => INVERSES.some(([there]) => there.test(title)));

  for (const { name, text } of ownFixtures) {
    it(`goes there and back to a correct program in ${name}`, () => {
      const program = new Program(text);
      const refactorings = reversible(program);
      assert.notDeepEqual(refactorings, []);
      for (const { title, result } of refactorings) {
        const there = new Program(result.text);
        const [, inverse] = INVERSES.find(([pattern]) => pattern.test(title))!;
        const undoAt = (offset: number) => there.enabledRefactorings([offset]).find((each) => inverse.test(each.title));
        const offset = there.cursors().find((cursor) => result.originOf(cursor) === undefined && undoAt(cursor));
        const back = offset === undefined ? undefined : undoAt(offset);
        assert.ok(back, `Nothing undoes "${title}".`);
        assert.deepEqual(errorsIn(back.result.text), [], title);
      }
    });

    it(`keeps the indentation and line ends of ${name}`, () => {
      const restyle = (source: string) => source.replaceAll("    ", "\t").replaceAll("\n", "\r\n");
      const [usual, restyled] = [new Program(text), new Program(restyle(text))].map((program) =>
        reversible(program).map(({ result }) => result.text),
      );
      assert.deepEqual(restyled, usual.map(restyle));
    });
  }
});
