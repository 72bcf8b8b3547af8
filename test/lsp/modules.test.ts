import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { FileChangeType, type RegistrationParams } from "vscode-languageserver";
import { MODULE, ROOT, ROOT_IMPL } from "../cli/programs";
import { Client } from "./client";

describe("module files over LSP", () => {
  afterEach(Client.stopAll);

  it("come from an open buffer first, and from the disk once that is closed", async () => {
    const client = await Client.start({ "player.trait": MODULE });
    await client.open("root.trait", ROOT);
    assert.deepEqual(await client.codes("player.trait"), ["E0277"]);
    await client.open("player.trait", "");
    assert.deepEqual(await client.codes("player.trait"), []);
    await client.close("player.trait");
    assert.deepEqual(await client.codes("player.trait"), ["E0277"]);
  });

  it("come from the client where the URI is no file", async () => {
    const client = await Client.start();
    client.virtualFiles.set("memory:/src/player.trait", MODULE);
    await client.open("memory:/src/root.trait", ROOT);
    assert.deepEqual(await client.codes("memory:/src/root.trait"), []);
    assert.deepEqual(await client.codes("memory:/src/player.trait"), ["E0277"]);
  });

  it("are missing where the client fails to read them", async () => {
    const client = await Client.start();
    client.connection.onRequest("traitwise/readFile", () => Promise.reject(new Error("no access")));
    await client.open("memory:/root.trait", ROOT);
    assert.deepEqual(await client.codes("memory:/root.trait"), ["E0583"]);
  });

  it("are watched", async () => {
    const client = await Client.start();
    const { registrations } = await client.received<RegistrationParams>("client/registerCapability");
    assert.equal(registrations[0].method, "workspace/didChangeWatchedFiles");
    const announce = (type: FileChangeType) =>
      client.connection.sendNotification(registrations[0].method, {
        changes: [{ uri: client.uri("player.trait"), type }],
      });

    await client.open("root.trait", ROOT);
    assert.deepEqual(await client.codes("root.trait"), ["E0583"]);
    fs.writeFileSync(path.join(client.folder, "player.trait"), "");
    await announce(FileChangeType.Created);
    assert.deepEqual(await client.codes("root.trait"), []);
    fs.rmSync(path.join(client.folder, "player.trait"));
    await announce(FileChangeType.Deleted);
    assert.deepEqual(await client.codes("root.trait"), ["E0583"]);
  });

  it("find their crate when opened alone, through each level of folders", async () => {
    const root = ROOT.replace("player", "band") + ROOT_IMPL;
    const client = await Client.start({ "lib.trait": root, "band.trait": "mod player;" });
    await client.open("band/player/mod.trait", MODULE);
    assert.deepEqual(await client.codes("band/player/mod.trait"), []);
  });

  it("stay in their crate when its root is closed, and are forgotten with the last open file", async () => {
    const client = await Client.start({ "root.trait": ROOT, "player.trait": MODULE });
    await client.open("root.trait", ROOT);
    await client.open("player.trait", MODULE);
    assert.deepEqual(await client.codes("player.trait"), ["E0277"]);
    await client.close("root.trait");
    assert.deepEqual(await client.codes("player.trait"), ["E0277"]);
    await client.close("player.trait");
    assert.deepEqual(await client.codes("player.trait"), []);
  });
});
