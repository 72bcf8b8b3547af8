// A rename is tried on a copy before it is offered. So no rule of scoping is repeated here: it is refused if it
// brings an error, or if any name then means something else.
import { conditionOf } from "../names/attributes";
import { hasOwnFile, itemsOf } from "../names/item-tree";
import { Crate, Item, STD, type Module } from "../names/items";
import { standInFor } from "../names/stand-in";
import { checkItem } from "../passes/check-crate";
import { isKeyword } from "../syntax/keywords";
import { reportsAbout, reportsOf, type Report } from "./diagnostics";
import { Overlay } from "./fixes/overlay";
import { locate, locateBeside, textAt, whereIs } from "./locations";
import type { Location, TextEdit } from "./results";
import { Steps, checking, each } from "./steps";
import { occurrencesOf, type Occurrence } from "./symbols/occurrences";
import { meaning, occurrencesAt, occurrencesInCrate } from "./symbols/search";
import { itemOfSymbol, keyOfSymbol } from "./symbols/symbol";

export interface Refusal {
  readonly refusal: string;
}

export type Renamable = { readonly location: Location; readonly name: string } | Refusal;
export type Renaming = { readonly edits: readonly TextEdit[] } | Refusal;

type NamedOccurrence = Occurrence & { readonly spelling: string };

/** The keywords that are part of a path, and that not even `r#` turns into a name. */
const PATH_KEYWORDS: ReadonlySet<string> = new Set(["self", "Self", "super", "crate"]);

export function prepareRenameAt(module: Module, offset: number): Renamable {
  const target = targetAt(module, offset);
  return "refusal" in target ? target : { location: locate(target.site), name: textAt(target.site) };
}

/** Only names that are spelled as this one are changed. So an alias and its original are renamed apart. */
export function* renameAt(module: Module, offset: number, requested: string): Steps<Renaming> {
  const target = targetAt(module, offset);
  if ("refusal" in target) return target;
  const name = validName(requested.trim(), target);
  if (typeof name !== "string") return name;
  if (withoutRawMark(name) === target.spelling) return { edits: [] };
  const { crate } = module;
  const { symbol } = target;
  const owner = symbol.kind === "local" || symbol.kind === "label" ? symbol.site.item : undefined;
  const before = yield* surveyOf(owner ?? crate);
  const all = before.occurrences
    .filter(meaning(symbol))
    .filter(({ spelling }) => spelling === target.spelling)
    .flatMap((occurrence) => editsOf(occurrence, name));
  // One file can be two modules.
  const edits = [...new Map(all.map((edit) => [`${edit.uri} ${edit.start}`, edit])).values()];
  const overlay = Overlay.over(crate).apply(edits);
  const from = locate(target.site).uri;
  const standIn = owner && standInFor(owner, overlay?.textOf(from) ?? "");
  const conflict = overlay
    ? conflictOf(
        owner && !standIn ? yield* surveyOf(crate) : before,
        yield* surveyOf(standIn ?? overlay.copyOf(crate)),
        overlay,
        from,
      )
    : "It is used outside this crate.";
  return conflict ? { refusal: `\`${target.spelling}\` cannot be renamed to \`${name}\`. ${conflict}` } : { edits };
}

function targetAt(module: Module, offset: number): NamedOccurrence | Refusal {
  const target = occurrencesAt(module, offset, isNamed).findLast(isNamed);
  if (!target) return { refusal: "There is no name here that your code declares." };
  const obstacle = obstacleTo(target);
  return obstacle ? { refusal: `\`${target.spelling}\` ${obstacle}` } : target;
}

function isNamed(occurrence: Occurrence): occurrence is NamedOccurrence {
  return occurrence.spelling !== undefined;
}

function obstacleTo({ symbol, spelling, site }: NamedOccurrence): string | undefined {
  if (PATH_KEYWORDS.has(spelling)) return "is a keyword, so it cannot be renamed.";
  const item = itemOfSymbol(symbol);
  const isAlias = spelling !== symbol.name && item !== STD.root;
  if (site.item.crate === STD || (symbol.site.item.crate === STD && !isAlias) || item?.kind === "externCrate")
    return "belongs to the standard library, so it cannot be renamed.";
  if (/^\d/.test(spelling)) return "is the position of a field, so it cannot be renamed.";
  if (isAlias) return undefined;
  if (item?.kind === "module" && hasOwnFile(item))
    return "is named after its file. Rename the file and the module by hand.";
  const isVisibleOutside = item !== undefined || symbol.kind === "field" || symbol.kind === "variant";
  if (item?.kind === "unsupported" || (isVisibleOutside && conditionOf(symbol.site.item) === "unknown"))
    return "is declared by code that Traitwise does not check, so its uses cannot be found.";
  return undefined;
}

/** A lifetime or a label gets its quote where that was left out. */
function validName(requested: string, { symbol }: Occurrence): string | Refusal {
  const quote = symbol.kind === "lifetime" || symbol.kind === "label" ? "'" : "";
  const word = quote ? requested.replace(/^'/, "") : requested;
  const bare = /^(?:r#)?(?<bare>[\p{XID_Start}_]\p{XID_Continue}*)$/u.exec(word)?.groups?.bare;
  if (!bare || bare === "_") {
    const rule = "A name has letters, digits and `_`, does not start with a digit, and is more than a lone `_`.";
    return { refusal: `\`${requested}\` is not a name. ${rule}` };
  }
  if (PATH_KEYWORDS.has(bare) || (quote && isKeyword(bare))) return { refusal: `\`${bare}\` is a keyword.` };
  if (isKeyword(word)) return { refusal: `\`${word}\` is a keyword. To use it as a name, write \`r#${word}\`.` };
  return quote + word;
}

function editsOf({ site, symbol, shorthand, inFormatString }: Occurrence, name: string): TextEdit[] {
  const replacement = { ...locate(site), text: inFormatString ? withoutRawMark(name) : name };
  if (!shorthand) return [replacement];
  // The field and its value no longer share a name, so both are written out: `ref x` becomes `x: ref y`.
  const modifiers = textAt(site, { start: shorthand.start, end: site.start });
  const [field, value] = symbol.kind === "field" ? [name, textAt(site)] : [textAt(site), name];
  return [{ ...locateBeside(site, { start: shorthand.start, end: site.end }), text: `${field}: ${modifiers}${value}` }];
}

function withoutRawMark(name: string): string {
  return name.replace(/^r#/, "");
}

interface Survey {
  readonly errors: readonly Report[];
  readonly occurrences: readonly Occurrence[];
}

function* surveyOf(scope: Crate | Item): Steps<Survey> {
  const isError = ({ diagnostic }: Report): boolean => diagnostic.severity === "error";
  if (!(scope instanceof Crate))
    return { errors: reportsAbout(checkItem(scope)).filter(isError), occurrences: occurrencesOf(scope) };
  yield* checking(scope);
  yield* each(itemsOf(scope), occurrencesOf);
  return { errors: reportsOf(scope).filter(isError), occurrences: occurrencesInCrate(scope) };
}

function conflictOf(before: Survey, after: Survey, overlay: Overlay, from: string): string | undefined {
  const error = addedError(before.errors, after.errors, overlay);
  if (error) return `That would bring an error: ${error.diagnostic.message.split("\n")[0]}`;
  const places = new Set(before.occurrences.map(({ site }) => locate(site)).map(({ uri, start }) => `${uri} ${start}`));
  // A name that meant nothing before may well mean the renamed thing now.
  const kept = after.occurrences.filter(({ site }) => {
    const { uri, start } = locate(site);
    const origin = overlay.originOf(uri, start);
    return origin === undefined || places.has(`${uri} ${origin}`);
  });
  const meaningsAfter = meaningsOf(kept);
  const index = meaningsOf(before.occurrences).findIndex((meaning, index) => meaningsAfter.at(index) !== meaning);
  const site = index < 0 ? undefined : before.occurrences[index].site;
  return site && `Then \`${textAt(site)}\` (${whereIs(site, from).label}) would mean something else.`;
}

/** Errors quote names and move with the text, so it is their number under each code that is compared. */
function addedError(before: readonly Report[], after: readonly Report[], overlay: Overlay): Report | undefined {
  const count = (reports: readonly Report[], { diagnostic: { code } }: Report): number =>
    reports.filter(({ diagnostic }) => diagnostic.code === code).length;
  const wasThere = ({ uri, diagnostic: { start } }: Report): boolean =>
    before.some((old) => old.uri === uri && old.diagnostic.start === overlay.originOf(uri, start));
  const added = after.filter((report) => count(after, report) > count(before, report));
  return added.find((report) => !wasThere(report)) ?? added.at(0);
}

/** For each, the number of the occurrence that declares it, which a rename keeps. What std declares goes by its key. */
function meaningsOf(occurrences: readonly Occurrence[]): (number | string)[] {
  const numbers = new Map(occurrences.map((occurrence, index) => [keyOfSymbol(occurrence), index]));
  return occurrences.map(
    ({ symbol }) =>
      numbers.get(keyOfSymbol(symbol)) ?? (symbol.site.item.crate === STD ? keyOfSymbol(symbol) : symbol.name),
  );
}
