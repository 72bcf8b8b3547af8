// The sorts of input. Those that change with most keystrokes are spread widely, so that each change reaches few memos.
import { Lanes } from "../query/lanes";

export const BODIES = new Lanes(14);
/** The headers of functions. */
export const SIGNATURES = new Lanes(14);
/** All other headers, which items there are, and which files. Nearly everything depends on these. */
export const STRUCTURE = new Lanes(1);

export function lastChangeOfDeclarations(): number {
  return Math.max(SIGNATURES.lastChange(), STRUCTURE.lastChange());
}
