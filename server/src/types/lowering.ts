// Turns the syntax of a type into a `Type`. Paths, bounds and constants have files of their own.
import { containerOf, isAdt, type Item } from "../names/items";
import { scopeAround, type Scope } from "../names/scopes";
import type { Name, Span, TypeNode } from "../syntax/ast";
import { lowerConstant } from "./constants";
import { genericsOf, type GenericParameterInfo, type ImplTraitNode } from "./generics";
import { lowerObjectType } from "./lower-bounds";
import { lowerTypePath } from "./lower-paths";
import type { TraitReference } from "./predicates";
import type { Mention, TypeProblem } from "./problems";
import {
  array,
  ERASED,
  functionPointer,
  lifetime,
  NEVER,
  pointer,
  reference,
  slice,
  STATIC,
  TOO_BIG,
  tuple,
  UNIT,
  UNKNOWN,
  type Type,
} from "./types";

/** Signatures are lowered with no listener. Checking an item lowers it again, with one. */
export interface LoweringListener {
  report(problem: TypeProblem): void;
  mention(mention: Mention): void;
  /** A type was written here, so it must be well formed. An alias hides the types inside it. */
  wroteType(span: Span, type: Type, isAlias: boolean): void;
  wroteBound(span: Span, bound: TraitReference): void;
}

/** What may be left out or left unnamed in a type, which depends on where the type stands. */
export interface Position {
  /** What a left-out lifetime means: that lifetime, a new one, or an error of one of three kinds. */
  readonly elided: Type | "fresh" | "missing" | "forbidden" | "freshUnlessHidden";
  /** For a missing lifetime in a return type: how many lifetimes the inputs have. */
  readonly inputLifetimes?: number;
  readonly implTrait?: (node: ImplTraitNode) => Type;
  /** rustc does not check the bounds of a type that mentions a lifetime of `Fn(..)`, so none are checked there. */
  readonly unchecked?: boolean;
  /** Makes the type of a `_`. */
  readonly infer?: () => Type;
}

export class Lowering {
  scope: Scope;
  /** Set inside a body, where a variable may be mistaken for a constant. */
  isLocalVariable?: (name: string) => boolean;
  private position: Position;
  private binders: readonly string[] = [];
  private lifetimesSeen: Type[] = [];
  private freshLifetimes = 0;

  constructor(
    readonly item: Item,
    public listener?: LoweringListener,
    position: Position = { elided: "missing" },
  ) {
    this.scope = scopeAround(item);
    this.position = position;
  }

  /** Whether `_` may stand here. */
  get infers(): boolean {
    return this.position.infer !== undefined;
  }

  /** Returns the unknown type, for callers that give up on a type. */
  report(problem: TypeProblem | undefined): Type {
    if (problem) this.listener?.report(problem);
    return UNKNOWN;
  }

  at<Result>(position: Partial<Position>, work: () => Result): Result {
    const outer = this.position;
    this.position = { ...outer, ...position };
    const result = work();
    this.position = outer;
    return result;
  }

  /** Runs `work` inside `for<'a>`. */
  underBinder<Result>(names: readonly Name[], work: () => Result): Result {
    const outer = this.binders;
    this.binders = [...outer, ...names.map((name) => name.text)];
    const result = work();
    this.binders = outer;
    return result;
  }

  type(node: TypeNode): Type {
    if (node.kind === "path") return lowerTypePath(this, node.path);
    const type = this.compound(node);
    if (type === TOO_BIG) return this.report({ kind: "typeTooBig", span: node });
    this.wroteType(node, type, false);
    return type;
  }

  wroteType(span: Span, type: Type, isAlias: boolean): void {
    if (!this.position.unchecked || type.kind === "dyn" || type.kind === "projection")
      this.listener?.wroteType(span, type, isAlias);
  }

  inferred(span: Span): Type {
    return this.position.infer?.() ?? this.report({ kind: "placeholderInSignature", span });
  }

  /** A lifetime as it is written, or where `name` is undefined, the one that is left out at `span`. */
  lifetime(name: Name | undefined, span: Span, hiddenIn?: Item): Type {
    const lowered = name && name.text !== "'_" ? this.namedLifetime(name) : this.elidedLifetime(span, hiddenIn);
    if (lowered.kind === "lifetime" && !this.binders.includes(lowered.name)) this.lifetimesSeen.push(lowered);
    return lowered.kind === "lifetime" ? lowered : ERASED;
  }

  /** Lowers inputs and an output by the elision rules. `selfLifetime` is that of a `&self`. */
  signature(
    inputNodes: readonly TypeNode[],
    outputNode: TypeNode | undefined,
    { selfLifetime, inputs: inputPosition, output: outputPosition, afterInputs }: SignatureOptions = {},
  ): { inputs: Type[]; output: Type } {
    const outer = this.lifetimesSeen;
    const candidates: Type[] = [];
    const inputs = inputNodes.map((node) => {
      this.lifetimesSeen = [];
      const type = this.at({ implTrait: undefined, ...inputPosition, elided: "fresh" }, () => this.type(node));
      candidates.push(...new Set(this.lifetimesSeen));
      return type;
    });
    afterInputs?.();
    // Lifetimes from this signature's own `for<'a>` are not counted above, so any of them may be the one.
    const sole = candidates.length === 1 ? candidates[0] : candidates.length === 0 && this.binders.length > 0 && ERASED;
    const position = { elided: selfLifetime ?? (sole || "missing"), inputLifetimes: candidates.length } as const;
    const output = outputNode ? this.at({ ...outputPosition, ...position }, () => this.type(outputNode)) : UNIT;
    this.lifetimesSeen = outer;
    return { inputs, output };
  }

  /** The output of `Fn(inputs) -> output`, whose inputs have been lowered before and are not reported twice. */
  outputOfSignature(inputs: readonly TypeNode[], output: TypeNode | undefined): Type {
    const { listener } = this;
    this.listener = undefined;
    const afterInputs = (): void => void (this.listener = listener);
    return this.signature(inputs, output, { afterInputs, output: { implTrait: undefined } }).output;
  }

  genericParameter(name: string): GenericParameterInfo | undefined {
    return genericsOf(this.item).all.findLast((info) => info.name === name);
  }

  /** Whether `name` is a generic parameter of a function around this item, which an inner item cannot use. */
  isOuterParameter(name: string): boolean {
    const container = containerOf(this.item);
    for (let outer = (container ?? this.item).parent; outer && outer.kind !== "module"; outer = outer.parent) {
      if (genericsOf(outer).all.some((info) => info.name === name)) return true;
      if (name === "Self" && (outer.kind === "impl" || isAdt(outer))) return true;
    }
    return false;
  }

  private compound(node: Exclude<TypeNode, { kind: "path" }>): Type {
    switch (node.kind) {
      case "reference": {
        const region = this.lifetime(node.lifetime, node.lifetime ?? { start: node.start, end: node.start + 1 });
        return reference(this.type(node.target), node.mutable, region);
      }
      case "pointer":
        return pointer(this.type(node.target), node.mutable);
      case "tuple":
        return tuple(node.elements.map((element) => this.type(element)));
      case "array":
        return array(this.type(node.element), lowerConstant(this, node.length));
      case "slice":
        return slice(this.type(node.element));
      case "function": {
        if (node.extern) return this.report({ kind: "unsupported", span: node, construct: "extern" });
        const options = { output: { implTrait: undefined } };
        const { inputs, output } = this.underBinder(node.binder, () =>
          this.signature(node.inputs, node.output, options),
        );
        return functionPointer(inputs, output, node.unsafe);
      }
      case "impl":
        return this.position.implTrait?.(node) ?? this.report({ kind: "misplacedImplTrait", span: node });
      case "dyn":
        return node.bare
          ? this.report({ kind: "traitAsType", span: node, trait: undefined })
          : lowerObjectType(this, node);
      case "never":
        return NEVER;
      case "infer":
        return this.inferred(node);
      case "macro":
        return this.report({
          kind: "unsupported",
          span: node,
          construct: "macro",
          name: node.path.segments.at(-1)?.name.text,
        });
      case "error":
        return UNKNOWN;
    }
  }

  private namedLifetime(span: Name): Type {
    const name = span.text;
    if (name === "'static") return STATIC;
    if (this.binders.includes(name)) return lifetime(name);
    const declared = this.genericParameter(name)?.type;
    return (
      declared ??
      this.report({ kind: this.isOuterParameter(name) ? "outerGenericParameter" : "undeclaredLifetime", span, name })
    );
  }

  private elidedLifetime(span: Span, hiddenIn: Item | undefined): Type {
    const { elided, inputLifetimes } = this.position;
    if (typeof elided !== "string") return elided;
    if (elided === "missing") return this.report({ kind: "missingLifetime", span, candidates: inputLifetimes });
    if (elided === "forbidden") {
      return this.report(
        hiddenIn ? { kind: "missingLifetime", span, candidates: undefined } : { kind: "elisionNotAllowed", span },
      );
    }
    if (elided === "freshUnlessHidden" && hiddenIn)
      return this.report({ kind: "hiddenLifetimeInImpl", span, item: hiddenIn });
    return lifetime("'_", -2 - this.freshLifetimes++);
  }
}

interface SignatureOptions {
  readonly selfLifetime?: Type;
  readonly inputs?: Partial<Position>;
  readonly output?: Partial<Position>;
  readonly afterInputs?: () => void;
}
