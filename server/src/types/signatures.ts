// The declared types of items. Each query has a `lower...` twin, which checking calls again with a listener.
import { privacyOf } from "../names/definitions";
import { headerOf } from "../names/item-tree";
import { containerOf } from "../names/items";
import type { Adt, FunctionItem, ImplItem, ItemOf, Module, TypeItem } from "../names/items";
import { query } from "../query/query";
import type { FieldNode, Fields, Name, Receiver } from "../syntax/ast";
import { genericsOf, identityArguments, implTraitsIn, type ImplTraitNode } from "./generics";
import { lowerTraitPath } from "./lower-paths";
import { Lowering } from "./lowering";
import type { TraitReference } from "./predicates";
import { adt, findIn, opaque, reference, STATIC, substitute, UNKNOWN, type Type, type TypeOf } from "./types";

export interface Signature {
  /** A method's receiver comes first. */
  readonly inputs: readonly Type[];
  readonly output: Type;
}

/** An enum's variant, or the only shape of a struct. */
export interface Variant {
  readonly owner: Adt;
  readonly name: string;
  readonly nameSpan: Name;
  readonly shape: Fields["shape"];
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  readonly privateTo: Module | undefined;
  readonly node: FieldNode;
}

export const signatureOf = query("signatureOf", (item: FunctionItem) => lowerSignature(new Lowering(item), item));

export function lowerSignature(lowering: Lowering, item: FunctionItem): Signature {
  const { receiver, parameters, output: outputNode, qualifiers } = headerOf(item);
  const receiverType = receiver && lowerReceiver(lowering, receiver);
  const selfReference = receiverType && findIn(receiverType, (type) => type.kind === "reference");
  const isWrittenReference = receiver?.reference || receiver?.type;
  const opaqueNodes = implTraitsIn(outputNode);
  const { inputs, output } = lowering.signature(
    parameters.map((parameter) => parameter.type),
    outputNode,
    {
      selfLifetime: isWrittenReference ? selfReference?.args[1] : undefined,
      inputs: { implTrait: (node) => syntheticParameter(item, node) },
      output: { implTrait: (node) => opaque(item, opaqueNodes.indexOf(node), identityArguments(item)) },
    },
  );
  return {
    inputs: receiverType ? [receiverType, ...inputs] : inputs,
    output: qualifiers.includes("async") ? UNKNOWN : output,
  };
}

export function syntheticParameter(item: FunctionItem, node: ImplTraitNode): Type {
  return genericsOf(item).own.find((info) => info.node === node)?.type ?? UNKNOWN;
}

/** The signature of a function or a constructor, for the arguments that its type carries. */
export function signatureOfItemType({ item, name, args }: TypeOf<"functionItem">): Signature {
  if (item.kind === "function") return substituteSignature(signatureOf(item), args);
  const fields = variantNamed(item, name)?.fields ?? [];
  return { inputs: fields.map((field) => substitute(field.type, args)), output: adt(item, args) };
}

export function signatureOfPointer({ args }: Type): Signature {
  return { inputs: args.slice(0, -1), output: args[args.length - 1] ?? UNKNOWN };
}

export function substituteSignature({ inputs, output }: Signature, args: readonly Type[]): Signature {
  return { inputs: inputs.map((input) => substitute(input, args)), output: substitute(output, args) };
}

export const variantsOf = query("variantsOf", (item: Adt) => lowerVariants(new Lowering(item), item));

export function lowerVariants(lowering: Lowering, owner: Adt): readonly Variant[] {
  const nodes = owner.kind === "enum" ? headerOf(owner).variants : [headerOf(owner)];
  return nodes.map(({ name, fields }) => ({
    owner,
    name: name.text,
    nameSpan: name,
    shape: fields.shape,
    fields: fields.list.map((node) => ({
      name: node.name.text,
      type: lowering.type(node.type),
      privateTo: owner.kind === "enum" ? undefined : privacyOf(node.visibility, owner),
      node,
    })),
  }));
}

export function variantNamed(item: Adt, name: string): Variant | undefined {
  return variantsOf(item).find((variant) => variant.name === name);
}

/** The value of an alias or of an associated type. An alias that refers to itself has none. */
export const aliasedType = query("aliasedType", (item: TypeItem) => lowerAliasedType(new Lowering(item), item), {
  onCycle: () => undefined,
});

export function lowerAliasedType(lowering: Lowering, item: TypeItem): Type | undefined {
  const { value } = headerOf(item);
  return value && lowering.at({ elided: containerOf(item) ? "forbidden" : "missing" }, () => lowering.type(value));
}

export type ValueItem = ItemOf<"const"> | ItemOf<"static">;

export const typeOfValueItem = query("typeOfValueItem", (item: ValueItem) => lowerValueType(new Lowering(item), item), {
  onCycle: () => UNKNOWN,
});

export function lowerValueType(lowering: Lowering, item: ValueItem): Type {
  return lowering.at({ elided: STATIC }, () => lowering.type(headerOf(item).type));
}

export const selfTypeOfImpl = query("selfTypeOfImpl", (item: ImplItem) => lowerImplSelfType(new Lowering(item), item), {
  onCycle: () => UNKNOWN,
});

export function lowerImplSelfType(lowering: Lowering, item: ImplItem): Type {
  return lowering.at({ elided: "freshUnlessHidden" }, () => lowering.type(headerOf(item).selfType));
}

export const traitReferenceOfImpl = query(
  "traitReferenceOfImpl",
  (item: ImplItem) => lowerImplTrait(new Lowering(item), item),
  {
    onCycle: () => undefined,
  },
);

export function lowerImplTrait(lowering: Lowering, item: ImplItem): TraitReference | undefined {
  const { trait } = headerOf(item);
  return (
    trait &&
    lowering.at({ elided: "freshUnlessHidden" }, () => lowerTraitPath(lowering, trait, selfTypeOfImpl(item), {}))
  );
}

function lowerReceiver(lowering: Lowering, receiver: Receiver): Type {
  const container = containerOf(lowering.item);
  if (!container) return UNKNOWN;
  const selfType = container.kind === "impl" ? selfTypeOfImpl(container) : genericsOf(container).all[0].type;
  return lowering.at({ elided: "fresh" }, () => {
    if (receiver.type) return lowering.type(receiver.type);
    return receiver.reference
      ? reference(selfType, receiver.mutable, lowering.lifetime(receiver.lifetime, receiver))
      : selfType;
  });
}
