// The macros of std that `server/std/macros.trait` defines.
import { readRules } from "../../syntax/macros/rules";
import { macroTokensOf } from "../../syntax/macros/tokens";
import { splitItems } from "../../syntax/splitter";
import { STD_SCHEME } from "../item-tree";
import { stdFile } from "../std-snapshot";
import type { Macro } from "./macro-paths";

const FILE = "macros.trait";

export function stdMacroNames(): string[] {
  return stdFile(FILE)?.items.map(({ name }) => name) ?? [];
}

let macros: readonly Macro[] | undefined;

export function stdMacroNamed(name: string): Macro | undefined {
  if (!stdMacroNames().includes(name)) return undefined;
  macros ??= splitItems(macroTokensOf(STD_SCHEME + FILE, stdFile(FILE)?.text ?? "").tokens).map((written) => {
    const [name, body] = written.slice(-2);
    return { name, written, rules: readRules(body), isConditional: false, mark: "" };
  });
  return macros.find((macro) => macro.name.text === name);
}
