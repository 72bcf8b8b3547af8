// `trait Source { type Item; }` becomes `trait Source<Item>`: an output of the trait becomes an input.
import { say } from "../../explain/explanation";
import { headerOf, itemsOf, sourceOf, syntaxOf } from "../../names/item-tree";
import { headerSite, traitOfMember, type Item, type Site, type Trait, type TypeItem } from "../../names/items";
import { associatedType, membersOf } from "../../names/members";
import { environmentOf } from "../../solver/environment";
import { Inquiry } from "../../solver/implementers";
import type { AssociatedConstraint } from "../../syntax/ast";
import { declaredBoundsOf, opaqueBoundsOf, ownClausesOf } from "../../types/clauses";
import { identityArguments } from "../../types/generics";
import { lowerTraitPath } from "../../types/lower-paths";
import { Lowering } from "../../types/lowering";
import { isSizedGoal, substitutePredicate, typesIn } from "../../types/predicates";
import type { Printer } from "../../types/print";
import { findIn, mentions, projection, type Type } from "../../types/types";
import { printerIn, scopeAt } from "../fixes/source-printer";
import { textAt } from "../locations";
import type { TextEdit } from "../results";
import { disabled, type Draft, type RefactoringSource } from "./draft";
import { declareParameters, freeParameterName, withBounds } from "./new-parameters";
import { angleBrackets, argumentsOf, constraintsOf, pathUsesIn, type PathUse } from "./path-uses";
import { Rewrite } from "./rewrite";

export const associatedTypeToParameter: RefactoringSource = ({ item }) => {
  const trait = traitOfMember(item);
  return trait && item.kind === "type" ? [new Conversion(trait, item).draft()] : [];
};

/** A generic parameter that takes the place of a projection. */
interface StandIn {
  readonly owner: Item;
  readonly projection: Type;
  readonly name: string;
  readonly bounds: () => string[];
}

class Conversion {
  private readonly rewrite = new Rewrite();
  private readonly standIns: StandIn[] = [];
  /** Each impl's value for the member. */
  private readonly removed: Item[] = [];
  private obstacle: string | undefined;

  constructor(
    private readonly trait: Trait,
    private readonly member: TypeItem,
  ) {}

  draft(): Draft {
    const { trait, member, rewrite, standIns } = this;
    const title = say`Turn ${member} into a generic parameter`;
    const { generics, bounds } = headerOf(member);
    if (generics.parameters.length + generics.predicates.length > 0)
      return disabled(title, say`${member} has generics of its own, and a generic parameter cannot have any.`);
    const lender = membersOf(trait).find((method) => lendsInOpaqueType(method, member));
    if (lender)
      return disabled(
        title,
        say`${lender} returns references to ${member}, and a generic parameter may not live that long.`,
      );

    this.addStandIn(trait, projection(member, identityArguments(trait)), () =>
      rewrite.textsOf(headerSite(member, generics.brackets), bounds),
    );
    for (const item of itemsOf(trait.crate)) {
      for (const use of pathUsesIn(item, ({ definition }) => definition === trait)) this.rewriteTrait(use);
      for (const use of pathUsesIn(item, ({ type }) => type?.kind === "projection" && type.item === member))
        this.rewriteProjection(use);
    }
    if (this.obstacle) return disabled(title, this.obstacle);
    for (const owner of new Set(standIns.map((standIn) => standIn.owner))) {
      const own = standIns.filter((standIn) => standIn.owner === owner);
      declareParameters(
        rewrite,
        owner,
        own.map(
          ({ name, bounds }) =>
            () =>
              withBounds(name, bounds()),
        ),
      );
    }
    const removals = [member, ...this.removed].map(removalOf);
    const survives = (edit: TextEdit): boolean =>
      !removals.some(({ uri, start, end }) => uri === edit.uri && start < edit.start && edit.end < end);
    return { title, edits: [...rewrite.edits().filter(survives), ...removals] };
  }

  private rewriteTrait(use: PathUse): void {
    const { site, segment } = use;
    const constraint = constraintsOf(segment).find(({ name }) => name.text === this.member.name);
    const argument = this.argumentFor(use, constraint);
    this.rewrite.replace(site, segment, () => {
      const others = constraintsOf(segment).filter((other) => other !== constraint);
      const [before, after] = [argumentsOf(segment), others].map((spans) => this.rewrite.textsOf(site, spans));
      return textAt(site, segment.name) + angleBrackets(use, [...before, argument(), ...after]);
    });
  }

  /** What a use of the trait must now give for the new parameter. */
  private argumentFor(use: PathUse, constraint: AssociatedConstraint | undefined): () => string {
    const { site, path, bound, qualifier } = use;
    const { item } = site;
    const { member, rewrite } = this;
    const stated = constraint?.type;
    if (stated) return () => rewrite.textOf(site, stated);
    const own = item.kind === "impl" && headerOf(item).trait === path ? associatedType(item, member.name) : undefined;
    const value = own && headerOf(own).value;
    if (value) {
      this.removed.push(own);
      return () => rewrite.textOf(headerSite(own, value), value);
    }
    if (bound) return this.argumentForOpenBound(use, constraint);
    const lowering = new Lowering(item);
    const reference =
      qualifier && site.unit === "header" && lowerTraitPath(lowering, path, lowering.type(qualifier.type), {});
    return () => (reference ? this.valueText(site, projection(member, reference.args)) : "_");
  }

  /** `S: Source` leaves the type open, so its function gets a parameter for it. */
  private argumentForOpenBound({ site, bound }: PathUse, constraint: AssociatedConstraint | undefined): () => string {
    const { item } = site;
    const { member, trait } = this;
    const clause = ownClausesOf(item).find((clause) => !clause.implicit && clause.site.start === bound?.start);
    if (item.kind !== "function" || site.unit !== "header" || clause?.predicate.kind !== "implements") {
      const user = item.name ? say`${item}` : "An impl";
      this.obstacle ??= `${user} ${say`uses ${trait} without saying what ${member} is, and a generic parameter must be given.`}`;
      return () => "_";
    }
    const { args } = clause.predicate;
    const type = projection(member, args);
    // What the trait used to promise of the type, each user must now ask for.
    const declared = declaredBoundsOf(member)
      .map(({ predicate }) => substitutePredicate(predicate, args))
      .filter((predicate) => !isSizedGoal(predicate));
    const relaxed = declaredBoundsOf(member).some(({ implicit }) => implicit) ? [] : ["?Sized"];
    const name = this.addStandIn(item, type, () => [
      ...(this.printer(site).bounds(declared).get(type) ?? []),
      ...this.rewrite.textsOf(site, constraint?.bounds ?? []),
      ...relaxed,
    ]);
    return () => name;
  }

  private addStandIn(owner: Item, type: Type, bounds: () => string[]): string {
    const taken = this.standIns.filter((other) => other.owner === owner || other.owner === owner.parent);
    const names = taken.map(({ name }) => name);
    const name = freeParameterName(owner, [this.member.name], names);
    this.standIns.push({ owner, projection: type, name, bounds });
    return name;
  }

  private rewriteProjection({ site, path, segment, mention: { type } }: PathUse): void {
    if (!type) return;
    this.rewrite.replace(site, { start: path.start, end: segment.end }, () => {
      const text = this.valueText(site, type);
      // `Vec<u8>::new()` would not parse.
      return path.segments.at(-1) === segment || /^\w+$/.test(text) ? text : `<${text}>`;
    });
  }

  private valueText(site: Site, type: Type): string {
    return this.printer(site).type(new Inquiry(environmentOf(site.item)).normalized(type));
  }

  private printer(site: Site): Printer {
    return printerIn(scopeAt(site), (type) => this.standIns.find((standIn) => standIn.projection === type)?.name);
  }
}

/** An associated type lives as long as `Self`. Of a parameter that is not known, and we do not check lifetimes. */
function lendsInOpaqueType(method: Item, member: TypeItem): boolean {
  const own = projection(member, identityArguments(member));
  const clauses = method.kind === "function" ? opaqueBoundsOf(method).flat() : [];
  return clauses
    .flatMap(({ predicate }) => typesIn(predicate))
    .some((type) => findIn(type, (inner) => inner.kind === "reference" && mentions(inner, own)));
}

/** Deletes a member with its doc comment, and leaves the lines around it as they would be written without it. */
function removalOf(member: Item): TextEdit {
  const { uri, text } = sourceOf(member);
  const { documentationStart, end } = syntaxOf(member);
  const next = text.length - text.slice(end).trimStart().length;
  return text[next] === "}"
    ? { uri, start: text.slice(0, documentationStart).trimEnd().length, end, text: "" }
    : { uri, start: documentationStart, end: next, text: "" };
}
