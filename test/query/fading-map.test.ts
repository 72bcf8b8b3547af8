import assert from "node:assert/strict";
import { FadingMap } from "../../server/src/cache/fading-map";
import { collectGarbage } from "../memory-probe";

describe("a fading map", () => {
  it("keeps what is in use elsewhere and what is recent, and forgets the rest", async () => {
    const map = new FadingMap<number, object>();
    const inUse = {};
    map.set(0, inUse);
    for (let key = 1; key <= 2_000; key++) map.set(key, { key });
    await collectGarbage();
    assert.equal(map.get(0), inUse);
    assert.equal(map.get(1), undefined);
    assert.deepEqual(map.get(2_000), { key: 2_000 });
  });

  it("forgets as its clock advances too, however few entries it has", async () => {
    let time = 0;
    const map = new FadingMap<number, object>({ clock: () => time });
    map.set(0, {});
    map.set(1, {});
    await collectGarbage();
    assert.deepEqual(map.get(0), {});
    time = 1_000;
    map.set(2, {});
    await collectGarbage();
    assert.deepEqual([map.get(0), map.get(2)], [undefined, {}]);
  });
});
