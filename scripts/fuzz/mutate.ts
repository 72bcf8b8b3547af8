// Changes programs by token. Most changes keep the syntax valid, so that they reach the checker.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Span } from "../../server/src/syntax/ast";
import { KEYWORDS } from "../../server/src/syntax/keywords";
import { tokenize } from "../../server/src/syntax/lexer";
import { PUNCTUATION, type Token } from "../../server/src/syntax/tokens";
import type { Random } from "./random";
import { CURSOR, type Trial } from "./trial";

const MAXIMUM_EDITS = 5;
const ODD_PIECES = ['"', "'", "/*", "*/", "//", "///", 'r#"', "\n", "\r\n", "\\", "“", "\u00a0", "🦀", "é", "#[", "1e"];
const PIECES = [...KEYWORDS, ...PUNCTUATION, ...ODD_PIECES, "'a", "'static", "0", "1.5", "()", "{}", "<>", "<T>"];
const NAMES = [
  "Self",
  "self",
  "_",
  "T",
  "Sized",
  "Copy",
  "Iterator",
  "Fn",
  "Deref",
  "Vec",
  "Box",
  "Option",
  "str",
  "u8",
];
const WRAPPERS = ["&@", "&mut @", "*@", "(@,)", "[@]", "[@; 2]", "Box<@>", "@<@>", "@::@", "@()", "@?", "|| @"];
const TYPE_WRAPPERS = ["dyn @", "impl @", "<@ as @>::@", "@<Item = @>", "@<'static>", "fn(@) -> @", "@ + ?Sized"];

/** Our own programs, without their comments' marks. */
export function readCorpus(root: string): string[] {
  return ["test/fixtures", "lessons"].flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
      .filter((name) => name.endsWith(".trait"))
      .sort()
      .map((name) => readFileSync(join(root, folder, name), "utf8").replace(/^\s*\/\/~.*\n/gm, "")),
  );
}

/** One of the programs and a few edits of it, with cursors at the last edit and elsewhere. */
export function randomTrial(corpus: readonly string[], random: Random): Trial {
  const texts = [random.pick(corpus)];
  let text = texts[0];
  let editedAt = 0;
  for (let edits = 1 + random.below(MAXIMUM_EDITS); edits > 0; edits--) {
    const { start, end, replacement } = randomEdit(text, corpus, random);
    const isUndo = random.below(8) === 0;
    text = isUndo ? random.pick(texts) : text.slice(0, start) + replacement + text.slice(end);
    editedAt = start;
    texts.push(text);
  }
  const starts = [0, ...tokenize(text).tokens.map(({ start }) => start)];
  const cursors = [editedAt, random.pick(starts), random.pick(starts), random.pick(starts)];
  for (const cursor of cursors.sort((left, right) => right - left))
    text = text.slice(0, cursor) + CURSOR + text.slice(cursor);
  return texts.with(-1, text);
}

function randomEdit(text: string, corpus: readonly string[], random: Random): Span & { replacement: string } {
  const { tokens } = tokenize(text);
  const names = tokens.filter(({ kind }) => kind === "IDENTIFIER" || kind === "Self");
  if (names.length === 0) return { start: 0, end: 0, replacement: random.pick(corpus) };
  const textOf = ({ start, end }: Span): string => text.slice(start, end);
  const isCapitalized = (token: Token): boolean => /^[A-Z]/.test(textOf(token));
  const before = ({ start }: Span): Span => ({ start, end: start });
  const [token, name] = [random.pick(tokens), random.pick(names)];
  const namesake = (): string =>
    textOf(random.pick(names.filter((each) => isCapitalized(each) === isCapitalized(name))));
  const wrapped = (wrapper: string): string => wrapper.replace("@", textOf(name)).replaceAll("@", namesake);
  const run = (): Span => {
    const first = random.below(tokens.length);
    return { start: tokens[first].start, end: tokens[Math.min(tokens.length - 1, first + random.below(8))].end };
  };
  const donor = random.pick(corpus);

  const [{ start, end }, replacement] = random.pick<() => [Span, string]>([
    () => [name, namesake()],
    () => [name, namesake()],
    () => [name, namesake()],
    () => [name, random.pick(NAMES)],
    () => [name, wrapped(random.pick(WRAPPERS))],
    () => [name, wrapped(random.pick(isCapitalized(name) ? TYPE_WRAPPERS : WRAPPERS))],
    () => [token, ""],
    () => [token, random.pick(PIECES)],
    () => [before(token), `${random.pick(PIECES)} `],
    () => [run(), ""],
    () => [run(), textOf(run())],
    () => [lineAround(text, token.start), ""],
    () => [before(lineAround(text, token.start)), textOf(lineAround(text, name.start))],
    () => [before(lineAround(text, token.start)), `${random.pick(donor.split("\n\n"))}\n`],
    () => [before(lineAround(text, token.start)), `${random.pick(text.split("\n\n"))}\n`],
  ])();
  return { start, end, replacement };
}

function lineAround(text: string, offset: number): Span {
  return { start: text.lastIndexOf("\n", offset) + 1, end: text.indexOf("\n", offset) + 1 || text.length };
}
