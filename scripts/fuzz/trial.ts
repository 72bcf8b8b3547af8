// What must hold of any text at all, and of any sequence of texts.
import { isDeepStrictEqual } from "node:util";
import type { Diagnostic } from "../../server/src/ide/results";
import { Workspace } from "../../server/src/ide/workspace";

/** The texts that a file has in turn. In the last, each `CURSOR` marks a place where every feature is asked. */
export type Trial = readonly string[];

export const CURSOR = "‸";

export interface Flaw {
  /** The same for all flaws with one cause, as far as can be told. */
  readonly kind: string;
  readonly detail: string;
}

const URI = "file:///fuzz.trait";

type Feature = (workspace: Workspace, offset: number) => unknown;

/** These must also answer the same after edits as in a fresh workspace. */
const COMPARED: Record<string, Feature> = {
  diagnostics: (workspace) => workspace.diagnostics(URI),
  hoversOnLine: (workspace, offset) => {
    const text = workspace.text(URI) ?? "";
    const start = text.lastIndexOf("\n", offset) + 1;
    const [line] = text.slice(start).split("\n", 1);
    return [...line.matchAll(/\w+|\S/g)].map(({ index }) => workspace.hover(URI, start + index));
  },
  definitions: (workspace, offset) => workspace.definitions(URI, offset),
};

const OTHERS: Record<string, Feature> = {
  fixes: (workspace, offset) => {
    const diagnostics = workspace.diagnostics(URI);
    const { start, end } = diagnostics.find(({ end }) => end >= offset) ?? { start: offset, end: offset };
    return workspace.fixes(URI, { start, end });
  },
  refactorings: (workspace, offset) => workspace.refactorings(URI, { start: offset, end: offset }),
  completions: (workspace, offset) => workspace.completions(URI, offset),
  signatureHelp: (workspace, offset) => workspace.signatureHelp(URI, offset),
  why: (workspace, offset) => workspace.why(URI, offset),
  references: (workspace, offset) => workspace.references(URI, offset, true),
  inlayHints: (workspace) => workspace.inlayHints(URI, { start: 0, end: Infinity }),
  semanticTokens: (workspace) => workspace.semanticTokens(URI),
  outline: (workspace) => workspace.outline(URI),
};

/** The first thing that goes wrong. `thorough` adds the slower features, such as fixes. */
export function flawIn(trial: Trial, thorough = true): Flaw | undefined {
  const pieces = trial[trial.length - 1].split(CURSOR);
  const text = pieces.join("");
  const cursors = pieces.slice(1).map((_, index) => pieces.slice(0, index + 1).join("").length);
  const [edited, fresh] = [new Workspace(), new Workspace()];
  try {
    for (const version of trial.with(-1, text)) {
      edited.setFile(URI, version);
      const diagnostics = edited.diagnostics(URI);
      const internal = diagnostics.find(isOurFault)?.message;
      if (internal) return { kind: `internal ${causeOf(internal.replace(/.*\n/, ""))}`, detail: internal };
      const stray = strayRange("diagnostics", diagnostics, version);
      if (stray) return stray;
    }
    fresh.setFile(URI, text);
    for (const offset of new Set([0, ...cursors])) {
      for (const [name, feature] of Object.entries(thorough ? { ...COMPARED, ...OTHERS } : COMPARED)) {
        const answer = feature(edited, offset);
        const expected = name in COMPARED ? feature(fresh, offset) : answer;
        if (!isDeepStrictEqual(answer, expected))
          return { kind: `stale ${name}`, detail: JSON.stringify({ answer, expected }, undefined, 1) };
        const stray = strayRange(name, answer, text);
        if (stray) return stray;
      }
    }
    return undefined;
  } catch (error) {
    const detail = error instanceof Error ? String(error.stack) : String(error);
    return { kind: `throw ${causeOf(detail)}`, detail };
  }
}

/** Our programs are too small to fill the stack, unless a recursion never ends. */
function isOurFault({ code, message }: Diagnostic): boolean {
  return code === "internal" || (code === "limit" && message.includes("its stack"));
}

/** The message of an error, and the function that threw it. A full stack overflows anywhere. */
function causeOf(stack: string): string {
  const [message, frame = ""] = stack.split("\n", 2);
  return message.includes("call stack") ? message : `${message} ${frame.replace(/\(.*/, "").trim()}`;
}

function strayRange(feature: string, answer: unknown, text: string): Flaw | undefined {
  if (typeof answer !== "object" || answer === null) return undefined;
  const { uri = URI, start, end } = answer as Record<string, unknown>;
  const isRange = uri === URI && typeof start === "number" && typeof end === "number";
  if (isRange && !(start >= 0 && start <= end && end <= text.length))
    return { kind: `range ${feature}`, detail: `${JSON.stringify(answer)} in a text of length ${text.length}` };
  for (const part of Object.values(answer)) {
    const stray = strayRange(feature, part, text);
    if (stray) return stray;
  }
  return undefined;
}
