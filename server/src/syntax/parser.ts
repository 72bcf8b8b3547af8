import { FadingMap } from "../cache/fading-map";
import type { Attribute, ItemSyntax, MovedItem, ParsedFile, Span } from "./ast";
import { isLostQuote, tokenize, tokenizeInParts } from "./lexer";
import { MAXIMUM_MEGABYTES } from "./limits";
import { continuesError, lateProblemsOf, Outliner, shiftItem, type UnitCache } from "./outline";
import { shiftProblem, type SyntaxProblem } from "./problems";
import { CAREFUL_REPAIRS, type Reach } from "./recovery/brackets";
import { withoutEchoes } from "./recovery/echoes";
import { createFlawTest } from "./recovery/flaws";
import { isInnerAttribute, splitItems } from "./splitter";
import { changeBetween } from "./text-change";
import { buildTokenTrees } from "./token-trees";
import type { TokenTree } from "./tokens";

/** So that an edit that is undone finds its units again. */
const UNITS_KEPT = 1000;
const TOKENS_IN_A_PART = 1000;

/** An item at the top of the file, with all that parsing it gave. Its offsets are those of that time. */
interface Section extends MovedItem {
  readonly problems: readonly SyntaxProblem[];
  /** Those of its bodies that waited. */
  readonly lateProblems: () => readonly SyntaxProblem[];
  /** It has a string that a lost quote anywhere in the file may be blamed on. */
  readonly hasRunOn: boolean;
}

interface Reading {
  readonly attributes: readonly Attribute[];
  readonly sections: readonly Section[];
  /** Mistakes in tokens, brackets and inner attributes. */
  readonly flaws: readonly SyntaxProblem[];
}

/**
 * Parses the successive texts of one file. The result depends on the text alone, but a header or a body whose text
 * was seen lately comes back as the very same object.
 */
export class Parser {
  readonly statistics = { unitsParsed: 0 };
  private previous: (Reading & { readonly text: string }) | undefined;

  constructor(private readonly cache: UnitCache = new FadingMap({ kept: UNITS_KEPT })) {}

  /** For another series of texts, which have most of their units in common with these. */
  fork(): Parser {
    return Object.assign(new Parser(this.cache), { previous: this.previous });
  }

  /** Never throws: whatever is wrong with the text is among the result's problems. */
  parse(text: string): ParsedFile {
    const refusal = refuse(text);
    if (refusal) return { attributes: [], items: [], moved: [], problems: [refusal] };

    const reading =
      (this.previous ? this.readAroundChange(text, this.previous) : this.readInParts(text)) ??
      this.read(text, { start: 0, end: text.length });
    const { attributes, sections, flaws } = reading;
    this.previous = { attributes, sections, flaws, text };
    let items: readonly ItemSyntax[] | undefined;
    let problems: readonly SyntaxProblem[] | undefined;
    return {
      attributes,
      moved: sections,
      get items(): readonly ItemSyntax[] {
        return (items ??= sections.map(({ item, distance }) => shiftItem(item, distance)));
      },
      get problems(): readonly SyntaxProblem[] {
        return (problems ??= withoutEchoes(text, flaws, problemsIn(sections), sections));
      },
    };
  }

  private read(text: string, range: Span): Reading & Reach {
    const { tokens, problems: tokenProblems, runOns } = tokenize(text, range);
    const { trees, problems: bracketProblems, reachedStart, reachedEnd } = buildTokenTrees(text, tokens);
    const flaws = [...tokenProblems, ...bracketProblems];
    const reading = { attributes: [], sections: [], flaws, reachedStart, reachedEnd };
    this.outline(text, splitItems(trees), runOns, reading);
    return reading;
  }

  /** The tokens of a long text take far more memory than its outline. Only a flaw needs them all at once. */
  private readInParts(text: string): Reading | undefined {
    const reading = { attributes: [], sections: [], flaws: [] };
    let unfinished: readonly TokenTree[] = [];
    let runOns: readonly number[] = [];
    for (const part of tokenizeInParts(text, TOKENS_IN_A_PART)) {
      const { trees, problems } = buildTokenTrees(text, part.tokens);
      if (part.problems.length + problems.length + reading.flaws.length > 0) return undefined;
      const runs = splitItems(unfinished.concat(trees));
      // The tokens that follow may still belong to the last item.
      unfinished = (part.isLast ? undefined : runs.pop()) ?? [];
      if (unfinished.length > TOKENS_IN_A_PART) return undefined;
      runOns = runOns.concat(part.runOns);
      this.outline(text, runs, runOns, reading);
    }
    return reading;
  }

  private outline(
    text: string,
    runs: readonly (readonly TokenTree[])[],
    runOns: readonly number[],
    { attributes, sections, flaws }: { attributes: Attribute[]; sections: Section[]; flaws: SyntaxProblem[] },
  ): void {
    const outliner = new Outliner(text, createFlawTest(flaws), this.cache, this.statistics);
    for (const run of runs) {
      if (isInnerAttribute(run, 0)) {
        const attribute = outliner.innerAttribute(run, flaws);
        if (sections.length === 0) attributes.push(attribute);
        continue;
      }
      const problems: SyntaxProblem[] = [];
      const item = outliner.item(run, problems);
      const hasRunOn = runOns.some((start) => item.start <= start && start < item.end);
      sections.push({ item, distance: 0, problems, lateProblems: lateProblemsOf(item), hasRunOn });
    }
  }

  /**
   * Reads only the items that an edit touched, and one more on each side. If those two come out where they were, the
   * edit reached no further, since neither the lexer nor the splitter carries anything from one item to the next.
   */
  private readAroundChange(text: string, previous: Reading & { readonly text: string }): Reading | undefined {
    const { sections, attributes, flaws } = previous;
    const change = changeBetween(previous.text, text);
    const growth = text.length - previous.text.length;
    // An item's end can depend on the tokens after it, so the first one to be read again must itself be untouched.
    const first = sections.findLastIndex(({ item, distance }) => item.end + distance < change.start);
    const following = sections.findIndex(({ item, distance }) => item.documentationStart + distance > change.end);
    const last = following < 0 ? sections.length : following;
    const before = first < 0 ? undefined : placeOf(sections[first], 0);
    const after = following < 0 ? undefined : placeOf(sections[last], growth);
    const range = { start: before?.documentationStart ?? 0, end: after?.end ?? text.length };
    if (!liesBetween(flaws, range.start, range.end - growth)) return undefined;

    const middle = this.read(text, range);
    const stayed = (old: Span | undefined, now: Section | undefined): boolean =>
      !old || (now?.item.start === old.start && now.item.end === old.end && now.problems.length === 0);
    if (!stayed(before, middle.sections[0]) || !stayed(after, middle.sections.at(-1))) return undefined;
    const [earlier, later] = [sections.slice(0, Math.max(first, 0)), sections.slice(last + 1)];
    if (middle.flaws.length > 0) {
      // Mending a flaw must not have needed the rest of the file.
      const isLocal =
        liesBetween(middle.flaws, before?.end ?? 0, after?.start ?? text.length) &&
        !(before && (middle.reachedStart || !startsLine(text, range.start))) &&
        !(after && middle.reachedEnd) &&
        !(middle.flaws.some(isLostQuote) && sections.some(({ hasRunOn }) => hasRunOn));
      if (!isLocal) return undefined;
    }
    return {
      attributes: before ? attributes : middle.attributes,
      sections: earlier.concat(
        middle.sections,
        later.map((section) => moved(section, growth)),
      ),
      flaws: middle.flaws,
    };
  }
}

function placeOf({ item, distance }: Section, growth: number): Span & Pick<ItemSyntax, "documentationStart"> {
  const shift = distance + growth;
  return { start: item.start + shift, end: item.end + shift, documentationStart: item.documentationStart + shift };
}

function moved({ item, distance, problems, lateProblems, hasRunOn }: Section, growth: number): Section {
  return { item, distance: distance + growth, problems, lateProblems, hasRunOn };
}

/** Too many flaws are mended by force, all over the file. */
function liesBetween(flaws: readonly SyntaxProblem[], start: number, end: number): boolean {
  const isInside = (span: Span): boolean => start <= span.start && span.end <= end;
  return flaws.length < CAREFUL_REPAIRS && flaws.every((flaw) => isInside(flaw) && isInside(flaw.repair ?? flaw));
}

function startsLine(text: string, offset: number): boolean {
  return text.slice(text.lastIndexOf("\n", offset) + 1, offset).trim() === "";
}

function problemsIn(sections: readonly Section[]): SyntaxProblem[] {
  const all: SyntaxProblem[] = [];
  sections.forEach(({ item, distance, problems, lateProblems }, index) => {
    const late = lateProblems();
    if (problems.length + late.length === 0) return;
    const own = continuesError(sections[index - 1]?.item, item) ? late : problems.concat(late);
    for (const problem of own) all.push(shiftProblem(problem, distance));
  });
  return all;
}

function refuse(text: string): SyntaxProblem | undefined {
  const limit = MAXIMUM_MEGABYTES * 1024 * 1024;
  // A UTF-16 unit takes at most three bytes, so most texts need no encoding to be known small enough.
  const tooLarge = text.length > limit || (text.length * 3 > limit && new TextEncoder().encode(text).length > limit);
  if (tooLarge) return { kind: "tooLarge", megabytes: MAXIMUM_MEGABYTES, start: 0, end: 1 };
  // Rust allows a NUL inside a string or a comment.
  const isNul = (problem: SyntaxProblem): boolean =>
    problem.kind === "unknownCharacter" && text.slice(problem.start, problem.end).includes("\0");
  return text.includes("\0") && tokenize(text).problems.some(isNul)
    ? { kind: "binaryFile", start: 0, end: 1 }
    : undefined;
}
