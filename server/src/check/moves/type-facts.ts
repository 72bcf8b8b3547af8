import { mayHideImpls } from "../../names/hidden-items";
import { languageTrait, type LanguageTrait } from "../../names/language-items";
import type { Proof } from "../../solver/proof";
import type { Solver } from "../../solver/solver";
import { implsFor } from "../../types/impls";
import { implementsTrait } from "../../types/predicates";
import type { Type } from "../../types/types";
import { isBox } from "../body/autoderef";

/** The questions about types that moves and captures turn on. */
export class TypeFacts {
  private readonly copies = new Map<Type, boolean>();

  constructor(readonly solver: Solver) {}

  isCopy(type: Type): boolean {
    if (type.kind === "primitive") return type.name !== "str";
    if (type.kind === "reference") return !type.mutable;
    let isCopy = this.copies.get(type);
    if (isCopy === undefined) this.copies.set(type, (isCopy = this.prove("Copy", [type]).outcome !== "no"));
    return isCopy;
  }

  /** An impl for one of the crate's own types may be inside a macro that we cannot expand. */
  mayImplement(trait: LanguageTrait, args: readonly Type[]): boolean {
    const [self] = args;
    const { crate } = this.solver.environment;
    if (this.prove(trait, args).outcome !== "no") return true;
    return self.kind === "adt" && self.item.crate === crate && mayHideImpls(crate);
  }

  prove(trait: LanguageTrait, args: readonly Type[]): Proof {
    return this.solver.table.probe(() => this.solver.prove(implementsTrait(languageTrait(trait), args)));
  }

  /** Whether the type's own `drop` needs all of its fields. The language lets a value leave a `Box` all the same. */
  hasDestructor(type: Type): boolean {
    if (type.kind !== "adt" || isBox(type)) return false;
    const impls = implsFor(this.solver.environment.crate, languageTrait("Drop"), type);
    return impls.some(({ reference }) => reference.args[0].head === type.head);
  }
}
