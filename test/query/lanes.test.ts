import assert from "node:assert/strict";
import fc from "fast-check";
import { BODIES, SIGNATURES } from "../../server/src/names/input-lanes";
import { Input, query } from "../../server/src/query/query";

/** It counts how often a memo asks whether it has changed. */
class Watched extends Input<number> {
  looks = 0;

  override changedSince(time: number) {
    this.looks++;
    return super.changedSince(time);
  }
}

/** One input in each of so many lanes. */
function spread(count: number) {
  const byLane = new Map();
  while (byLane.size < count) {
    const input = new Input(0, BODIES);
    byLane.set(input.lanes, input);
  }
  return [...byLane.values()];
}

describe("lanes", () => {
  const sum = query("sum", (inputs: Input<number>[]) => inputs.reduce((total, input) => total + input.get(), 0));

  it("spare a memo from looking at the reads that a change cannot have reached", () => {
    const inputs = [new Watched(1, SIGNATURES), new Watched(2, BODIES)];
    assert.equal(sum(inputs), 3);
    inputs[1].set(5);
    assert.deepEqual([sum(inputs), ...inputs.map(({ looks }) => looks)], [6, 0, 1]);
  });

  it("are passed on by a read that has come out equal from other inputs", () => {
    const [choice, first, second] = spread(3);
    const chosen = query("chosen", () => (choice.get() === 0 ? first : second).get());
    const doubled = query("doubled", (key: object) => 2 * chosen(key));
    const key = {};
    assert.equal(doubled(key), 0);
    choice.set(1);
    assert.equal(doubled(key), 0);
    second.set(4);
    assert.equal(doubled(key), 8);
  });

  it("never leave a value other than a fresh computation gives", () => {
    const index = fc.nat(5);
    const nodes = fc.array(fc.record({ input: index, ifEven: fc.nat(), ifOdd: fc.nat() }), { minLength: 1 });
    const steps = fc.array(fc.record({ input: index, value: fc.nat(3), asked: fc.nat() }), { maxLength: 30 });
    const property = fc.property(nodes, steps, (nodes, steps) => {
      const inputs = spread(6);
      // What a node reads depends on its input, and many changes leave its value as it was.
      const valueOf = (node, earlier) => {
        const [place, own] = [nodes.indexOf(node), inputs[node.input].get()];
        return place === 0 ? own : (own >> 1) + earlier(nodes[(own % 2 ? node.ifOdd : node.ifEven) % place]);
      };
      const fresh = (node) => valueOf(node, fresh);
      const memoized = query("memoized", (node) => valueOf(node, memoized));
      for (const { input, value, asked } of steps) {
        inputs[input].set(value);
        const node = nodes[asked % nodes.length];
        assert.equal(memoized(node), fresh(node));
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
