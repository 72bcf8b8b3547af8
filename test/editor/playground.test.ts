import assert from "node:assert/strict";
import { MODULE, ROOT } from "../cli/programs";
import { Playground, type Editor } from "./playground";

/** The editor draws spaces as non-breaking ones. */
const plain = (text: string) => text.replace(/\s+/g, " ");

describe("VS Code with Traitwise", () => {
  const playground = new Playground();
  let editor: Editor;

  before(() => playground.start());
  after(() => playground.stop());
  afterEach(async function () {
    if (this.currentTest?.isFailed()) await editor.screenshot(`failed ${this.currentTest.title}`);
  });

  describe("on a first visit", () => {
    const outsideRequests: string[] = [];

    before(async () => {
      editor = await playground.newTab();
      editor.page.on("request", (request) => {
        if (/^http/.test(request.url()) && !request.url().startsWith(playground.address))
          outsideRequests.push(request.url());
      });
      await editor.page.goto(playground.address);
    });
    after(() => editor.page.close());

    it("opens the tour, with its two errors", async () => {
      await editor.tab("tour.trait").waitFor();
      await editor.waitForErrors(2);
      await editor.screenshot("tour");
    });

    it("shows the type of a projection, and the steps to it", async () => {
      await editor.goTo("Shelf>::Ho");
      const text = plain(await (await editor.hover("Vec<u8>")).innerText());
      assert.match(text, /<Crate<u8> as Shelf>::Holds = Vec<u8>/);
      assert.match(text, /impl<T> Shelf for Crate<T>/);
      await editor.screenshot("hover");
    });

    it("explains an ambiguous call", async () => {
      await editor.goTo("tap.pu");
      const text = plain(await (await editor.hover("E0283")).innerText());
      assert.match(text, /Source<i32>/);
      assert.match(text, /Source<String>/);
      assert.match(text, /tour\.trait\(\d+, 1\): impl Source<i32> for Tap/);
      await editor.screenshot("ambiguity");
    });

    it("settles the call with a fix", async () => {
      await editor.goTo("tap.pu");
      await editor.applyFix(/Option<String>/);
      await editor.line("let sip: Option<String>").waitFor();
      await editor.waitForErrors(1);
    });

    it("writes a missing impl", async () => {
      await editor.goTo("play(Be");
      await editor.applyFix(/Audible/);
      await editor.waitForErrors(0);
      await editor.goTo("impl Audible for Bell");
      await editor.line("todo!()").waitFor();
      await editor.screenshot("fixed");
    });

    it("keeps the edits over a reload", async () => {
      await editor.waitUntilSaved("impl Audible for Bell");
      await editor.page.reload();
      await editor.tab("tour.trait").waitFor();
      await editor.goTo("impl Audible for Bell");
      await editor.line("todo!()").waitFor();
    });

    it("follows a hover's link into std, which is read-only", async () => {
      await editor.page.keyboard.press("ControlOrMeta+End");
      await editor.page.keyboard.insertText("type Text = <String as std::ops::Deref>::Target;");
      await editor.goTo("Deref>::Tar");
      const hover = await editor.hover("= str");
      await hover.locator("a[data-href*='traitwise-std']").first().click();
      await editor.tab("string.trait").waitFor();
      await editor.line("Deref for String").waitFor();
      await editor.page.keyboard.type("x");
      await editor.page.locator(".monaco-editor-overlaymessage", { hasText: "read-only" }).waitFor();
      await editor.screenshot("std");
    });

    it("has asked no other host for anything", () => {
      assert.deepEqual(outsideRequests, []);
    });
  });

  describe("with work stored in version 1 of the format", () => {
    const files = { "tour.trait": "// My own tour.\n", "band/main.trait": ROOT, "band/player.trait": MODULE };
    const inExplorer = (name: string) => editor.inExplorer(name);

    before(async () => {
      editor = await playground.newTab();
      await editor.page.goto(`${playground.address}configure.js`);
      // Written out, and not through the playground's code, so that a change of format cannot pass unseen.
      await editor.page.evaluate(`new Promise((resolve) => {
        const opening = indexedDB.open("traitwise-playground", 1);
        opening.onupgradeneeded = () => {
          const entries = opening.result.createObjectStore("entries", { keyPath: "path" });
          for (const path of ["/playground", "/playground/band"]) entries.put({ path, modified: 1 });
          for (const [name, text] of Object.entries(${JSON.stringify(files)})) {
            entries.put({ path: "/playground/" + name, modified: 1, content: new TextEncoder().encode(text) });
          }
        };
        opening.onsuccess = () => resolve(opening.result.close());
      })`);
      await editor.page.goto(playground.address);
    });
    after(() => editor.page.close());

    it("opens it", async () => {
      await editor.line("My own tour.").waitFor();
      await inExplorer("lessons").waitFor();
    });

    it("checks a module against its crate's root, which is not open", async () => {
      await inExplorer("band").click();
      await inExplorer("player.trait").dblclick();
      await editor.tab("player.trait").waitFor();
      await editor.waitForErrors(1);
      await editor.goTo("crate::Be");
      assert.match(await (await editor.hover("E0277")).innerText(), /Audible/);
    });

    it("renames a folder with its files", async () => {
      await inExplorer("band").click();
      await editor.page.keyboard.press("F2");
      await editor.page.locator(".explorer-folders-view input").fill("choir");
      await editor.page.keyboard.press("Enter");
      await editor.page.locator(".breadcrumbs-control", { hasText: "choir" }).waitFor();
      await editor.page.reload();
      await inExplorer("choir").click();
      // The click has closed the folder if VS Code remembered it as open.
      await editor.page.keyboard.press("ArrowRight");
      await inExplorer("player.trait").click();
      await editor.line("play(crate::Bell)").waitFor();
      assert.equal(await inExplorer("band").count(), 0);
    });

    it("brings a deleted tour back, fresh, on the next visit", async () => {
      await inExplorer("tour.trait").click();
      await editor.page.keyboard.press("Delete");
      await editor.page.locator(".monaco-dialog-box .monaco-button", { hasText: "Delete" }).click();
      await inExplorer("tour.trait").waitFor({ state: "detached" });
      await editor.page.reload();
      await inExplorer("tour.trait").click();
      await editor.line("tour of Traitwise").waitFor();
    });
  });
});
