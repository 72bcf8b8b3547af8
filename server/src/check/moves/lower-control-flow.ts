// Blocks, branches and loops. As in rustc, every branch counts as possible, whatever its condition is.
import type { Block, Expression, ExpressionOf, MatchArm, Statement } from "../../syntax/ast";
import type { Builder, Jumps } from "./builder";
import type { BasicBlock } from "./graph";
import { bindPattern, lowerScrutinee, matchPattern, testPattern, variablesOf } from "./lower-patterns";
import { lowerValue } from "./lower-places";
import { temporary } from "./places";

export function lowerBlock(builder: Builder, block: Block): void {
  const jumps = block.label && expectJumps(builder, block);
  for (const statement of block.statements) lowerStatement(builder, statement);
  if (block.tail) lowerValue(builder, block.tail);
  if (jumps) builder.graph.continueFrom([builder.graph.current, ...jumps.break]);
}

export function lowerIf(builder: Builder, expression: ExpressionOf<"if">): void {
  const { graph } = builder;
  const ends: BasicBlock[] = [];
  // A long `else if` chain is walked in a loop, to keep it off the call stack.
  let rest: Expression | undefined = expression;
  for (; rest?.kind === "if"; rest = rest.else) {
    const failures = lowerCondition(builder, rest.condition);
    lowerValue(builder, rest.then);
    ends.push(graph.current);
    graph.continueFrom(failures);
  }
  if (rest) lowerValue(builder, rest);
  graph.continueFrom([...ends, graph.current]);
}

export function lowerMatch(builder: Builder, expression: Expression, arms: readonly Partial<MatchArm>[]): void {
  const { graph, guarded } = builder;
  const patterns = arms.flatMap(({ pattern }) => pattern ?? []);
  const scrutinee = lowerScrutinee(builder, expression, patterns);
  for (const pattern of patterns) testPattern(builder, pattern, scrutinee);
  const ends: BasicBlock[] = [];
  for (const { pattern, guard, body } of arms) {
    let failures = [graph.fork()];
    if (pattern && guard) {
      // The guard sees the arm's variables, but nothing is moved into them until it has passed.
      const variables = variablesOf(builder, pattern);
      for (const local of variables) {
        builder.use("bind", builder.variable(local), local.site);
        guarded.add(local);
      }
      failures = failures.concat(lowerCondition(builder, guard));
      for (const local of variables) guarded.delete(local);
    }
    if (pattern) bindPattern(builder, pattern, scrutinee);
    if (body) lowerValue(builder, body);
    ends.push(graph.current);
    graph.continueFrom(failures);
  }
  graph.continueFrom(ends);
}

export function lowerLoop(builder: Builder, loop: ExpressionOf<"loop" | "while" | "for">): void {
  const { graph } = builder;
  if (loop.kind === "for") lowerValue(builder, loop.iterable, loop);
  const jumps = expectJumps(builder, loop);
  const head = graph.continueFrom([graph.current]);
  builder.loopDepth++;
  const exits = loop.kind === "while" ? lowerCondition(builder, loop.condition) : [];
  if (loop.kind === "for") {
    exits.push(graph.forkOnTest());
    const place = temporary(builder.typeOf(loop.pattern));
    matchPattern(builder, loop.pattern, { place, site: builder.site(loop.iterable) });
  }
  lowerBlock(builder, loop.body);
  builder.loopDepth--;
  for (const end of [graph.current, ...jumps.continue]) head.predecessors.push(end);
  graph.continueFrom([...exits, ...jumps.break]);
}

export function lowerJump(builder: Builder, jump: ExpressionOf<"break" | "continue" | "return">): void {
  if (jump.kind !== "continue" && jump.value) lowerValue(builder, jump.value);
  const end = builder.graph.leave();
  const target = builder.inference.jumpTargets.get(jump);
  if (target && jump.kind !== "return") builder.jumps.get(target)?.[jump.kind].push(end);
}

/** `&&` or `||` for its value. */
export function lowerTest(builder: Builder, test: Expression): void {
  const failures = lowerCondition(builder, test);
  builder.graph.continueFrom([builder.graph.current, ...failures]);
}

export function isLogical({ operator }: ExpressionOf<"binary">): boolean {
  return operator === "&&" || operator === "||";
}

/** Goes on where the condition is true, and gives the blocks that end with it false. */
function lowerCondition(builder: Builder, condition: Expression): BasicBlock[] {
  const { graph } = builder;
  if (condition.kind === "parenthesized") return lowerCondition(builder, condition.inner);
  if (condition.kind === "binary" && isLogical(condition)) return lowerChain(builder, condition);
  if (condition.kind === "unary" && condition.operator === "!") {
    const failures = lowerCondition(builder, condition.operand);
    const success = graph.current;
    graph.continueFrom(failures);
    return [success];
  }
  if (condition.kind !== "let") {
    lowerValue(builder, condition);
    return [graph.forkOnTest()];
  }
  const scrutinee = lowerScrutinee(builder, condition.value, [condition.pattern]);
  testPattern(builder, condition.pattern, scrutinee);
  const failure = graph.fork();
  bindPattern(builder, condition.pattern, scrutinee);
  return [failure];
}

function lowerChain(builder: Builder, chain: ExpressionOf<"binary">): BasicBlock[] {
  const { graph } = builder;
  const spine = [chain];
  for (let { left } = chain; left.kind === "binary" && isLogical(left); left = left.left) spine.push(left);
  spine.reverse();
  let failures = lowerCondition(builder, spine[0].left);
  for (const { operator, right } of spine) {
    if (operator === "&&") {
      for (const failure of lowerCondition(builder, right)) failures.push(failure);
    } else {
      const success = graph.current;
      graph.continueFrom(failures);
      failures = lowerCondition(builder, right);
      graph.continueFrom([success, graph.current]);
    }
  }
  return failures;
}

function lowerStatement(builder: Builder, statement: Statement): void {
  if (statement.kind === "expression") return lowerValue(builder, statement.expression);
  const { pattern, value } = statement;
  if (!value) {
    for (const local of variablesOf(builder, pattern)) builder.use("declare", builder.variable(local), local.site);
    return;
  }
  const scrutinee = lowerScrutinee(builder, value, [pattern]);
  testPattern(builder, pattern, scrutinee);
  if (statement.else) {
    const tested = builder.graph.fork();
    lowerBlock(builder, statement.else);
    builder.graph.continueFrom([tested]);
  }
  bindPattern(builder, pattern, scrutinee);
}

function expectJumps(builder: Builder, target: Expression): Jumps {
  const jumps = { break: [], continue: [] };
  builder.jumps.set(target, jumps);
  return jumps;
}
