import { itemsOf } from "../names/item-tree";
import { Crate } from "../names/items";
import { checksOf } from "../passes/check-crate";
import type { CheckProgress } from "./results";

/** Long work that can be paused. It may go on only while no text has changed. */
export type Steps<Result = void> = Generator<CheckProgress, Result>;

/** A pause costs more than an element whose result is memoized already. */
const ELEMENTS_IN_A_STEP = 8;

export function* each<Element>(
  elements: readonly Element[],
  work: (element: Element) => unknown,
  stride = ELEMENTS_IN_A_STEP,
): Steps {
  let checked = 0;
  for (const element of elements) {
    work(element);
    if (++checked % stride === 0) yield { checked, total: elements.length };
  }
}

export function* checking(crate: Crate): Steps {
  const total = itemsOf(crate).length;
  for (const checked of checksOf(crate)) yield { checked, total };
}
