import { compile } from "./compile";
import type { Docs } from "./docs";
import { type Declaration, hasAttribute, labelOf, type Library, nameOf } from "./library";
import { angled, genericsOf } from "./printer";

/** Gives rustc an empty impl of each trait, and compares what it finds missing with the members that have no default. */
export function requiredMemberFaults(library: Library, docs: Docs): string[] {
  const traits = library.declarations.filter(({ header }) => header.kind === "trait");
  // Other errors are expected here: the empty type has none of the supertraits.
  const failures = compile(traits.map((trait) => ({ label: labelOf(trait), code: emptyImpl(library, trait) })));
  return traits.flatMap((trait) => {
    const own = failures.filter(({ label }) => label === labelOf(trait));
    const list = /missing: ([^(]*)/.exec(own.find(({ code }) => code === "E0046")?.message ?? "")?.[1] ?? "";
    const declared = trait.members.map(nameOf);
    // An unstable member may be left out, since no stable impl can supply it.
    const stable = hasAttribute(trait, "unstable") ? [] : docs.stableMembers(trait);
    // Every impl of `Any` overlaps its blanket impl, and rustc then says nothing of members.
    const required = own.some(({ code }) => code === "E0119")
      ? docs.members(trait).flatMap((member) => (member.required ? member.name : []))
      : Array.from(list.matchAll(/`(\w+)`/g), ([, name]) => name);
    const real = required
      .filter((name) => declared.includes(name) || stable.includes(name))
      .sort()
      .join(", ");
    const ours = trait.members.filter(isRequired).map(nameOf).sort().join(", ");
    return [
      ...(real === ours ? [] : [`${labelOf(trait)}: it requires [${real}], not [${ours}]`]),
      ...own.filter(({ code }) => code === "E0199" || code === "E0200").map((f) => `${f.label}: ${f.message}`),
    ];
  });
}

function emptyImpl(library: Library, trait: Declaration): string {
  // An argument of its own keeps the impl clear of blanket impls such as `From<T> for T`.
  const list = genericsOf(trait).parameters.map(({ kind }) => (kind === "lifetime" ? "'static" : "Argument"));
  const safety = trait.header.kind === "trait" && trait.header.unsafe ? "unsafe " : "";
  return `struct Empty; struct Argument; ${safety}impl ${library.pathOf(trait)}${angled(list)} for Empty {}`;
}

function isRequired({ header, hasBody }: Declaration): boolean {
  return header.kind === "type" ? !header.value : !hasBody;
}
