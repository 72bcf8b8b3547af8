import { bodyOf } from "../../names/item-tree";
import { containerOf, type Site } from "../../names/items";
import { pathTo } from "../../names/naming";
import { blockScope, scopeAround, type Scope } from "../../names/scopes";
import type { Block } from "../../syntax/ast";
import { nodesAt } from "../../syntax/walk";
import { lifetimesIn } from "../../types/lifetimes";
import type { Equality, Predicate, TraitReference } from "../../types/predicates";
import { Printer, type PrintOptions } from "../../types/print";
import type { Type } from "../../types/types";

/** A printer whose paths resolve in `scope`. */
export function printerIn(scope: Scope, override?: PrintOptions["override"]): SourcePrinter {
  return new SourcePrinter({
    nameOf: (item) => (containerOf(item) ? item.name : pathTo(item, scope)),
    override: (type) => override?.(type) ?? (type.kind === "variable" ? "_" : undefined),
  });
}

/** A message may leave out the `for<'a>` of a bound, but source text may not. */
export class SourcePrinter extends Printer {
  /** What stands before the `:` of a bound. */
  subject(type: Type): string {
    return this.binder(boundLifetimesIn([type])) + this.type(type);
  }

  /** What stands after it. */
  bound(reference: TraitReference, equalities: readonly Equality[] = []): string {
    const ofSubject = boundLifetimesIn([reference.args[0]]);
    const own = boundLifetimesIn([...reference.args, ...equalities.map(({ type }) => type)]);
    return this.binder(own.filter((lifetime) => !ofSubject.includes(lifetime))) + this.trait(reference, equalities);
  }

  override bounds(predicates: readonly Predicate[]): Map<Type, string[]> {
    const references = predicates.filter((predicate) => predicate.kind === "implements");
    const bounds = super.bounds(predicates);
    for (const [subject, texts] of bounds) {
      const own = references.filter(({ args }) => args[0] === subject);
      if (own.length !== texts.length) continue;
      const binderOf = (reference: TraitReference): string =>
        this.bound(reference).slice(0, -this.trait(reference).length);
      bounds.set(
        subject,
        texts.map((text, index) => binderOf(own[index]) + text),
      );
    }
    return bounds;
  }

  private binder(lifetimes: readonly Type[]): string {
    const names = [...new Set(lifetimes.map(this.type))].filter((name) => name !== "'_");
    return names.length > 0 ? `for<${names.join(", ")}> ` : "";
  }
}

function boundLifetimesIn(types: readonly Type[]): Type[] {
  return lifetimesIn(types).filter(({ sort }) => sort === "bound");
}

export function scopeAt({ item, unit, start }: Site): Scope {
  const body = unit === "body" ? bodyOf(item) : undefined;
  const blocks = (body?.scopes.length ? nodesAt(body, start) : []) as Block[];
  const index = blocks.find((node) => node.kind === "block" && node.scope !== undefined)?.scope;
  return index === undefined ? scopeAround(item) : blockScope(item, index);
}
