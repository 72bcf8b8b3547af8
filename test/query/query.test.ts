import assert from "node:assert/strict";
import { Input, keyedQuery, query, sameElements, traceQueries } from "../../server/src/query/query";

const computedBy = (work) => traceQueries(work).map(({ name }) => name);

describe("queries", () => {
  const length = query("length", (text: Input<string>) => text.get().length);
  const isLong = query("isLong", (text: Input<string>) => length(text) > 3);

  it("computes once for each key", () => {
    const [first, second] = [new Input("a"), new Input("abcd")];
    const keys = traceQueries(() => assert.deepEqual([first, second, first].map(length), [1, 4, 1])).map(
      ({ key }) => key,
    );
    assert.deepEqual(keys, [first, second]);
  });

  it("follows a change through the queries that read it", () => {
    const text = new Input("a");
    assert.equal(isLong(text), false);
    text.set("abcd");
    assert.deepEqual(
      computedBy(() => assert.equal(isLong(text), true)),
      ["length", "isLong"],
    );
  });

  it("ignores an input that it did not read, and one that is set to the value it had", () => {
    const text = new Input("a");
    isLong(text);
    new Input("b").set("c");
    text.set("a");
    assert.deepEqual(
      computedBy(() => isLong(text)),
      [],
    );
  });

  it("stops where a result comes out the same", () => {
    const text = new Input("a");
    isLong(text);
    text.set("b");
    assert.deepEqual(
      computedBy(() => isLong(text)),
      ["length"],
    );
  });

  it("keeps the old object when `equals` says that the new one is the same", () => {
    const words = query("words", (text: Input<string>) => text.get().split(/ +/), { equals: sameElements });
    const text = new Input("a b");
    const before = words(text);
    text.set("a   b");
    assert.equal(words(text), before);
  });

  it("neither refreshes nor keeps a dependency on a branch that is no longer taken", () => {
    const [isOn, text] = [new Input(true), new Input("a")];
    const guarded = query("guarded", (guard: Input<boolean>) => (guard.get() ? length(text) : 0));
    guarded(isOn);
    isOn.set(false);
    text.set("ab");
    assert.deepEqual(
      computedBy(() => guarded(isOn)),
      ["guarded"],
    );
    text.set("abc");
    assert.deepEqual(
      computedBy(() => guarded(isOn)),
      [],
    );
  });

  it("guards one entry of a table from changes to the others", () => {
    const entry = keyedQuery("entry", (table: Input<number[]>, index: number) => table.get()[index]);
    const first = query("first", (table: Input<number[]>) => entry(table, 0));
    const table = new Input([1, 2]);
    first(table);
    table.set([1, 3]);
    assert.deepEqual(
      computedBy(() => first(table)),
      ["entry"],
    );
    assert.deepEqual([first(table), entry(table, 1), entry(new Input([7]), 0)], [1, 3, 7]);
  });

  describe("on a cycle", () => {
    const depth = query("depth", (node) => (node.get() ? depth(node.get()) + 1 : 0), { onCycle: () => -1 });
    const ring = () => {
      const [first, second] = [new Input(undefined), new Input(undefined)];
      first.set(second);
      second.set(first);
      return [first, second];
    };

    it("gives each member the fallback, wherever the cycle is entered", () => {
      assert.deepEqual(ring().map(depth), [-1, -1]);
      assert.deepEqual(ring().reverse().map(depth), [-1, -1]);
    });

    it("computes a query that only leads into the cycle as usual", () => {
      assert.equal(depth(new Input(ring()[0])), 0);
    });

    it("follows edits that break the cycle and close it again", () => {
      const [first, second] = ring();
      depth(first);
      second.set(undefined);
      assert.deepEqual([first, second].map(depth), [1, 0]);
      second.set(first);
      assert.deepEqual([second, first].map(depth), [-1, -1]);
    });

    it("keeps the fallback after an edit elsewhere", () => {
      const [first, second] = ring();
      depth(first);
      new Input(0).set(1);
      assert.deepEqual([second, first].map(depth), [-1, -1]);
    });

    it("throws if there is no fallback", () => {
      const endless = query("endless", (key) => endless(key));
      assert.throws(() => endless({}), /endless depends on itself/);
    });
  });

  describe("that fail", () => {
    const parsed = query("parsed", (text: Input<string>) => JSON.parse(text.get()));
    const orZero = query("orZero", (text: Input<string>) => {
      try {
        return parsed(text);
      } catch {
        return 0;
      }
    });

    it("fail each time, with no stale value, until the input is mended", () => {
      const text = new Input("1");
      parsed(text);
      text.set("{");
      assert.throws(() => parsed(text), SyntaxError);
      assert.throws(() => parsed(text), SyntaxError);
      text.set("2");
      assert.equal(parsed(text), 2);
    });

    it("recompute a caller that caught the failure, once its cause is gone", () => {
      const text = new Input("{");
      assert.equal(orZero(text), 0);
      text.set("2");
      assert.equal(orZero(text), 2);
    });
  });
});
