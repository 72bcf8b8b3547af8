// Types that have no values, such as `!` and `enum Void {}`. A match needs no arm for them.
import { isVisible } from "../../names/definitions";
import { STD, type Item } from "../../names/items";
import type { Solver } from "../../solver/solver";
import { integerIn } from "../../types/constants";
import { variantsOf, type Variant } from "../../types/signatures";
import { substitute, type Type } from "../../types/types";

export function isEmptyEnum(type: Type): boolean {
  return type.kind === "adt" && type.item.kind === "enum" && variantsOf(type.item).length === 0;
}

/** Answers as the code in `viewer` sees it: a private field does not give away that it is empty. */
export class EmptyTypes {
  private readonly known = new Map<Type, boolean>();
  private depth = 0;

  constructor(
    private readonly viewer: Item,
    private readonly solver: Solver,
  ) {}

  has(type: Type): boolean {
    let isEmpty = this.known.get(type);
    if (isEmpty !== undefined || this.depth > MAX_DEPTH) return isEmpty ?? false;
    this.known.set(type, false);
    this.depth++;
    this.known.set(type, (isEmpty = this.decide(type)));
    this.depth--;
    return isEmpty;
  }

  hasVariant({ fields, owner }: Variant, args: readonly Type[]): boolean {
    return fields.some(
      ({ type, privateTo }) =>
        (owner.crate === STD ? !privateTo : isVisible(privateTo, this.viewer)) && this.has(this.fieldType(type, args)),
    );
  }

  fieldType(declared: Type, args: readonly Type[]): Type {
    return this.solver.normalized(substitute(declared, args));
  }

  private decide(type: Type): boolean {
    switch (type.kind) {
      case "never":
        return true;
      case "tuple":
        return type.args.some((element) => this.has(element));
      case "array":
        return (integerIn(type.args[1]) ?? 0n) > 0n && this.has(type.args[0]);
      case "adt":
        return variantsOf(type.item).every((variant) => this.hasVariant(variant, type.args));
      default:
        return false;
    }
  }
}

/** A type that contains ever larger versions of itself is an error, but it must not hang this check. */
const MAX_DEPTH = 12;
