import { bodyOf } from "../../names/item-tree";
import { containerOf, type Site } from "../../names/items";
import { pathTo } from "../../names/naming";
import { blockScope, scopeAround, type Scope } from "../../names/scopes";
import type { Block } from "../../syntax/ast";
import { nodesAt } from "../../syntax/walk";
import { Printer, type PrintOptions } from "../../types/print";

/** A printer whose paths resolve in `scope`. */
export function printerIn(scope: Scope, override?: PrintOptions["override"]): Printer {
  return new Printer({
    nameOf: (item) => (containerOf(item) ? item.name : pathTo(item, scope)),
    override: (type) => override?.(type) ?? (type.kind === "variable" ? "_" : undefined),
  });
}

export function scopeAt({ item, unit, start }: Site): Scope {
  const blocks = (unit === "body" ? nodesAt(bodyOf(item) ?? {}, start) : []) as Block[];
  const index = blocks.find((node) => node.kind === "block" && node.scope !== undefined)?.scope;
  return index === undefined ? scopeAround(item) : blockScope(item, index);
}
