// The first list of a type's methods reads hundreds of std's signatures. That is better done before anyone waits for it.
import { crateOfText } from "../../names/macros/expand-crate";
import { each, type Steps } from "../steps";
import { completionsAt } from "./completion";

const SAMPLE = `fn sample(list: Vec<u8>, text: String, maybe: Option<u8>, outcome: Result<u8, u8>, number: i32) {
    list.len(); text.len(); maybe.is_some(); outcome.is_ok(); number.abs(); text.chars().count();
}`;

export function primeCompletions(): Steps {
  const { root } = crateOfText("priming:sample.trait", SAMPLE);
  return each([...SAMPLE.matchAll(/\.\w+\(\);/g)], ({ index }) => completionsAt(root, index + 1), 1);
}
