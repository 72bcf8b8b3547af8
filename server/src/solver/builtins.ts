// The impls that the language itself provides.
import { headerOf } from "../names/item-tree";
import { STD, type Adt, type Trait } from "../names/items";
import {
  CALL_TRAITS,
  callTraitName,
  isAsyncCallTrait,
  isLanguageItem,
  languageTrait,
  languageType,
  type CallTrait,
} from "../names/language-items";
import { query } from "../query/query";
import { asyncCall, awaitedValueOf, isAsyncClosure, isCoroutine, type Coroutine } from "../types/futures";
import { implementsTrait, type TraitReference } from "../types/predicates";
import { Signature, signatureOfItemType, signatureOfPointer, variantsOf } from "../types/signatures";
import { Contains, isGeneralVariable, projection, substitute, tuple, type Type, type TypeOf } from "../types/types";
import type { BuiltinCandidate } from "./proof";

/** What can only be learned from a body. Where it is not known yet, the solver assumes the best. */
export interface BodyFacts {
  closure?(type: TypeOf<"closure">): ClosureFacts | undefined;
  /** The type behind an `impl Trait`. Auto traits see through to it. */
  hiddenType?(type: TypeOf<"opaque">): Type | undefined;
  /** All that a future has while it waits. */
  heldBy?(type: Coroutine): readonly Type[];
}

export interface ClosureFacts {
  readonly kind: CallTrait;
  readonly captures: readonly Type[];
  /** A call borrows from the closure itself. What an `Fn` or `FnMut` returns cannot keep such a borrow. */
  readonly lendsCaptures?: boolean;
}

export function builtinCandidate({ trait, args }: TraitReference, facts: BodyFacts): BuiltinCandidate | undefined {
  if (trait.crate !== STD) return undefined;
  const [selfType] = args;
  if (isLanguageItem(trait, "Sized")) return structural("sized", trait, partsThatDecideSize(selfType));
  if (isLanguageItem(trait, "Copy") || isLanguageItem(trait, "Clone")) {
    return structural("copy", trait, partsToCopy(selfType, facts));
  }
  if (isLanguageItem(trait, "FnPtr"))
    return structural("functionPointer", trait, selfType.kind === "function" ? [] : undefined);
  if (isLanguageItem(trait, "Future") && selfType.kind === "closure" && selfType.sort === "asyncBlock")
    return { kind: "builtin", rule: "future", conditions: [], output: awaitedValueOf(selfType) };
  const call = callTraitName(trait);
  return call && callCandidate(call, isAsyncCallTrait(trait), selfType, facts);
}

/** The rule for a goal of `Sized` that holds whatever the type's parts are. */
export function plainlySized({ trait, args: [type] }: TraitReference): BuiltinCandidate | undefined {
  if (trait.name !== "Sized" || trait.crate !== STD || type.flags & Contains.unknown || isGeneralVariable(type))
    return undefined;
  return isPlainlySized(type) ? SIZED : undefined;
}

export function isPlainlySized(type: Type): boolean {
  return type.kind === "adt" ? isAlwaysSized(type.item) : partsThatDecideSize(type)?.length === 0;
}

const isAlwaysSized: (item: Adt) => boolean = query(
  "isAlwaysSized",
  (item: Adt) => {
    const last = item.kind === "struct" ? variantsOf(item)[0].fields.at(-1) : undefined;
    return !last || isPlainlySized(last.type);
  },
  { onCycle: () => false },
);

const SIZED: BuiltinCandidate = { kind: "builtin", rule: "sized", conditions: [] };

/** A type with no impl of its own has an auto trait if all its parts do. */
export function autoTraitCandidate(
  { trait, args: [type] }: TraitReference,
  facts: BodyFacts,
): BuiltinCandidate | undefined {
  if (!isCoroutine(type)) return structural("auto", trait, partsOf(type, facts));
  // A future may hold borrows of its own variables, so it must not move once it has started.
  return structural("auto", trait, isLanguageItem(trait, "Unpin") ? undefined : (facts.heldBy?.(type) ?? []));
}

function structural(
  rule: BuiltinCandidate["rule"],
  trait: Trait,
  parts: readonly Type[] | undefined,
): BuiltinCandidate | undefined {
  return parts && { kind: "builtin", rule, conditions: parts.map((part) => implementsTrait(trait, [part])) };
}

function partsThatDecideSize(type: Type): readonly Type[] | undefined {
  switch (type.kind) {
    case "primitive":
      return type.name === "str" ? undefined : [];
    case "slice":
    case "dyn":
    case "parameter":
    case "projection":
    case "opaque":
      return undefined;
    case "tuple":
      return type.args.slice(-1);
    case "adt": {
      const last = type.item.kind === "struct" ? variantsOf(type.item)[0].fields.at(-1) : undefined;
      return last ? [substitute(last.type, type.args)] : [];
    }
    default:
      return [];
  }
}

function partsToCopy(type: Type, facts: BodyFacts): readonly Type[] | undefined {
  switch (type.kind) {
    case "tuple":
      return type.args;
    case "closure":
      return type.sort === "asyncBlock" ? undefined : (facts.closure?.(type)?.captures ?? []);
    case "function":
    case "functionItem":
    case "variable":
      return [];
    default:
      return undefined;
  }
}

function partsOf(type: Type, facts: BodyFacts): readonly Type[] | undefined {
  switch (type.kind) {
    case "adt":
      if (isLanguageItem(type.item, "PhantomData")) return type.args;
      return variantsOf(type.item).flatMap(({ fields }) => fields.map((field) => substitute(field.type, type.args)));
    case "reference":
    case "pointer":
    case "array":
    case "slice":
      return [type.args[0]];
    case "tuple":
      return type.args;
    case "closure":
      return facts.closure?.(type)?.captures ?? [];
    case "opaque": {
      const hidden = facts.hiddenType?.(type);
      return hidden ? [hidden] : [];
    }
    case "dyn":
    case "parameter":
    case "projection":
      return undefined;
    default:
      return [];
  }
}

function callCandidate(trait: CallTrait, isAsync: boolean, type: Type, facts: BodyFacts): BuiltinCandidate | undefined {
  const signature = callableSignature(trait, isAsync, type, facts);
  if (!signature) return undefined;
  const { output } = signature;
  const inputs = tuple(signature.inputs);
  const candidate = { kind: "builtin", rule: "call", conditions: [], inputs } as const;
  if (isAsync === isAsyncClosure(type)) return { ...candidate, output };
  if (!isAsync) return { ...candidate, output: asyncCall(type, inputs, output) };
  // Any function that returns a future is an `AsyncFn` too.
  const conditions = [implementsTrait(languageTrait("Future"), [output])];
  return { ...candidate, conditions, output: projection(languageType("Future", "Output"), [output]) };
}

function callableSignature(trait: CallTrait, isAsync: boolean, type: Type, facts: BodyFacts): Signature | undefined {
  switch (type.kind) {
    case "closure": {
      const { kind = "Fn", lendsCaptures = false } = facts.closure?.(type) ?? {};
      const actual = isAsyncClosure(type) && !isAsync && lendsCaptures ? "FnOnce" : kind;
      const isCallable = type.sort !== "asyncBlock" && CALL_TRAITS.indexOf(actual) <= CALL_TRAITS.indexOf(trait);
      return isCallable ? signatureOfPointer(type.args[0]) : undefined;
    }
    case "function":
      return type.unsafe ? undefined : signatureOfPointer(type);
    case "functionItem":
      return type.item.kind === "function" && headerOf(type.item).qualifiers.includes("unsafe")
        ? undefined
        : signatureOfItemType(type);
    default:
      return undefined;
  }
}
