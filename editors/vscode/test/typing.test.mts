// With gaplsp installed, the same keys give the same text until the user accepts something.
import { after, afterEach, before, test } from "node:test";
import { Workbench } from "./workbench.mts";

const code = new Workbench();

/** Words that continue those at the ends of the lines below. */
const bait = `import ossaudiodev
NoneType = NotImplementedError or OSError
true_value = false_value = null_value = TagResource
done_count = file_name = then_what = passed = results = items_left = home_folder
lots = lost = today_only = parsers = theirs = ithaca = mentioned
`;

const texts = {
  "job.py": `import os
import sys
x = None
def run(items):
    result = items
    for item in items:
        pass
    return result
`,
  "job.sh": `set -e
cd home
for file in *; do
echo $file
done
if true; then
enabled=true
fi
`,
  "job.json": `{
"on": true,
"off": false,
"list": [1, 2],
"next": null
}
`,
  "letter.txt": `Hi Ann,
thanks a lot
I read it today
and so did the
rest of the men
`,
  COMMIT_EDITMSG: `Fix the parser

It lost the last item
of a file
`,
};

before(() =>
  code.start({
    // Only so that the texts above are the keys as well.
    user: { "editor.autoIndent": "none", "editor.autoClosingBrackets": "never" },
    userFiles: { "snippets/shellscript.json": JSON.stringify({ own: { prefix: "crab", body: "VS Code's snippet" } }) },
    files: {
      ...Object.fromEntries(Object.keys(texts).map((name) => [name, ""])),
      "bait.py": bait,
      "crates.sh": "crate_count=1\ncrate_count=2\ncrate_weight=3\n",
      "crates.tsv": "crate_count\tcrate_weight\n".repeat(4),
      "echoes.sh": "echo the same line as before\n".repeat(6),
    },
  }),
);
afterEach(() => code.closeAll());
after(() => code.stop());

const crates = /^crate_(count|weight)$/;
const lastLines = async () => (await code.lines()).slice(-2);

test("Enter gives its newline while our first item is selected", async () => {
  await code.open("crates.sh");
  for (const [typed, first, key] of [
    ["crate_", crates, "Enter"],
    ["crate_", crates, "Shift+Enter"],
    ["signo", "signoff", "Enter"],
    ["cat ./assets/", "café menu.txt", "Enter"],
  ] as const) {
    await code.typeForList(typed, first);
    await code.press(key);
    await code.expect(lastLines, [typed, ""]);
    await code.press("Backspace");
  }
});

test("Enter accepts an item that the user moved onto, and only in that list", async () => {
  await code.open("crates.sh");
  await code.typeForList("crate", crates);
  await code.press("Escape", "_"); // one key, so that no later list replaces the one that shows
  await code.expect(() => code.selectedSuggestion(), crates);
  const [, second] = await code.suggestions();
  await code.press("ArrowDown", "Enter");
  await code.expect(() => code.lastLine(), second);

  await code.typeForList("crate", crates);
  await code.press("ArrowDown");
  await code.type("_c");
  await code.expect(() => code.suggestions(), ["crate_count"]);
  await code.press("Enter");
  await code.expect(lastLines, ["crate_c", ""]);
});

test("Enter accepts other extensions' items, also in a list with ours", async () => {
  await code.open("crates.sh");
  await code.typeForList("cra", /^cra/);
  await code.type("b");
  await code.expect(() => code.selectedSuggestion(), "crab");
  await code.press("Enter");
  await code.expect(() => code.lastLine(), "VS Code's snippet");

  await code.open("site.css");
  await code.typeForList("a { backface-v", "backface-visibility");
  await code.press("Enter");
  await code.expect(() => code.lastLine(), /^a \{ backface-visibility: /);
});

test("punctuation, Up and Shift+Tab accept nothing", async () => {
  await code.open("crates.sh");
  for (const character of ". ;(") {
    await code.typeForList("crate_", crates);
    await code.type(character);
    await code.expect(() => code.lastLine(), `crate_${character}`);
  }
  await code.typeForList("  crate_", crates);
  await code.press("Shift+Tab");
  await code.expect(() => code.lastLine(), "crate_");
  await code.typeForList("crate_", crates);
  await code.press("ArrowUp");
  await code.expect(() => code.place(), "crates.sh:3");
});

test("nothing waits for Tab where it indents or separates columns", async () => {
  const offered = async () => [await code.ghostText(), ...(await code.suggestions())].join("");
  await code.open("echoes.sh");
  await code.retry(() => code.typeOnLastLine("echo "), () => code.ghostText(), /^the same/);
  await code.expectAfterPause(() => code.type("the same line as before\n"), offered, "");

  await code.open("crates.tsv");
  await code.askForList("crate_c", "crate_count");
  await code.expectAfterPause(() => code.typeOnLastLine(" crate_c"), offered, "");
});

for (const [name, text] of Object.entries(texts)) {
  test(`saves ${name} as it was typed`, async () => {
    await code.open("bait.py");
    await code.typeForList("ossa", "ossaudiodev"); // gaplsp is at work
    await code.open(name);
    for (const line of text.split("\n").slice(0, -1)) {
      await code.page.keyboard.type(line, { delay: 70 });
      await code.pause();
      await code.press("Enter");
    }
    await code.press("Control+s");
    await code.expect(() => code.saved(name), text);
  });
}
