import { lastChangeOfDeclarations } from "../../names/input-lanes";
import type { Finding } from "../../passes/findings";

/**
 * Keeps a result until the finding's item is checked again or a header changes. A query would not do: remedies read the
 * file's text, and so would be worked out again for every error on every keystroke.
 */
export function perFinding<Value>(compute: (finding: Finding) => Value): (finding: Finding) => Value {
  const known = new WeakMap<Finding, { readonly revision: number; readonly value: Value }>();
  return (finding) => {
    const revision = lastChangeOfDeclarations();
    let entry = known.get(finding);
    if (entry?.revision !== revision) known.set(finding, (entry = { revision, value: compute(finding) }));
    return entry.value;
  };
}
