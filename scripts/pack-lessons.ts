// The lessons and their solutions in the form that client/lesson-list.ts reads.
import fs from "node:fs";
import path from "node:path";
import type { Lesson } from "../client/lesson-list";

export function packLessons(): Lesson[] {
  const files = fs.readdirSync("lessons").filter((file) => file.endsWith(".trait"));
  return files.sort().map((file) => {
    const { name } = path.parse(file);
    const text = fs.readFileSync(path.join("lessons", file), "utf8");
    const title = /^\/\/ (.+)/.exec(text)?.[1].replaceAll("`", "") ?? name;
    return { name, title, text, solution: fs.readFileSync(path.join("lessons/solutions", file), "utf8") };
  });
}
