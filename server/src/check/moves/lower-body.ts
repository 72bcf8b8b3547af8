// Lowers a function or a closure. A closure gets a graph of its own, and uses what it captures where it is written.
import { headerOf } from "../../names/item-tree";
import type { Body, ExpressionOf, Pattern } from "../../syntax/ast";
import type { Builder } from "./builder";
import { isCaptured, summarize } from "./captures";
import { Graph } from "./graph";
import { matchPattern } from "./lower-patterns";
import { lowerValue } from "./lower-places";
import { temporary } from "./places";

export function lowerBody(builder: Builder, body: Body): void {
  const { item, inference } = builder;
  if (item.kind === "function") {
    const { receiver, parameters } = headerOf(item);
    builder.unit = "header";
    const self = receiver && inference.bindings.get(receiver)?.local;
    if (self) builder.use("bind", builder.variable(self), self.site);
    bindParameters(builder, parameters);
    builder.unit = "body";
  }
  lowerValue(builder, body.value);
}

export function lowerClosure(builder: Builder, closure: ExpressionOf<"closure">): void {
  const { graph: outer, loopDepth, inference } = builder;
  const graph = new Graph(closure);
  builder.graphs.push(graph);
  builder.graph = graph;
  builder.loopDepth = 0;
  bindParameters(builder, closure.parameters);
  lowerValue(builder, closure.body);
  builder.graph = outer;
  builder.loopDepth = loopDepth;

  const type = builder.typeOf(closure);
  const expectedKind = type.kind === "closure" ? inference.closures[type.index].expectedKind : undefined;
  const summary = summarize(closure, graph.uses, expectedKind, builder.types);
  builder.closures.set(closure, summary);
  for (const mention of graph.mentions) {
    if (isCaptured(mention.place, outer.closure)) outer.mentions.push(mention);
    else builder.use("inspect", mention.place, mention.span);
  }
  for (const { place, mode, use } of summary.captures) {
    const origin = { kind: "capture", closure, inside: use } as const;
    if (mode === "value") builder.consume(place, closure.bars, origin);
    else builder.use(mode, place, closure.bars, origin);
  }
}

function bindParameters(builder: Builder, parameters: readonly { readonly pattern: Pattern }[]): void {
  for (const { pattern } of parameters)
    matchPattern(builder, pattern, { place: temporary(builder.typeOf(pattern)), site: builder.site(pattern) });
}
