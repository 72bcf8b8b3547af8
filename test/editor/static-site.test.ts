import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import type { Browser } from "playwright-core";
import sirv from "sirv";
import { folderWith } from "../cli/command";
import { MISSING_IMPL } from "../cli/programs";
import { launchChromium, newTab, PROJECT, type Editor } from "./playground";

function exportTo(folder: string) {
  const args = ["--import", "tsx", "playground/export.ts", folder];
  return spawnSync(process.execPath, args, { cwd: PROJECT, encoding: "utf8" });
}

describe("the exported playground, under a sub-path", () => {
  const strayRequests: string[] = [];
  let server: http.Server;
  let browser: Browser;
  let editor: Editor;

  before(async () => {
    const root = folderWith({});
    const { status, stderr } = exportTo(path.join(root, "course/week 3"));
    assert.equal(status, 0, stderr);
    server = http.createServer(sirv(root, { dev: true }));
    await once(server.listen(0, "127.0.0.1"), "listening");
    const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/course/week%203/`;
    browser = await launchChromium();
    editor = await newTab(browser);
    editor.page.context().on("request", (request) => {
      if (/^http/.test(request.url()) && !request.url().startsWith(address)) strayRequests.push(request.url());
    });
    await editor.page.goto(address);
  });
  after(async () => {
    await browser?.close();
    server?.close();
  });
  afterEach(async function () {
    if (this.currentTest?.isFailed()) await editor.screenshot(`failed ${this.currentTest.title}`);
  });

  it("checks the tour", async () => {
    await editor.waitForErrors(2);
    await editor.goTo("Shelf>::Ho");
    await editor.hover("Vec<u8>");
  });

  it("lets a learner download their file", async () => {
    await editor.page.keyboard.press("ControlOrMeta+End");
    await editor.page.keyboard.insertText("// My note.");
    await editor.line("My note.").waitFor();
    await editor.waitUntilSaved("My note.");
    await editor.inExplorer("tour.trait").click({ button: "right" });
    await editor.page.locator(".monaco-menu .action-item", { hasText: "Download" }).hover();
    const [download] = await Promise.all([editor.page.waitForEvent("download"), editor.page.keyboard.press("Enter")]);
    assert.equal(download.suggestedFilename(), "tour.trait");
    assert.match(fs.readFileSync(await download.path(), "utf8"), /tour of Traitwise[^]*My note\.$/);
  });

  it("checks an untitled buffer, in a server that was restarted", async () => {
    await editor.runCommand("Traitwise: Restart Server");
    await editor.runCommand("File: New Untitled Text File");
    await editor.tab("Untitled-1").waitFor();
    await editor.runCommand("Change Language Mode");
    await editor.page.getByPlaceholder("Select Language Mode").fill("traitwise");
    await editor.pick("Traitwise");
    await editor.page.keyboard.insertText(MISSING_IMPL);
    await editor.waitForErrors(3);
  });

  it("shows the walkthrough, with its pictures", async () => {
    await editor.runCommand("Welcome: Open Walkthrough...");
    await editor.pick("Get started with Traitwise");
    await editor.page.waitForFunction(`document.querySelector(".getting-started-media img")?.naturalWidth > 0`);
    await editor.screenshot("walkthrough");
  });

  it("has asked for nothing outside its own folder", () => {
    assert.deepEqual(strayRequests, []);
  });

  it("is not written over a folder with other files", () => {
    const folder = folderWith({ "index.html": "mine" });
    const { status, stderr } = exportTo(folder);
    assert.deepEqual([status, fs.readdirSync(folder)], [1, ["index.html"]]);
    assert.match(stderr, /holds other files/);
  });
});
