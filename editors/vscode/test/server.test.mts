import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { fromRunner, Workbench } from "./workbench.mts";

const code = new Workbench();
const binary = path.join(code.folder, "gaplsp");

before(() => code.start({ machine: { "gaplsp.server.path": binary }, user: { "editor.wordBasedSuggestions": "allDocuments" } }));
after(() => code.stop());

/** Waits for one server that is not the given one, and for it to complete a word. */
async function newServer(old?: number): Promise<number> {
  await code.expect(() => [...code.servers().keys()].map((pid) => pid !== old), [true]);
  await code.open("notes.txt");
  await code.retry(() => code.typeOnLastLine("see ./assets/"), () => code.suggestions(), ["café menu.txt"]);
  return [...code.servers().keys()][0] ?? NaN;
}

test("asks before it turns off word suggestions that the user chose", async () => {
  await code.answer(/listed twice/, "Turn Them Off");
  await code.expect(() => fs.readFileSync(code.userSettings, "utf8"), /"editor.wordBasedSuggestions": ?"off"/);
});

test("says what to do about a binary that is missing, or fails at once", async () => {
  const advice = /could not start .*gaplsp\. Correct gaplsp\.server\.path/;
  await code.expectNotification(advice);
  await code.expect(() => code.status(), advice);
  fs.writeFileSync(binary, "#!/bin/sh\necho 'wrong kind of machine' >&2\nexit 1\n", { mode: 0o755 });
  await code.answer(advice, "Restart");
  await code.answer(advice, "Show Log");
  await code.expect(() => code.outputLog(), /wrong kind of machine/);
  await code.expect(() => code.texts(".panel .view-line"), /\[(info|error)\]/);
});

test("restarts on command and after a crash, and stops after three", async () => {
  fs.rmSync(binary);
  fs.symlinkSync(path.join(fromRunner("GAPLSP_TEST_BIN"), "gaplsp"), binary);
  await code.command("gaplsp: Restart Server");
  let server = await newServer();
  await code.command("gaplsp: Restart Server");
  const hasStopped = async () => (await code.status())?.includes("keeps crashing");
  // Only crashes within three minutes count, so a very busy machine may need more than three.
  let crashes = 0;
  for (; !(await hasStopped()); crashes++) {
    assert.ok(crashes < 8, "it is restarted for ever");
    server = await newServer(server);
    process.kill(server, "SIGKILL");
    await code.expect(async () => [...code.servers().keys()].some((pid) => pid !== server) || (await hasStopped()), true);
  }
  assert.ok(crashes >= 3);
  await code.answer(/keeps crashing/, "Restart");
  await newServer(server);
});
