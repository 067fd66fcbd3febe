// Prints what a user sees at the end of a large log, with gaplsp and without.
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { Workbench } from "./workbench.mts";

// The hardest size: VS Code stops colouring a file at 20 MiB.
const bytes = 20e6;
// A VS Code in a browser takes this long to send the text to its extensions.
const settleMs = 10_000;
const sentence = "WARN scheduler retrying the upload after a timeout";

function log(): string {
  const lines: string[] = [];
  for (let size = 0, n = 0; size < bytes; n++) {
    const time = new Date(n * 1000).toISOString();
    const line = n % 5 === 0 ? sentence : `${time} INFO worker-${String(n % 16)} served /items/${String(n)} in ${String(n % 97)} ms to client-${String(n % 1009)}`;
    lines.push(line);
    size += line.length + 1;
  }
  return lines.join("\n") + "\n";
}

const median = (times: number[]) => times.toSorted((a, b) => a - b)[times.length >> 1] ?? NaN;

/** The window's own measurements, in milliseconds after a key went down. */
interface Delays {
  frame: number[];
  list: number[];
  ghost: number[];
}

function watchKeys(): void {
  const delays: Delays = { frame: [], list: [], ghost: [] };
  Object.assign(window, { delays });
  const signs = { list: ".suggest-widget.visible .monaco-list-row", ghost: ".view-line [class*=ghost-text]" };
  const shown = { list: false, ghost: false };
  let keyTime = 0;
  const onKey = ({ timeStamp }: KeyboardEvent) => {
    keyTime = timeStamp;
    requestAnimationFrame(() => window.setTimeout(() => delays.frame.push(performance.now() - timeStamp)));
  };
  addEventListener("keydown", onKey, true);
  new MutationObserver(() => {
    for (const what of ["list", "ghost"] as const) {
      const shows = document.querySelector(signs[what]) !== null;
      if (shows && !shown[what]) {
        delays[what].push(performance.now() - keyTime);
      }
      shown[what] = shows;
    }
  }).observe(document.querySelector(".editor-instance") ?? document, { subtree: true, childList: true, attributeFilter: ["class"] });
}

async function measure(code: Workbench, name: string, withoutGaplsp: boolean): Promise<Record<string, number>> {
  const start = performance.now();
  await code.page.getByRole("treeitem", { name }).dblclick();
  await code.expect(() => code.lines(), /WARN/);
  const open = performance.now() - start;
  await code.press("Control+End");
  await setTimeout(settleMs);
  await code.page.evaluate(watchKeys);
  await code.page.keyboard.type(`${sentence}\n`.repeat(2), { delay: 150 });
  await code.page.keyboard.type(sentence.slice(0, 20), { delay: 150 });
  await code.expect(async () => withoutGaplsp || (await code.ghostText()) !== "", true);
  const delays = await code.page.evaluate(() => (window as unknown as { delays: Delays }).delays);
  return {
    open,
    "key, median": median(delays.frame),
    "key, slowest": Math.max(...delays.frame),
    list: median(delays.list),
    "ghost text": median(delays.ghost),
  };
}

test("milliseconds in a 20 MB log", async () => {
  const rows: Record<string, object> = {};
  for (const withoutGaplsp of [true, false]) {
    const code = new Workbench();
    try {
      await code.start({ withoutGaplsp, user: { "workbench.editorLargeFileConfirmation": 100 }, files: { "large.log": log() } });
      await code.open("deploy.sh");
      await code.typeForList("publi", "publish"); // VS Code has started up
      await code.closeAll();
      const times = Object.entries(await measure(code, "large.log", withoutGaplsp)).map(([what, ms]) => [what, Math.round(ms)] as const);
      rows[withoutGaplsp ? "without gaplsp" : "with gaplsp"] = Object.fromEntries(times);
    } finally {
      await code.stop();
    }
  }
  console.table(rows);
});
