// Runs the set-up that docs/editors.md gives, in a headless Neovim.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { COMMAND, folderWith } from "../cli/command";
import { MISSING_IMPL, PROJECTION } from "../cli/programs";

describe("Neovim with Traitwise", () => {
  it("shows an error and a hover, applies a fix, and jumps into std", () => {
    const page = fs.readFileSync(path.join(__dirname, "../../docs/editors.md"), "utf8");
    const folder = folderWith({
      "init.lua": /```lua\n([^]*?)```/.exec(page)![1],
      "a.trait": PROJECTION + MISSING_IMPL,
    });
    fs.symlinkSync(COMMAND, path.join(folder, "traitwise"));
    const homes = ["CONFIG", "DATA", "STATE", "CACHE"].map((kind) => [`XDG_${kind}_HOME`, path.join(folder, kind)]);
    const env = { ...process.env, ...Object.fromEntries(homes), PATH: folder + path.delimiter + process.env.PATH };
    const args = ["--headless", "-n", "-u", "init.lua", "a.trait", "-S", path.join(__dirname, "neovim.lua")];
    const { error, stdout, stderr } = spawnSync("nvim", args, { cwd: folder, env, encoding: "utf8", timeout: 170_000 });
    assert.equal(error, undefined, `This test needs Neovim on PATH. ${error} ${stderr}`);

    const seen = JSON.parse(stdout);
    assert.equal(seen.failure, undefined, `${seen.failure} ${stderr}`);
    assert.equal(seen.code, "E0277");
    assert.match(seen.hover, /<Crate<u8> as Shelf>::Holds = Vec<u8>/);
    assert.match(seen.fixed, /impl Audible for Bell/);
    assert.match(seen.declaration, /struct Vec</);
  });
});
