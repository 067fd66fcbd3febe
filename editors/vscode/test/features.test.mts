import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { after, afterEach, before, test } from "node:test";
import { Workbench } from "./workbench.mts";

const code = new Workbench();
let settingsAtStart: string;

before(async () => {
  // A workspace must not be able to choose the program: if it could, no test here would pass.
  const settings = JSON.stringify({ "gaplsp.server.path": "/bin/false" });
  await code.start({
    files: {
      ".vscode/settings.json": settings,
      "cargo.js": "// the weight of it\nfunction weighCargo(weighing) {\n  return weighing;\n}\n",
      "limits.json": '{\n  "weight": 1\n}\n',
      "scale.sh": "weighCargoAgain() {\n  true\n}\n",
    },
  });
  settingsAtStart = fs.readFileSync(code.userSettings, "utf8");
});
afterEach(() => code.closeAll());
after(() => code.stop());

const lastLine = () => code.lastLine();
const ghostText = () => code.ghostText();
const outline = () => code.texts(".outline-tree .monaco-list-row .label-name");

async function showOutline(): Promise<void> {
  await code.command("Explorer: Focus on Outline View");
}

test("lists gaplsp's words in its order and once each, accepts the first, and hovers", async () => {
  await code.open("notes.txt");
  await code.askForList("we load the sh", "ship");

  const cwd = `${code.folder}/copy`;
  fs.cpSync(code.project, cwd, { recursive: true });
  fs.appendFileSync(`${cwd}/notes.txt`, "we load the sh");
  const ours = execFileSync("gaplsp", ["complete", "notes.txt:6:15"], { cwd, encoding: "utf8" }).split("\n").slice(0, 4);
  assert.deepEqual(ours.toSorted(), ["shawl", "shed", "shelf", "ship"]);
  await code.expect(async () => (await code.suggestions()).filter((word) => ours.includes(word)), ours);

  await code.press("Tab");
  await code.expect(lastLine, "we load the ship");
  await code.expectHover(/ship.*4/s);
});

test("serves an untitled document", async () => {
  await code.command("File: New Untitled Text File");
  await code.page.locator('.monaco-editor.focused[data-uri^="untitled:"]').waitFor();
  await code.type("é🙂 zeppelin \n");
  await code.askForList("🙂 zep", "zeppelin");
  await code.press("Tab");
  await code.expect(lastLine, "🙂 zeppelin");
});

test("shows ghost text and accepts it", async () => {
  await code.open("hosts.txt");
  await code.askForList("allow backup fr", "from");
  await code.expect(ghostText, "om office through gateway");
  // Colouring it would block the window at the end of a large file.
  assert.deepEqual(await code.texts(".view-line .syntax-highlighted"), []);
  await code.press("Tab"); // the list's word
  await code.expect(lastLine, "allow backup from");
  await code.expect(ghostText, " office through gateway");
  await code.press("Tab");
  await code.expect(lastLine, "allow backup from office through gateway");
});

test("completes a path", async () => {
  await code.open("notes.txt");
  const acceptFolder = async () => {
    await code.typeForList("see ./ass", "assets");
    await code.press("Tab");
  };
  // On a busy machine, the first list of a folder can come before its names.
  await code.retry(acceptFolder, () => code.suggestions(), ["café menu.txt"]);
  await code.press("Tab");
  await code.expect(lastLine, "see ./assets/café menu.txt");
});

test("expands a snippet", async () => {
  await code.open("notes.txt");
  await code.typeForList("signo", "signoff");
  await code.press("Tab");
  await code.expect(lastLine, "costs $5");
  await code.type("me");
  await code.expect(async () => (await code.lines()).slice(-2), ["Regards, me", "costs $5"]);
});

test("finds a definition and its references in other files", async () => {
  await code.retry(
    async () => {
      await code.open("deploy.sh");
      await code.goTo(8, 4);
      await code.press("F12");
    },
    () => code.place(),
    "library.sh:4",
  );
  await code.command("Peek References");
  await code.expect(() => code.texts(".ref-tree .reference-file .label-name"), ["deploy.sh", "library.sh"]);
  await code.press("Escape");
});

test("renames and outlines", async () => {
  await code.open("deploy.sh");
  await code.goTo(5, 2);
  await code.rename("destination");
  await code.expect(
    async () => (await code.lines()).filter((line) => line.includes("destination")),
    ["destination=/srv/app", '  upload_bundle "$destination"'],
  );
  await showOutline();
  await code.expect(outline, ["destination", "publish"]);
});

test("yields to VS Code's CSS extension", async () => {
  await code.open("site.css");
  await code.goTo(6, 4);
  await code.expectHover(/^Sets the color of an element's text(?!.*byte)/s);

  await code.goTo(6, 18);
  await code.press("F12");
  await code.expect(() => code.place(), "site.css:3");
  await code.command("Peek References");
  await code.expect(() => code.texts(".ref-tree .referenceMatch"), ["--accent: teal;", "color: var(--accent);"]); // not the comment

  await code.typeForList("a { colo", "color");
  assert.ok(!(await code.suggestions()).includes("colourful"));

  await code.press("Escape", "Shift+Home", "Delete");
  await showOutline();
  await code.expect(outline, [":root", ".card"]);
});

test("keeps silent where the JavaScript extension does, unless asked", async () => {
  await code.open("cargo.js");
  await code.typeForList("weighC", "weighCargo");
  await code.expectAfterPause(() => code.typeOnLastLine("const wei"), () => code.suggestions(), []);
  // A busy extension may hear of the key and of Ctrl+Space together, and take the list for unasked.
  await code.retry(() => code.press("Escape", "Control+Space"), () => code.suggestions(), /weighCargo/);

  await code.goTo(2, 12);
  await code.expectHover(/^function weighCargo/);
  for (const [line, column] of [[1, 10], [3, 5]] as const) {
    await code.goTo(line, column);
    await code.expectAfterPause(() => code.showHover(), () => code.hover(), []);
  }
});

test("lists a workspace symbol once", async () => {
  await code.open("cargo.js");
  const search = async () => {
    await code.press("Escape", "F1");
    await code.page.locator(".quick-input-box input").fill("#weighCargo");
  };
  const found = async () => (await code.texts(".quick-input-list .label-name")).map((label) => label.trim()).toSorted();
  await code.retry(search, found, ["weighCargo()", "weighCargoAgain"]);
  await code.press("Escape");
});

test("has no hover for a key of JSON", async () => {
  await code.open("limits.json");
  await code.goTo(2, 6);
  await code.expectAfterPause(() => code.showHover(), () => code.hover(), []);
});

test("writes no setting, and shows no message", async () => {
  assert.equal(fs.readFileSync(code.userSettings, "utf8"), settingsAtStart);
  await code.command("Notifications: Show Notifications");
  await code.page.locator(".notifications-center.visible").waitFor();
  assert.deepEqual((await code.notifications()).filter((message) => message.includes("gaplsp")), []);
});

test("applies a change in the settings editor without a restart", async () => {
  const servers = code.servers();
  assert.equal(servers.size, 1);
  await code.command("Preferences: Open Settings (UI)");
  await code.page.locator(".settings-editor .suggest-input-container .monaco-editor.focused").waitFor();
  await code.type("@id:gaplsp.completion.maxItems");
  await code.expect(() => code.texts(".settings-editor .setting-item-label"), ["Max Items"]);
  await code.page.locator(".setting-item-control input").fill("2");
  await code.expect(() => fs.readFileSync(code.userSettings, "utf8"), /"gaplsp.completion.maxItems": ?2/);
  await code.command("View: Close Editor");

  await code.open("notes.txt");
  await code.retry(() => code.askForList("we load the sh", "ship"), async () => (await code.suggestions()).length, 2);
  assert.deepEqual(code.servers(), servers);
});
