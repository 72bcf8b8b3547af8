import type { Site } from "../../names/items";
import type { Span } from "../../syntax/ast";
import type { TextEdit } from "../results";

/** A refactoring before it has been tried. */
export interface Draft {
  readonly title: string;
  readonly edits: readonly TextEdit[];
  /** Why it cannot be done, where that is known without trying it. */
  readonly disabledReason?: string;
  /** The reason to give if trying it brings an error. By default that error is the reason. */
  readonly likelyObstacle?: string;
}

/** Drafts the refactorings for a cursor. It runs on every move, so it must find out quickly that it has none. */
export type RefactoringSource = (cursor: Site) => readonly Draft[];

export function disabled(title: string, disabledReason: string): Draft {
  return { title, edits: [], disabledReason };
}

/** A cursor just after a word still counts as on it. */
export function touches(span: Span, cursor: Site): boolean {
  return span.start <= cursor.start && cursor.start <= span.end;
}
