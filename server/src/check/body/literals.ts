import { FLOATS, INTEGERS } from "../../names/definitions";
import { languageAdt } from "../../names/language-items";
import type { ExpressionOf } from "../../syntax/ast";
import {
  adt,
  array,
  BOOL,
  CHAR,
  constant,
  isFloat,
  isInteger,
  primitive,
  reference,
  STR,
  U8,
  type Type,
} from "../../types/types";
import type { BodyContext } from "./context";

export const STRING_SLICE = reference(STR, false);

export function checkLiteral(context: BodyContext, literal: ExpressionOf<"literal">, expected: Type | undefined): Type {
  const { form, suffix, text } = literal;
  if (suffix) {
    const allowed = form === "integer" ? [...INTEGERS, ...FLOATS] : form === "float" ? FLOATS : [];
    const name = allowed.find((name) => name === suffix);
    return name ? primitive(name) : context.report({ kind: "badLiteralSuffix", span: literal, suffix });
  }
  const hint = expected && context.table.shallow(expected);
  switch (form) {
    case "integer":
      return hint && isInteger(hint) ? hint : context.table.fresh("integer");
    case "float":
      return hint && isFloat(hint) ? hint : context.table.fresh("float");
    case "bool":
      return BOOL;
    case "char":
      return CHAR;
    case "byte":
      return U8;
    case "string":
      return STRING_SLICE;
    case "byteString":
      return reference(array(U8, constant(byteStringLength(text))), false);
    case "cString":
      return reference(adt(languageAdt("CStr"), []), false);
  }
}

export function byteStringLength(text: string): number {
  const inside = text.slice(text.indexOf('"') + 1, text.lastIndexOf('"')).replaceAll("\r\n", "\n");
  return text.startsWith("br")
    ? inside.length
    : inside.replace(/\\(\n\s*|x..|.)/gs, (_, escape: string) => (escape[0] === "\n" ? "" : ".")).length;
}
