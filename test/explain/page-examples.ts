// The two programs on each error page.
import { documentedCodes, errorPage } from "../../server/src/explain/pages";

/** `internal` has none, since no program should be able to cause it. */
export function pageExamples() {
  return documentedCodes()
    .filter((code) => code !== "internal")
    .map((code) => {
      const programs = [...(errorPage(code) ?? "").matchAll(/^```traitwise\n(.*?)^```$/gms)].map((match) => match[1]);
      if (programs.length !== 2) throw new Error(`The page of ${code} needs a wrong program and then a right one.`);
      return { code, wrong: programs[0], right: programs[1] };
    });
}
