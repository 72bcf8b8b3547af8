import { addBound, addBoundForAssociatedType, addSupertrait, constrainAssociatedType } from "./add-bound";
import { addDerive } from "./add-derive";
import { importName, importTrait } from "./add-import";
import { addMembers } from "./add-members";
import { bindAssociatedTypes } from "./bind-associated-types";
import { chooseAssociatedType, chooseMember, chooseType, qualifyAssociatedType } from "./choose-candidate";
import { correctAssociatedType, meetAssociatedBound } from "./correct-associated-type";
import { correctName } from "./correct-name";
import { declareParameter } from "./declare-parameter";
import { matchSignature } from "./match-signature";
import { OWNERSHIP_SOURCES } from "./ownership-sources";
import { printWithDebug } from "./print-with-debug";
import type { FixSource } from "./proposal";
import { removeShadowingParameter } from "./remove-shadowing-parameter";
import { suffixLiteral } from "./suffix-literal";
import { addDyn, boxValue, requireSizedSelf, returnBox } from "./trait-objects";
import { wrapInNewtype } from "./wrap-in-newtype";
import { writeImpl } from "./write-impl";

/** Where several fixes work for one error, they are offered in this order, and the first is preferred. */
export const FIX_SOURCES: readonly FixSource[] = [
  importTrait,
  importName,
  declareParameter,
  removeShadowingParameter,
  addDerive,
  addSupertrait,
  suffixLiteral,
  writeImpl,
  addBound,
  addBoundForAssociatedType,
  constrainAssociatedType,
  addMembers,
  returnBox,
  correctAssociatedType,
  meetAssociatedBound,
  matchSignature,
  wrapInNewtype,
  addDyn,
  boxValue,
  requireSizedSelf,
  printWithDebug,
  bindAssociatedTypes,
  chooseType,
  chooseMember,
  chooseAssociatedType,
  qualifyAssociatedType,
  correctName,
  ...OWNERSHIP_SOURCES,
];
