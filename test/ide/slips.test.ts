import assert from "node:assert/strict";
import { EditedText } from "../../server/src/ide/fixes/edited-text";
import { codesIn, URI, workspaceWith } from "../diagnose";

const DEREF =
  "for W { type Target = u8; fn deref(&self) -> &u8 { &self.0 } }\nstruct W(u8);\nfn get(w: W) -> u8 { *w }";

/** In each program, `«wrong→right»` stands for the slip and for what its fix must write. */
const SLIPS: Record<string, [cause: RegExp, program: string]> = {
  "curly quotes": [/curly/, 'fn f() { let s = «“text”→"text"»; }'],
  "a curly quote in a lifetime": [/curly/, "fn f<'a>(s: &«’→'»a str) {}"],
  "non-breaking spaces": [/non-breaking/, "fn f() {\n«\u00a0\u00a0→  »let«\u00a0→ »x = 1;\n}"],
  "`on` for `for`": [/`for`.*`on`/, "trait Summary {}\nstruct Post;\nimpl Summary «on→for» Post {}"],
  "no `fn`": [/`fn`/, "pub «→fn »largest(x: u8) -> u8 { x }\nfn main() { largest(1); }"],
  "a capital in a keyword": [/lower case/, "«Use→use» std::fmt;\nfn f() -> fmt::Result { Ok(()) }"],
  "a macro with no `!`": [/exclamation mark/, 'fn f(x: u8) { println«→!»("{}", x); }'],
  "a colon for `!`": [/`!`/, 'fn f() { println«:→!»("hi"); }'],
  "no `;` after a struct literal": [
    /`;`/,
    "struct P { x: u8 }\nfn f() {\n  let p = P {\n    x: 1,\n  }«→;»\n  p.x;\n}",
  ],
  "the wrong case in an impl": [/`Deref`/, `use std::ops::Deref;\nimpl «DeRef→Deref» ${DEREF}`],
  "the wrong case in an import too": [/`Deref`/, `use std::ops::«DeRef→Deref»;\nimpl «DeRef→Deref» ${DEREF}`],
  "a parameter with no name": [/no name/, "struct Node;\ntrait Graph { fn edge(&self, «→_: »&Node); }"],
  "a trait object with no `dyn`": [/is a trait/, "trait S { fn s(&self); }\nfn f(x: &«→dyn »S) { x.s() }"],
  "a swallowed `<T>`": [/must be declared/, "fn first«→<T>»(list: &[T]) -> &T {\n  let x: &T = &list[0];\n  x\n}"],
};

describe("a slip from learners' notes gets one error, and a preferred fix:", () => {
  for (const [name, [cause, program]] of Object.entries(SLIPS)) {
    it(name, () => {
      const [wrong, right] = ["$1", "$2"].map((side) => program.replace(/«(.*?)→(.*?)»/g, side));
      const workspace = workspaceWith(wrong);
      const [error, ...others] = workspace.diagnostics(URI);
      assert.deepEqual(others, []);
      assert.match(error.message, cause);
      assert.equal(new EditedText(wrong).apply(workspace.fixAll(URI).edits).text, right);
      assert.deepEqual(codesIn(right), []);
    });
  }
});
