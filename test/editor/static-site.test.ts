import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import http from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import zlib from "node:zlib";
import type { Browser } from "playwright-core";
import sirv from "sirv";
import { folderWith } from "../cli/command";
import { MISSING_IMPL } from "../cli/programs";
import { COURSE } from "../course/small-course";
import { launchChromium, newTab, PROJECT, type Editor } from "./playground";

function exportTo(folder: string, ...options: string[]) {
  const args = ["--import", "tsx", "playground/export.ts", folder, ...options];
  return spawnSync(process.execPath, args, { cwd: PROJECT, encoding: "utf8" });
}

describe("the exported playground, under a sub-path", () => {
  const strayRequests: string[] = [];
  let server: http.Server;
  let browser: Browser;
  let editor: Editor;
  let root: string;
  const site = (file = "") => path.join(root, "course/week 3", file);
  const shippedLessons = () => fs.readFileSync(site("extensions/traitwise/dist/lessons.json"), "utf8");

  before(async () => {
    root = folderWith(Object.fromEntries(Object.entries(COURSE).map(([name, text]) => [`source/${name}`, text])));
    const { status, stderr } = exportTo(site(), "--course", path.join(root, "source/course"));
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
    await editor.page.locator(".monaco-menu .action-item", { hasText: "Download..." }).hover();
    const [download] = await Promise.all([editor.page.waitForEvent("download"), editor.page.keyboard.press("Enter")]);
    assert.equal(download.suggestedFilename(), "tour.trait");
    assert.match(fs.readFileSync(await download.path(), "utf8"), /tour of Traitwise[^]*My note\.$/);
  });

  it("checks an untitled buffer, in a server that was restarted", async () => {
    await editor.runCommand("Traitwise: Restart Server");
    await editor.runCommand("File: New Untitled Text File");
    await editor.tab("Untitled-1").waitFor();
    await editor.page.keyboard.insertText(MISSING_IMPL);
    await editor.waitForErrors(3);
  });

  it("shows the walkthrough, with its pictures", async () => {
    await editor.runCommand("Welcome: Open Walkthrough...");
    await editor.pick("Get started with Traitwise");
    await editor.page.waitForFunction(`document.querySelector(".getting-started-media img")?.naturalWidth > 0`);
    await editor.screenshot("walkthrough");
  });

  it("has the teacher's lessons, without their solutions, and compressed copies", async () => {
    assert.doesNotMatch(shippedLessons(), /the secret/);
    const worker = site("extensions/traitwise/dist/server-worker.js");
    assert.ok(zlib.gunzipSync(fs.readFileSync(`${worker}.gz`)).equals(fs.readFileSync(worker)));
    assert.ok(fs.existsSync(site("vscode/out/vs/workbench/workbench.web.main.js.br")));
    // The walkthrough takes the focus when it has loaded, which would close a picker.
    await editor.page.evaluate(`location.hash = "lesson=2-double"`);
    await editor.line("// Doubling").waitFor();
    await editor.goTo("{ true");
    await editor.page.keyboard.insertText(" as u32");
    await editor.waitUntilSaved("true as u32");
    await editor.runCommand("Traitwise: Show Solution");
    await editor.notification("no solution").waitFor();
  });

  it("brings a new lesson to a returning student, and keeps their work", async () => {
    fs.writeFileSync(path.join(root, "source/course/11-more.trait"), "// One more\nfn main() {}\n");
    assert.equal(exportTo(site(), "--course", path.join(root, "source/course"), "--solutions").status, 0);
    assert.match(shippedLessons(), /the secret/);
    await editor.page.reload();
    await editor.inExplorer("11-more.trait").waitFor();
    // VS Code stores which editors are open only now and then, so this one may not come back by itself.
    await editor.inExplorer("2-double.trait").click();
    await editor.line("true as u32").waitFor();
  });

  it("refuses a faulty course before it writes anything", () => {
    const folder = folderWith({});
    const { status, stderr } = exportTo(folder, "--course", folderWith({}));
    assert.deepEqual([status, fs.readdirSync(folder)], [1, []]);
    assert.match(stderr, /^traitwise: the course .* has no lesson/);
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
