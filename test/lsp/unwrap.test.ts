import assert from "node:assert/strict";
import { unwrapMarkdown } from "../../server/src/lsp/unwrap";

describe("unwrapping a page", () => {
  it("joins paragraphs and list items, tightens tables, and leaves code alone", () => {
    const code = "```rust\nfn f() {\n    g();\n}\n```\n";
    assert.equal(
      unwrapMarkdown(`# A\n\nOne\ntwo.\n\n- a\n  b\n- c\n\n| x     |\n| ----- |\n\n${code}\nEnd.\n`),
      `# A\n\nOne two.\n\n- a b\n- c\n\n| x |\n| --- |\n\n${code}\nEnd.\n`,
    );
  });
});
