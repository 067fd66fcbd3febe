// Renames and repeated edits: the features that change text away from the cursor.
import assert from "node:assert/strict";
import { after, afterEach, before, test } from "node:test";
import { Workbench } from "./workbench.mts";

const code = new Workbench();

const cell = (source: string) => ({ cell_type: "code", metadata: {}, outputs: [], execution_count: null, source: [source] });
const notebook = {
  cells: [cell("grand_total = 1"), cell("print(grand_total)")],
  metadata: { language_info: { name: "python" } },
  nbformat: 4,
  nbformat_minor: 2,
};
const calls = "log(first)\nlog(second)\nlog(third)\nlog(fourth)\n";

before(() =>
  code.start({
    // VS Code then counts "é" as two characters, and nothing on disk tells the server so.
    user: { "[lua]": { "files.encoding": "windows1252" } },
    files: {
      "scale.lua": "function weigh_crate(crate)\n  return 1\nend\n",
      "dock.lua": 'print("café é", weigh_crate(1))\n',
      "sums.ipynb": JSON.stringify(notebook),
      "calls.py": calls,
      "waits.py": `await log(a)\nawait log(b)\n${"\n".repeat(100)}await log(c)\n`,
      "others.py": calls.replaceAll("log", "note"),
    },
  }),
);
afterEach(() => code.closeAll());
after(() => code.stop());

async function answerDialog(question: RegExp, button: string): Promise<void> {
  await code.page.locator(".monaco-dialog-box").filter({ hasText: question }).getByRole("button", { name: button }).click();
}

test("renames across files after one question", async () => {
  await code.expect(() => code.status(), /has indexed/);
  await code.open("library.sh");
  await code.goTo(4, 3);
  await code.rename("unwanted");
  await answerDialog(/2 files/, "Cancel");

  await code.open("library.sh");
  await code.goTo(4, 3);
  await code.rename("send_bundle");
  await answerDialog(/deploy\.sh/, "Rename");
  await code.expect(() => code.saved("deploy.sh"), /^ {2}send_bundle "\$target_folder"$/m);
  await code.expect(() => code.saved("library.sh"), /^send_bundle\(\) \{$/m);
});

test("renames in a closed file that VS Code decodes otherwise than the server", async () => {
  await code.open("scale.lua");
  await code.goTo(1, 12);
  await code.rename("weigh");
  await answerDialog(/dock\.lua/, "Rename");
  await code.expect(() => code.saved("dock.lua"), 'print("café é", weigh(1))\n');
});

test("renames in all the cells of a notebook", async () => {
  const cells = () => code.texts(".cell-editor-container .view-line");
  await code.page.getByRole("treeitem", { name: "sums.ipynb" }).dblclick();
  await code.expect(cells, ["grand_total = 1", "print(grand_total)"]);
  await code.page.locator(".cell-editor-container .view-line").getByText("grand_total").first().click({ position: { x: 20, y: 5 } });
  await code.rename("amount");
  await answerDialog(/sums\.ipynb/, "Rename");
  await code.expect(cells, ["amount = 1", "print(amount)"]);
});

/** Changes the word at the start of the first two lines, key by key. */
async function changeTwice(name: string, word: string): Promise<void> {
  await code.open(name);
  for (const toLine of [[], ["ArrowDown"]]) {
    await code.press("Control+Home", ...toLine, "Control+Delete");
    await code.type(word);
  }
}

test("offers the next edit, goes there, and applies it", async () => {
  await changeTwice("calls.py", "info");
  await code.expect(() => code.hint(), ["info", "Alt+Enter goes here (1 of 2)"]);
  await code.press("Alt+Enter");
  await code.expect(() => code.hint(), ["info", "Alt+Enter applies (1 of 2)"]);
  assert.equal((await code.lines())[2], "log(third)");
  await code.press("Alt+Enter");
  await code.expect(() => code.lines(), ["info(first)", "info(second)", "info(third)", "log(fourth)", ""]);
  await code.expect(() => code.hint(), ["info", "Alt+Enter goes here"]);
});

test("says so when the next edit, out of sight, is a deletion", async () => {
  await code.open("waits.py");
  const deleteWord = Array<string>("await ".length).fill("Delete");
  await code.press("Control+Home", ...deleteWord, "ArrowDown", ...deleteWord);
  await code.expect(() => code.hint(), ["Alt+Enter goes to line 103: delete “await ”"]);
});

test("keeps a dismissed edit away", async () => {
  await changeTwice("others.py", "warn");
  await code.expect(() => code.hint(), /^warn,/);
  await code.retry(() => code.press("Escape"), () => code.hint(), []);
  await code.press("Control+End", "Enter");
  await code.pause();
  await code.pause();
  assert.deepEqual(await code.hint(), []);
});
