// Works out what may be typed at an offset. The tokens around it settle some places, and the syntax tree the rest.
import { conditionOf } from "../../names/attributes";
import { fileOf, syntaxOf } from "../../names/item-tree";
import type { Item, Module } from "../../names/items";
import type { Span } from "../../syntax/ast";
import { isKeyword } from "../../syntax/keywords";
import type { Tokenized } from "../../syntax/lexer";
import { isName, type Token, type TreeKind } from "../../syntax/tokens";
import { openBrackets, tokenizeAround } from "../brackets";
import { Overlay } from "../fixes/overlay";
import { siteAt } from "../locations";
import { Boundary } from "../macros/boundary";
import type { Completion, Completions } from "./candidate";
import { Cursor } from "./cursor";
import { DERIVE_ATTRIBUTE, derivesBesides } from "./derives";
import { missingMembers } from "./impl-members";
import { completeInSyntax } from "./in-syntax";
import { ITEM_WORDS, keywords, MEMBER_WORDS } from "./keywords";
import { firstSegments } from "./names";

/** The word at the cursor, which may be empty, and the tokens around it. */
interface Surroundings {
  readonly text: string;
  readonly word: Span;
  readonly isName: boolean;
  readonly before: readonly Token[];
  readonly after: readonly Token[];
  /** The indexes in `before` of the brackets that are open, the innermost first. */
  readonly open: readonly number[];
}

/** Stands in for a name that is not typed yet, so that the parser need not guess that one is missing. */
const STAND_IN = "__typed";

type Kinds = ReadonlySet<TreeKind | undefined>;
const BEFORE_ITEM: Kinds = new Set([undefined, "{", "}", ";", "]", "pub", "unsafe"] as const);
const MEMBER_KEYWORDS: Kinds = new Set(["fn", "type", "const"] as const);
const BEFORE_NEW_NAME: Kinds = new Set([...MEMBER_KEYWORDS, "struct", "enum", "trait", "mod", "static", "as"] as const);
const AFTER_VALUE: Kinds = new Set(["IDENTIFIER", "LITERAL", ")", ">"] as const);

/** The offset and the result count in the written text. */
export function completionsAt(module: Module, offset: number): Completions | undefined {
  const { uri = "", written = "", expansion } = fileOf(module) ?? {};
  const isInCall = expansion?.regions.some(({ written: { start, end } }) => start < offset && offset < end);
  // With no word at the cursor, a call may fit no rule, and has no token that leads into its expansion.
  const standIn = isInCall && !/\p{XID_Continue}/u.test(written.slice(offset - 1, offset + 1)) ? STAND_IN : "";
  const complete = (): Completions | undefined => {
    const boundary = Boundary.of(module.crate, uri);
    const inner = boundary.inward(offset);
    const found = inner === undefined ? undefined : inExpandedText(module, inner);
    if (!found || inner === undefined || boundary.isPlain) return found;
    const items = found.items.map((item) => (item.imports ? { ...item, imports: boundary.edits(item.imports) } : item));
    return { start: found.start + offset - inner, end: found.end + offset - inner - standIn.length, items };
  };
  if (!standIn) return complete();
  return Overlay.overWritten(module.crate)
    .apply([{ uri, start: offset, end: offset, text: standIn }])
    ?.inEffect(complete);
}

function inExpandedText(module: Module, offset: number): Completions | undefined {
  const text = fileOf(module)?.text.get() ?? "";
  const tokenized = tokenizeAround(module, offset);
  if (isInProse(text, tokenized, offset)) return undefined;
  const { tokens } = tokenized;
  const typed = tokens.find(
    (token) =>
      token.start <= offset && offset <= token.end && (isName(token) || isKeyword(token.kind) || token.kind === "_"),
  );
  const word = { start: typed?.start ?? offset, end: typed?.end ?? offset };
  const before = tokens.filter(({ end }) => end <= word.start);
  const after = tokens.filter(({ start }) => start >= word.end);
  const around = { text, word, isName: isName(typed), before, after, open: openBrackets(before) };
  return inAttribute(around) ?? amongItems(module, around) ?? { ...word, items: inUnit(module, around) };
}

/** In a comment, a literal or a lifetime, or in the middle of an operator. */
function isInProse(text: string, { tokens, comments, problems }: Tokenized, offset: number): boolean {
  const isOpenEnded = ({ start }: Span): boolean =>
    text.startsWith("//", start) ||
    problems.some((problem) => problem.kind === "unterminated" && problem.start === start);
  return (
    comments.some((span) => span.start < offset && (offset < span.end || (offset === span.end && isOpenEnded(span)))) ||
    tokens.some((token) => {
      if (token.start >= offset || token.end < offset || isName(token) || isKeyword(token.kind)) return false;
      return offset < token.end || token.kind === "LITERAL" || token.kind === "LIFETIME";
    })
  );
}

function inAttribute({ text, word, before, after, open }: Surroundings): Completions | undefined {
  const bracket = open.find((index) => before[index].kind === "[" && before[index - 1]?.kind === "#");
  if (bracket === undefined) return undefined;
  if (bracket === before.length - 1) return { ...word, items: [DERIVE_ATTRIBUTE] };
  const closer = after.findIndex(({ kind }) => kind !== "," && kind !== "IDENTIFIER");
  const [name, ...listed] = [...before.slice(bracket + 1), ...after.slice(0, closer < 0 ? undefined : closer)].map(
    ({ start, end }) => text.slice(start, end),
  );
  return { ...word, items: name === "derive" && open[0] !== bracket ? derivesBesides(listed) : [] };
}

/** Where an item or a member starts, with perhaps its `fn`, `type` or `const` typed. */
function amongItems(module: Module, { word, before, after, open }: Surroundings): Completions | undefined {
  const keyword = MEMBER_KEYWORDS.has(before.at(-1)?.kind) ? before.at(-1) : undefined;
  if (!BEFORE_ITEM.has(before.at(keyword ? -2 : -1)?.kind)) return undefined;
  const owner = open.length === 0 ? module : ownerOfBraces(module, before[open[0]]);
  if (!owner) return undefined;
  const typed = { start: keyword?.start ?? word.start, end: word.end };
  const isWritten = after.length > 0 && !after[0].startsLine && after[0].kind !== "}";
  const stubs = owner.kind === "impl" && !isWritten ? missingMembers(owner, typed) : [];
  const words =
    owner.kind === "module" ? ITEM_WORDS : [...MEMBER_WORDS, ...keywords(owner.kind === "impl" ? ["pub"] : [])];
  return { ...typed, items: [...stubs, ...(keyword ? [] : words)] };
}

function ownerOfBraces(module: Module, opener: Token): Item | undefined {
  const item = siteAt(module, opener.start)?.item;
  return item && syntaxOf(item).braces?.start === opener.start ? item : undefined;
}

function inUnit(module: Module, { word, isName, before, after }: Surroundings): readonly Completion[] {
  const previous = before.at(-1)?.kind;
  const next = after.at(0);
  const isContinued = next?.start === word.end && ["(", "!", "::"].includes(next.kind);
  const complete = (): readonly Completion[] => {
    const site = siteAt(module, word.start);
    if (!site || conditionOf(site.item) === "unknown") return [];
    const cursor = new Cursor(site, isContinued);
    const found = completeInSyntax(cursor);
    if (found) return found;
    if (previous === "." || previous === "::" || BEFORE_NEW_NAME.has(previous)) return [];
    if (AFTER_VALUE.has(previous)) return keywords(site.unit === "body" ? ["as", "in", "if"] : ["for", "where"]);
    return site.unit === "body" ? firstSegments(cursor, "expression") : [];
  };
  if (isName) return complete();
  const uri = fileOf(module)?.uri ?? "";
  return (
    Overlay.over(module.crate)
      .apply([{ uri, ...word, text: STAND_IN }])
      ?.inEffect(complete) ?? []
  );
}
