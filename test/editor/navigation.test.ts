import { Playground, type Editor } from "./playground";

describe("navigating in VS Code", () => {
  const playground = new Playground();
  let editor: Editor;

  before(async () => {
    await playground.start();
    editor = await playground.newTab();
    await editor.page.goto(playground.address);
    await editor.waitForErrors(2);
  });
  after(() => playground.stop());

  it("lists a trait's impls from its code lens", async () => {
    await editor.goTo("trait Sou");
    await editor.page
      .locator(".codelens-decoration a", { hasText: /2\simpls/ })
      .first()
      .click();
    await editor.page.locator(".peekview-widget .monaco-list-row", { hasText: "Source<String>" }).waitFor();
    await editor.screenshot("impl-lens");
  });
});
