import type { ExpressionOf, Pattern, Span, Statement } from "../../syntax/ast";
import type { Type } from "../../types/types";
import type { MissingCase } from "./shapes";

export type PatternProblem = { readonly span: Span } & (
  | {
      readonly kind: "missingArms";
      readonly match: ExpressionOf<"match">;
      readonly type: Type;
      readonly cases: readonly MissingCase[];
    }
  | {
      readonly kind: "refutablePattern";
      readonly pattern: Pattern;
      readonly position: Extract<Statement, { kind: "let" }> | "for" | "parameter";
      readonly cases: readonly MissingCase[];
    }
  | { readonly kind: "emptyRangePattern"; readonly inclusive: boolean }
  | { readonly kind: "patternsTooComplex" }
);
