// Gives each file of a crate the text that its macros expand to. Everything else in the engine reads that text alone.
import { BUILT_INS } from "../../syntax/macros/built-ins";
import { ExpandedText } from "../../syntax/macros/expanded-text";
import { SourceFile } from "../files";
import { existing, filesAt, filesOf } from "../item-tree";
import { Crate } from "../items";
import { Expander, type MacroFinding, type MacroUse, type Sources } from "./expander";
import { findByPath } from "./macro-paths";
import { relevantTokensIn } from "./relevant-tokens";
import { stdMacroNames } from "./std-macros";

export interface Expansion {
  readonly findings: readonly MacroFinding[];
  readonly uses: readonly MacroUse[];
}

/** A macro can bring a `use` or an export that another call needs, and so on, but not for long in a real program. */
const MAX_PASSES = 4;

const NONE: Expansion = { findings: [], uses: [] };
const latest = new WeakMap<Crate, { texts: ReadonlyMap<SourceFile, string | undefined>; expansion: Expansion }>();

/** A crate of one file, outside any workspace. */
export function crateOfText(uri: string, text: string): Crate {
  const crate = new Crate({ rootFile: new SourceFile(uri, text), lookup: (other) => new SourceFile(other) });
  expandCrate(crate);
  return crate;
}

export function expansionOf(crate: Crate): Expansion {
  return latest.get(crate)?.expansion ?? NONE;
}

/** To be called after a change of any written text, and before the crate is asked about. */
export function expandCrate(crate: Crate): void {
  const files = filesOf(crate);
  const known = latest.get(crate);
  const isCurrent =
    known?.texts.size === files.length &&
    files.every((file) => known.texts.get(file) === file.written && file.isExpandedFor(crate));
  if (isCurrent || !crate.source) return;
  const expander = files.some(({ written = "" }) => mayCallMacros(written))
    ? expanded(crate, crate.source.rootFile)
    : undefined;
  for (const file of new Set([...files, ...(expander?.expanded.keys() ?? [])])) {
    const tokens = expander?.expanded.get(file);
    const expansion = tokens && new ExpandedText(file.uri, file.written ?? "", tokens);
    file.expandTo(expansion?.regions.length ? expansion : undefined, crate);
  }
  const texts = new Map(filesOf(crate).map((file) => [file, file.written]));
  latest.set(crate, { texts, expansion: expander ? { findings: expander.findings, uses: expander.uses } : NONE });
}

function expanded(crate: Crate, root: SourceFile): Expander {
  const tokensOf = relevantTokensIn(filesOf(crate));
  const sources: Sources = { fileAt: (path) => existing(filesAt(crate, path)).at(0), tokensOf };
  let expander = new Expander(sources, root);
  const hasNews = (): boolean => expander.open.some(({ scope, path }) => findByPath(scope, path) !== undefined);
  for (let pass = 1; pass < MAX_PASSES && hasNews(); pass++) expander = new Expander(sources, root, expander);
  return expander;
}

let telltale: RegExp | undefined;

export function mayCallMacros(text: string): boolean {
  // Looking back from each `!` is several times as fast as trying the names at each word.
  telltale ??= new RegExp(
    String.raw`!(?<=\b(?:${["macro_rules", ...BUILT_INS.keys(), ...stdMacroNames()].join("|")})\s*!)`,
  );
  return telltale.test(text);
}
