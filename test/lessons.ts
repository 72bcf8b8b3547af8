// Reads the lessons. The second line of each names the one error that it is meant to have.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const FOLDER = join(__dirname, "../lessons");

export function readLessons() {
  return readdirSync(FOLDER)
    .filter((name) => name.endsWith(".trait"))
    .sort()
    .map((name) => {
      const text = readFileSync(join(FOLDER, name), "utf8");
      const code = /^\/\/ One error to mend: (E\d{4})/m.exec(text)?.[1];
      if (!code) throw new Error(`${name} does not name its error.`);
      return { name, text, code, solution: readFileSync(join(FOLDER, "solutions", name), "utf8") };
    });
}
