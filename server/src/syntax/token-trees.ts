import { SPLIT_OPERATORS } from "./grammar/alphabet";
import { MAXIMUM_NESTING } from "./limits";
import type { SyntaxProblem } from "./problems";
import { balanceBrackets, type Reach } from "./recovery/brackets";
import { isCloser, isOpener, type Token, type TokenTree } from "./tokens";

export interface Forest extends Reach {
  readonly trees: readonly TokenTree[];
  readonly problems: readonly SyntaxProblem[];
}

/** Gathers each pair of brackets, with what lies between, into one tree. */
export function buildTokenTrees(text: string, tokens: readonly Token[]): Forest {
  const balanced = balanceBrackets(text, tokens);
  const problems = [...balanced.problems];
  const open: { readonly opener: Token; readonly siblings: TokenTree[] }[] = [];
  let trees: TokenTree[] = [];

  for (const token of balanced.tokens) {
    if (isOpener(token)) {
      open.push({ opener: token, siblings: trees });
      trees = [];
      continue;
    }
    const group = isCloser(token) ? open.pop() : undefined;
    if (!group) {
      pushSplit(trees, token);
      continue;
    }
    const { kind, start, startsLine, documentationStart } = group.opener;
    if (open.length === MAXIMUM_NESTING) {
      problems.push({ kind: "tooDeep", levels: MAXIMUM_NESTING, start, end: group.opener.end });

      trees = [];
    }

    group.siblings.push({ kind, start, end: token.end, startsLine, documentationStart, children: trees });
    trees = group.siblings;
  }
  return { trees, problems, reachedStart: balanced.reachedStart, reachedEnd: balanced.reachedEnd };
}

function pushSplit(trees: TokenTree[], token: Token): void {
  const parts = SPLIT_OPERATORS.get(token.kind);
  if (!parts) return void trees.push(token);
  parts.forEach((kind, index) => {
    const start = Math.min(token.start + index, token.end);
    const end = Math.min(start + 1, token.end);
    const startsLine = token.startsLine && index === 0;
    trees.push({ kind, start, end, startsLine, documentationStart: start, joined: index < parts.length - 1 });
  });
}
