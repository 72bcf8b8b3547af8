// An overflow, a division by zero or an index that is sure to panic, because its operands are known.
import { Frame, Interpreter } from "../../mir/evaluate/interpreter";
import { applyOperator, Halt } from "../../mir/evaluate/values";
import { reachableBlocks, successorsOf } from "../../mir/graph";
import { isUse, operandsOf, usesOf, type BasicBlock, type MirBody, type Operand, type Statement } from "../../mir/mir";
import type { Mir } from "../../mir/mir-of";
import type { Place } from "../../mir/places";
import { isInteger } from "../../types/types";
import type { Finding } from "../findings";

/** Like rustc, this follows a variable that is never borrowed: everywhere if it is set once, or else within a straight run. */
export function findSurePanics(mir: Mir, body: MirBody): Finding[] {
  const blocks = reachableBlocks(body).filter(({ isCleanup }) => !isCleanup);
  if (!blocks.some(({ statements }) => statements.some(mayPanic))) return [];
  const { borrowed, changing } = classify(blocks);
  const frame = new Frame(new Interpreter(mir.types), mir);
  const findings: Finding[] = [];
  const reached = new Set([blocks[0]]);
  const changed = new Set<Place>();
  for (const block of blocks) {
    if (!reached.has(block)) continue;
    for (const statement of block.statements) {
      const target = "target" in statement ? statement.target?.place.variable : undefined;
      const halt = isFollowed(statement, frame)
        ? attempt(() => frame.perform(statement))
        : (faultOfRightOperand(statement, frame) ?? UNKNOWN);
      if (target && (halt || borrowed.has(target))) frame.forget(target);
      if (target && changing.has(target)) changed.add(target);
      const { site } = statement;
      if (halt?.panic && mayPanic(statement)) {
        const kind = /zero|index/.test(halt.panic) ? "unconditional_panic" : "arithmetic_overflow";
        findings.push({ kind, span: site, site, reason: halt.panic });
      }
      // rustc ends a block at each step that may panic.
      if (statement.unwind && statement.kind === "call") forgetAll(frame, changed);
    }
    const { terminator } = block;
    let next = successorsOf(terminator);
    if (terminator.kind === "branch" && mayBeKnown(terminator.test.operand, frame))
      attempt(() => (next = [frame.holds(terminator.test) ? terminator.then : terminator.otherwise]));
    for (const successor of terminator.kind === "goto" ? [terminator.target] : next) reached.add(successor);
    forgetAll(frame, changed);
  }
  return findings;
}

const UNKNOWN = new Halt();

function mayPanic(statement: Statement): boolean {
  if (statement.kind === "call")
    return statement.callee.kind === "intrinsic" && statement.callee.name === "check_bounds";
  return statement.kind === "assign" && statement.value.kind === "operator" && isInteger(statement.target.place.type);
}

/** Asking only what has an answer spares an exception for most statements. */
function isFollowed(statement: Statement, frame: Frame): boolean {
  if (statement.kind === "call") return mayPanic(statement) && statement.operands.slice(0, 1).every(frame.knows);
  if (statement.kind !== "assign" || statement.value.kind === "borrow" || statement.target.place.parent) return false;
  const { kind } = statement.target.place.type;
  const isPlain = kind === "primitive" || kind === "tuple";
  return isPlain && operandsOf(statement.value).every((operand) => mayBeKnown(operand, frame));
}

function mayBeKnown(operand: Operand, frame: Frame): boolean {
  return !isUse(operand) || frame.knows(operand);
}

/** A division by zero, or too long a shift, panics whatever the left side is. */
function faultOfRightOperand(statement: Statement, frame: Frame): Halt | undefined {
  if (statement.kind !== "assign" || statement.value.kind !== "operator") return undefined;
  const { operator, operands } = statement.value;
  if (!["/", "%", "<<", ">>"].includes(operator) || !frame.knows(operands[1])) return undefined;
  return attempt(() => applyOperator(operator, [0n, frame.operand(operands[1])], statement.target.place.type));
}

function classify(blocks: readonly BasicBlock[]): { borrowed: Set<Place>; changing: Set<Place> } {
  const [borrowed, changing, set] = [new Set<Place>(), new Set<Place>(), new Set<Place>()];
  for (const { action, place } of blocks.flatMap(({ statements }) => statements.flatMap(usesOf))) {
    const { variable } = place;
    if (action === "borrow" || action === "borrowMutably" || action === "forget") borrowed.add(variable);
    else if (action === "assign" || action === "bind")
      (set.has(variable) || action === "assign" ? changing : set).add(variable);
  }
  return { borrowed, changing };
}

function forgetAll(frame: Frame, places: Set<Place>): void {
  for (const place of places) frame.forget(place);
  places.clear();
}

function attempt(work: () => unknown): Halt | undefined {
  try {
    return void work();
  } catch (error) {
    if (error instanceof Halt) return error;
    throw error;
  }
}
