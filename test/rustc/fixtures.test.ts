import assert from "node:assert/strict";
import { readFixtures } from "../fixture";
import { disagreementsWith } from "./judge-fixture";

describe("rustc agrees with the fixtures and accepts their fixes", () => {
  for (const { name, text } of readFixtures()) {
    it(name, async () => assert.deepEqual(await disagreementsWith(text), []));
  }
});
