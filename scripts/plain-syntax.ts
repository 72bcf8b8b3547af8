/**
 * Rewrites three forms into plainer ones that mean the same. V8 makes them fast only in its top tier, which most of a
 * checker's functions never reach. Together they would add a sixth to the time of a first check.
 */
import type { Plugin } from "esbuild";
import path from "node:path";
import ts from "typescript";

const { factory } = ts;

/** For the files of the project in the current folder. Their types tell which values are arrays. */
export function plainSyntax(): Plugin {
  const { config } = ts.readConfigFile("tsconfig.json", (file) => ts.sys.readFile(file)) as { config: unknown };
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, process.cwd());
  const program = ts.createProgram(
    fileNames.filter((file) => file.includes("/server/src/")),
    options,
  );
  const rewritten = new Map<string, string>();
  return {
    name: "plain syntax",
    setup(bundler): void {
      bundler.onLoad({ filter: /[\\/]server[\\/]src[\\/].*\.ts$/ }, ({ path: file }) => {
        const source = program.getSourceFile(file.replaceAll(path.sep, "/"));
        if (source && !rewritten.has(file)) rewritten.set(file, rewrite(source, program.getTypeChecker()));
        return source && { contents: rewritten.get(file), loader: "ts" };
      });
    },
  };
}

export function rewrite(source: ts.SourceFile, checker: ts.TypeChecker): string {
  const isArray = (node: ts.Node): boolean => {
    const type = checker.getTypeAtLocation(node);
    return (type.isUnion() ? type.types : [type]).every((one) => checker.isArrayType(one) || checker.isTupleType(one));
  };
  const addsProperty = ({ properties: [first, ...others] }: ts.ObjectLiteralExpression): boolean => {
    if (others.length === 0 || !ts.isSpreadAssignment(first) || others.some(ts.isAccessor)) return false;
    const copied = checker.getApparentType(checker.getTypeAtLocation(first.expression));
    return others.some(({ name }) => {
      const property = name && ts.isIdentifier(name) ? checker.getPropertyOfType(copied, name.text) : undefined;
      return !property || property.flags & ts.SymbolFlags.Optional;
    });
  };
  let loops = 0;

  // Only the nodes as they were written have types.
  function visit(written: ts.Node): ts.Node {
    const node = ts.visitEachChild(written, visit, undefined);
    if (ts.isForOfStatement(written) && !written.awaitModifier && isArray(written.expression))
      return indexedLoop(node as ts.ForOfStatement, ++loops);
    if (ts.isArrayBindingPattern(written) && isArray(written)) return indexedPattern(node as ts.ArrayBindingPattern);
    if (ts.isObjectLiteralExpression(written) && addsProperty(written))
      return assignment(node as ts.ObjectLiteralExpression);
    return node;
  }
  return ts.createPrinter().printFile(visit(source) as ts.SourceFile);
}

/** `for (const item of list)` makes an iterator, and an object for each step. */
function indexedLoop(loop: ts.ForOfStatement, number: number): ts.Statement {
  const { initializer, expression, statement } = loop;
  if (!ts.isVariableDeclarationList(initializer)) return loop;
  const [list, index] = ["list", "index"].map((name) => factory.createIdentifier(`$${name}${number}`));
  const declaration = (name: ts.BindingName, value: ts.Expression): ts.VariableDeclaration =>
    factory.createVariableDeclaration(name, undefined, undefined, value);
  const element = declaration(initializer.declarations[0].name, factory.createElementAccessExpression(list, index));
  return factory.createForStatement(
    factory.createVariableDeclarationList(
      [declaration(list, expression), declaration(index, factory.createNumericLiteral(0))],
      ts.NodeFlags.Let,
    ),
    factory.createLessThan(index, factory.createPropertyAccessExpression(list, "length")),
    factory.createPostfixIncrement(index),
    factory.createBlock([
      factory.createVariableStatement(undefined, factory.updateVariableDeclarationList(initializer, [element])),
      statement,
    ]),
  );
}

/** So does `const [first] = list`, and `const { 0: first } = list` does not. */
function indexedPattern(pattern: ts.ArrayBindingPattern): ts.BindingPattern {
  if (pattern.elements.some((element) => ts.isBindingElement(element) && element.dotDotDotToken)) return pattern;
  return factory.createObjectBindingPattern(
    pattern.elements.flatMap((element, index) =>
      ts.isBindingElement(element)
        ? factory.createBindingElement(
            undefined,
            factory.createNumericLiteral(index),
            element.name,
            element.initializer,
          )
        : [],
    ),
  );
}

/** On Node 20 each object made by `{ ...other, added }` has a hidden class of its own, which slows all that reads it. */
function assignment({ properties }: ts.ObjectLiteralExpression): ts.Expression {
  const sources: (ts.Expression | ts.ObjectLiteralElementLike[])[] = [[]];
  for (const property of properties) {
    const last = sources[sources.length - 1];
    if (ts.isSpreadAssignment(property)) sources.push(property.expression);
    else if (Array.isArray(last)) last.push(property);
    else sources.push([property]);
  }
  return factory.createCallExpression(
    factory.createPropertyAccessExpression(factory.createIdentifier("Object"), "assign"),
    undefined,
    sources.map((source) => (Array.isArray(source) ? factory.createObjectLiteralExpression(source) : source)),
  );
}
