import assert from "node:assert/strict";
import { rustcErrors } from "../../scripts/rustc";
import { lineAt, readFixtures } from "../fixture";
import { Program } from "../ide/refactorings/offered";

describe("rustc accepts what refactorings make of correct programs", () => {
  const correct = readFixtures().filter(({ text }) => !/\/\/~ error/.test(text));
  for (const { name, text } of correct) {
    it(name, async () => {
      // Each program is a module of one crate, so that rustc starts once.
      const programs = [{ title: "Unchanged", result: { text } }, ...new Program(text).enabledRefactorings()];
      const modules = programs.map(
        ({ result }, index) => `mod m${index} {\n${result.text.replace(/\bcrate::/g, `crate::m${index}::`)}\n}\n`,
      );
      const crate = modules.join("");
      const complaints = (await rustcErrors(crate)).map(({ offset, message }) => {
        const index = modules.findLastIndex((module) => crate.indexOf(module) <= offset);
        return `${programs[index].title}: ${message}: ${crate.split("\n")[lineAt(crate, offset) - 1].trim()}`;
      });
      assert.deepEqual(complaints, []);
    });
  }
});
