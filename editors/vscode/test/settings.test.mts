import assert from "node:assert/strict";
import fs from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { Workbench } from "./workbench.mts";

const code = new Workbench();
// Each file has its own: what is left typed in one would be a finished word in the other, and close the list.
const prefixOf = (name: string) => (name.endsWith(".py") ? "crate_" : "barrel_");
const files = Object.fromEntries(["crates.py", "crates.rb"].map((name) => [name, `${prefixOf(name)}count = 1\n`.repeat(2)]));

before(() => code.start({ files }));
afterEach(() => code.closeAll());
after(() => code.stop());

async function expectList(name: string): Promise<void> {
  await code.open(name);
  await code.typeForList(prefixOf(name), `${prefixOf(name)}count`);
}

async function expectNoList(name: string): Promise<void> {
  await code.open(name);
  await code.expectAfterPause(() => code.typeOnLastLine(prefixOf(name)), () => code.suggestions(), []);
}

async function choose(title: string): Promise<void> {
  await code.press("Escape");
  await code.statusItem().click();
  await code.page.locator(".quick-input-list .label-name").getByText(title, { exact: true }).click();
}

test("follows a language's own settings, and their removal", async () => {
  await expectList("crates.py");
  code.setWorkspaceSettings({ "[python]": { "gaplsp.completion.enabled": false } });
  await expectNoList("crates.py");
  await expectList("crates.rb");

  code.setWorkspaceSettings({ "gaplsp.completion.enabled": false, "[lua][python]": { "gaplsp.completion.enabled": true } });
  await expectNoList("crates.rb");
  await expectList("crates.py");

  code.setWorkspaceSettings({});
  await expectList("crates.rb");
});

test("pauses for one language from the status bar", async () => {
  await expectList("crates.py");
  await code.expect(() => code.status(), /has indexed \d+ files/);
  await choose("Pause for python");
  await code.expect(() => code.status(), /paused for python/);
  await expectNoList("crates.py");
  await expectList("crates.rb");
  await code.expect(() => code.status(), /has indexed/);

  await code.open("crates.py");
  await code.expect(() => code.status(), /paused for python/);
  await choose("Resume for python");
  await expectList("crates.py");
});

test("stops the server while paused everywhere, and leaves no setting behind", async () => {
  await choose("Pause Everywhere");
  await code.expect(() => code.servers().size, 0);
  await code.expect(() => code.status(), /is paused\./);
  await choose("Resume Everywhere");
  await expectList("crates.rb");
  assert.doesNotMatch(fs.readFileSync(code.userSettings, "utf8"), /gaplsp/);
});

test("says in the status bar that a limit cut the index short", async () => {
  code.setWorkspaceSettings({ "gaplsp.workspace.maxFiles": 2 });
  await code.expect(() => code.status(), /reached a limit/);
  code.setWorkspaceSettings({});
  await code.expect(() => code.status(), /has indexed/);
});
