/**
 * Makes a file's brackets pair up. Pairing notices a lost bracket only far from where it was lost, often at the end
 * of the file, so indentation is asked where that was. It is never asked in a file whose brackets pair up.
 */
import type { SyntaxProblem } from "../problems";
import { inventToken, isCloser, isOpener, type Token, type TokenKind } from "../tokens";
import { Layout } from "./layout";

interface Repaired {
  readonly tokens: readonly Token[];
  readonly problems: readonly SyntaxProblem[];
}

/** Whether the repairs would have looked further, had there been more tokens before or after these. */
export type Reach = Readonly<Pick<Layout, "reachedStart" | "reachedEnd">>;

/** Where pairing stopped. All numbers are indexes of tokens. */
export interface Fault {
  /** The closing bracket that fits no opening one, or the number of tokens where the file ended first. */
  readonly at: number;
  /** The innermost bracket that was open there. */
  readonly open: number | undefined;
  /** For each bracket that was paired before that, its partner; otherwise -1. */
  readonly partners: Int32Array;
}

/** Each careful repair pairs the whole file again. */
export const CAREFUL_REPAIRS = 16;

function closerOf(opener: TokenKind): TokenKind {
  return opener === "(" ? ")" : opener === "[" ? "]" : "}";
}

function openerOf(closer: TokenKind): TokenKind {
  return closer === ")" ? "(" : closer === "]" ? "[" : "{";
}

export function balanceBrackets(text: string, written: readonly Token[]): Repaired & Reach {
  let tokens = written;
  const problems: SyntaxProblem[] = [];
  let reachedStart = false;
  let reachedEnd = false;
  for (let fault = findFault(tokens); fault; fault = findFault(tokens)) {
    if (problems.length === CAREFUL_REPAIRS)
      return { tokens: forceBalance(tokens), problems, reachedStart: true, reachedEnd: true };
    const layout = new Layout(text, tokens, fault.partners);
    const repaired = repair(tokens, layout, fault);
    tokens = repaired.tokens;
    problems.push(...repaired.problems);
    reachedStart ||= layout.reachedStart;
    reachedEnd ||= layout.reachedEnd;
  }
  return { tokens, problems, reachedStart, reachedEnd };
}

function findFault(tokens: readonly Token[]): Fault | undefined {
  const partners = new Int32Array(tokens.length).fill(-1);
  const stack: number[] = [];
  for (let at = 0; at < tokens.length; at++) {
    const token = tokens[at];
    if (isOpener(token)) stack.push(at);
    else if (isCloser(token)) {
      const open = stack.pop();
      if (open === undefined || closerOf(tokens[open].kind) !== token.kind) return { at, open, partners };
      partners[at] = open;
      partners[open] = at;
    }
  }
  return stack.length > 0 ? { at: tokens.length, open: stack.pop(), partners } : undefined;
}

function repair(tokens: readonly Token[], layout: Layout, { at, open }: Fault): Repaired {
  if (open === undefined) return mendUnopened(tokens, layout, at);
  if (at === tokens.length) return mendUnclosed(tokens, layout, open, at);

  const { kind: opener } = tokens[open];
  const { kind: found, start, end } = tokens[at];
  const lacksCloser = surplus(tokens, opener) > 0;
  const lacksOpener = surplus(tokens, openerOf(found)) < 0;
  if (!lacksOpener) return mendUnclosed(tokens, layout, open, at);
  if (!lacksCloser) return mendUnopened(tokens, layout, at);
  const closer = closerOf(opener);
  return {
    tokens: tokens.with(at, { ...tokens[at], kind: closer }),
    problems: [{ kind: "mismatchedBracket", opener, closer, found, start, end, repair: { start, end, text: closer } }],
  };
}

function surplus(tokens: readonly Token[], opener: TokenKind): number {
  const closer = closerOf(opener);
  return tokens.reduce((sum, { kind }) => sum + (kind === opener ? 1 : kind === closer ? -1 : 0), 0);
}

function mendUnclosed(tokens: readonly Token[], layout: Layout, leftOpen: number, limit: number): Repaired {
  const culprit = layout.findRobber(leftOpen, limit) ?? leftOpen;
  const { kind: opener, start, end } = tokens[culprit];
  const closer = closerOf(opener);
  const index = layout.findPlaceToClose(culprit, limit);
  const offset = tokens[index - 1].end;
  const text = layout.lineBreakBeforeCloser(culprit, index) + closer;
  return {
    tokens: tokens.toSpliced(index, 0, inventToken(closer, offset)),
    problems: [{ kind: "unclosedBracket", opener, closer, start, end, repair: { start: offset, end: offset, text } }],
  };
}

function mendUnopened(tokens: readonly Token[], layout: Layout, leftOver: number): Repaired {
  const culprit = layout.findEarlyCloser(leftOver) ?? leftOver;
  const { kind: closer, start, end } = tokens[culprit];
  const opener = openerOf(closer);
  const problem = { kind: "unopenedBracket", opener, closer, start, end } as const;
  const index = layout.findPlaceToOpen(culprit);
  if (index === undefined) {
    return { tokens: tokens.toSpliced(culprit, 1), problems: [{ ...problem, repair: { start, end, text: "" } }] };
  }
  const offset = tokens[index - 1].end;
  return {
    tokens: tokens.toSpliced(index, 0, inventToken(opener, offset)),
    problems: [{ ...problem, repair: { start: offset, end: offset, text: opener === "{" ? " {" : opener } }],
  };
}

/** Drops each closing bracket that does not fit, and closes at the end what is still open. */
function forceBalance(tokens: readonly Token[]): Token[] {
  const awaited: TokenKind[] = [];
  const kept = tokens.filter((token) => {
    if (isOpener(token)) awaited.push(closerOf(token.kind));
    return !isCloser(token) || (awaited.at(-1) === token.kind && awaited.pop() !== undefined);
  });
  const { end } = tokens[tokens.length - 1];
  return kept.concat(awaited.reverse().map((closer) => inventToken(closer, end)));
}
