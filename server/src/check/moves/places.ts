// A place is somewhere that a value lives: a variable, or a way from one through fields, pointers and indexes.
import type { ItemOf } from "../../names/items";
import type { Variant } from "../../types/signatures";
import type { Type } from "../../types/types";
import type { Local } from "../body/inference";

export type Root =
  | { readonly kind: "local"; readonly local: Local }
  | { readonly kind: "static"; readonly item: ItemOf<"static"> }
  | { readonly kind: "temporary" }
  /** The reference that `Deref` or `Index` gave for `owner`. */
  | { readonly kind: "lent"; readonly by: "Deref" | "Index"; readonly owner: Place };

export type Step =
  | { readonly kind: "field"; readonly name: string; readonly variant?: Variant }
  /** Through a reference, a raw pointer or a `Box`. */
  | { readonly kind: "deref" }
  /** An element that is chosen when the program runs. */
  | { readonly kind: "index" }
  /** The elements that a slice pattern picks, up to but not including `end`. */
  | { readonly kind: "elements"; readonly start: number; readonly end: number; readonly isRest?: boolean };

/** The same steps from the same root give the same object, so the places of a variable form a tree. */
export class Place {
  private children: Map<string, Place> | undefined;

  constructor(
    readonly root: Root,
    readonly type: Type,
    readonly parent?: Place,
    readonly step?: Step,
  ) {}

  get local(): Local | undefined {
    return this.root.kind === "local" ? this.root.local : undefined;
  }

  child(step: Step, type: Type): Place {
    const key = keyOf(step);
    let child = this.children?.get(key);
    if (!child) (this.children ??= new Map()).set(key, (child = new Place(this.root, type, this, step)));
    return child;
  }

  deref(): Place {
    return this.child({ kind: "deref" }, this.type.args[0]);
  }

  /** The places from the root down to this one. */
  lineage(): Place[] {
    const places: Place[] = [this];
    for (let outer = this.parent; outer; outer = outer.parent) places.push(outer);
    return places.reverse();
  }

  isWithin(other: Place): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }

  /** Whether the two may share some memory. */
  overlaps(other: Place): boolean {
    const theirs = other.lineage();
    return this.lineage().every(
      (place, depth) =>
        depth >= theirs.length || place === theirs[depth] || mayCoincide(place.step, theirs[depth].step),
    );
  }

  /** The type of the pointer that the last step goes through, if it is a deref. */
  get pointerType(): Type | undefined {
    return this.step?.kind === "deref" ? this.parent?.type : undefined;
  }
}

export function temporary(type: Type): Place {
  return new Place({ kind: "temporary" }, type);
}

function mayCoincide(left: Step | undefined, right: Step | undefined): boolean {
  if (!left || !right) return false;
  if (left.kind === "elements" && right.kind === "elements") return left.start < right.end && right.start < left.end;
  return left.kind === "index" || right.kind === "index" || keyOf(left) === keyOf(right);
}

function keyOf(step: Step): string {
  switch (step.kind) {
    case "field":
      return step.variant?.owner.kind === "enum" ? `${step.variant.name}.${step.name}` : step.name;
    case "deref":
      return "*";
    case "index":
      return "[]";
    case "elements":
      return `[${step.start}${step.isRest ? ".." : ","}${step.end}]`;
  }
}
