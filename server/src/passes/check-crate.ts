import { checkHeaderLifetimes } from "../borrows/headers/check-header-lifetimes";
import { failureIn } from "../check/failure";
import { checkHeader } from "../check/items/check-header";
import { checkDuplicates } from "../check/items/duplicates";
import { conditionIn, conditionOf } from "../names/attributes";
import { isDamaged } from "../names/hidden-items";
import { bodyOf, childrenOf, hasBody, headerOf, itemsOf } from "../names/item-tree";
import { containerOf, headerSite, type Crate, type Item } from "../names/items";
import { query, sameElements } from "../query/query";
import { checkBody } from "./check-body";
import { withoutConsequences } from "./consequences";
import type { Finding } from "./findings";

export const checkCrate = query("checkCrate", (crate: Crate): readonly Finding[] => {
  const checks = checksOf(crate);
  let step = checks.next();
  while (!step.done) step = checks.next();
  return [...checkRoot(crate), ...step.value];
});

/** A proof that overflows has taken long, and there may be thousands alike. rustc stops at the first. */
const MAX_OVERFLOWING_ITEMS = 10;
/** After an edit, one look tells that none of so many items has changed. */
const ITEMS_IN_A_BATCH = 16;

/** Checks the items a batch at a time. It yields how many are done, and returns their findings. */
export function* checksOf(crate: Crate): Generator<number, readonly Finding[]> {
  const all: Finding[] = [];
  let overflowing = 0;
  let checked = 0;
  for (const batch of batchesOf(crate)) {
    for (const findings of checkBatch(batch)) {
      for (const finding of findings) all.push(finding);
      const overflows = findings.some((finding) => "proof" in finding && finding.proof.outcome === "overflow");
      if (overflows && ++overflowing === MAX_OVERFLOWING_ITEMS) return all;
    }
    yield (checked += batch.length);
  }
  return all;
}

const batchesOf = query("batchesOf", (crate: Crate): (readonly Item[])[] => {
  const items = itemsOf(crate);
  return Array.from({ length: Math.ceil(items.length / ITEMS_IN_A_BATCH) }, (_, index) =>
    items.slice(index * ITEMS_IN_A_BATCH, (index + 1) * ITEMS_IN_A_BATCH),
  );
});

const checkBatch = query(
  "checkBatch",
  (items: readonly Item[]) => items.map(checkItem).filter((findings) => findings.length > 0),
  { equals: sameElements },
);

function checkRoot({ root }: Crate): readonly Finding[] {
  try {
    return checkDuplicates(root);
  } catch (error) {
    return [failureIn(childrenOf(root)[0], error)];
  }
}

export const checkItem = query(
  "checkItem",
  (item: Item): readonly Finding[] => {
    if (conditionOf(item) === "unknown") return uncheckedCondition(item);
    try {
      const duplicates = childrenOf(item).length > 0 ? checkDuplicates(item) : [];
      return [
        ...innerConditions(item),
        ...duplicates,
        ...withoutConsequences(checkWholeHeader(item), { item, unit: "header" }),
        ...(hasBody(item) ? withoutConsequences(checkBody(item), { item, unit: "body" }) : []),
      ];
    } catch (error) {
      return [failureIn(item, error)];
    }
  },
  { equals: sameElements },
);

/** As in a body, lifetimes are checked only where the types have no error. */
function checkWholeHeader(item: Item): readonly Finding[] {
  const { findings } = checkHeader(item);
  const isSound = findings.length === 0 && checkHeader(containerOf(item) ?? item).findings.length === 0;
  return isSound && !isDamaged(item, "header") ? checkHeaderLifetimes(item) : findings;
}

function uncheckedCondition(item: Item): Finding[] {
  const span = headerOf(item).attributes.find((attribute) => conditionIn([attribute]) === "unknown");
  return span ? [{ kind: "unsupported", span, site: headerSite(item, span), construct: "cfg" }] : [];
}

function innerConditions(item: Item): Finding[] {
  return (["header", "body"] as const).flatMap((unit) => {
    const span = (unit === "header" ? headerOf(item) : bodyOf(item))?.condition;
    return span ? { kind: "unsupported", span, site: { ...span, item, unit }, construct: "cfg" } : [];
  });
}
