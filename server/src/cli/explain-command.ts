// `traitwise explain`.
import { documentedCodes, errorPage } from "../explain/pages";
import { InputError } from "./exit-status";

/** Like rustc, it takes `283` for `E0283`. */
export function explain(given: string): void {
  const number = /^e?(\d{1,4})$/i.exec(given)?.[1];
  const page = errorPage(number ? `E${number.padStart(4, "0")}` : given.toLowerCase());
  if (page) return void process.stdout.write(`${page.trimEnd()}\n`);
  const ownCodes = documentedCodes().filter((code) => !/^E\d/.test(code));
  throw new InputError(
    number
      ? `there is no page for ${given}; if it is one of Rust's codes, rustc --explain has one`
      : `expected a code such as E0283, or one of ${ownCodes.join(", ")}, but got '${given}'`,
  );
}
