// Hover on a trait in `#[derive(...)]`: the impl that it stands for.
import { say } from "../../explain/explanation";
import { isAdt, type Site } from "../../names/items";
import { clausesOfImpl, derivedImplsOf } from "../../types/impls";
import { print } from "../../types/print";
import { documentationOf } from "./definitions";
import { covers, type Described } from "./hover";

export function describeDerive(site: Site): Described | undefined {
  if (!isAdt(site.item) || site.unit !== "header") return undefined;
  const impl = derivedImplsOf(site.item).find(({ derive }) => derive && covers(derive, site));
  if (!impl?.derive) return undefined;
  const { trait } = impl.reference;
  const addsBounds = clausesOfImpl(impl).some((clause) => clause.site.start === impl.derive.start);
  const notes = [
    "The derive writes this impl for you.",
    addsBounds ? say`It asks ${trait} of every type parameter, whether or not the fields need that.` : undefined,
  ];
  return {
    span: impl.derive,
    content: { answer: print.implHeader(impl), notes, documentation: documentationOf(trait) },
  };
}
