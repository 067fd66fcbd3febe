// A real VS Code for the tests: code-server on loopback, seen through Chromium.
import assert from "node:assert/strict";
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { setTimeout } from "node:timers/promises";
import { chromium, type Browser, type Locator, type Page } from "playwright-core";

// Reached only by a failing test, so it can allow for a very busy machine.
const patienceMs = Number(process.env.GAPLSP_TEST_PATIENCE_MS ?? 180_000);
// How long one attempt of several may take.
const attemptMs = 8000;

/** None of these bears on gaplsp: they keep the window still, and VS Code off the network. */
const quietSettings = {
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.editor.languageDetection": false,
  "workbench.reduceMotion": "on",
  "chat.disableAIFeatures": true,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "json.schemaDownload.enable": false,
};

export interface Options {
  user?: object;
  machine?: object;
  /** More files for the project, by name. */
  files?: Record<string, string>;
  /** Files for the user's own folder, beside the settings. */
  userFiles?: Record<string, string>;
  /** Runs VS Code with its built-in extensions alone. */
  withoutGaplsp?: boolean;
}

export function fromRunner(name: string): string {
  return process.env[name] ?? assert.fail(`${name} is not set: start the tests with editors/test/run`);
}

function write(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** Repeats an attempt until it no longer throws. */
async function eventually(attempt: () => unknown, limitMs = patienceMs): Promise<void> {
  const deadline = Date.now() + limitMs;
  for (;;) {
    try {
      await attempt();
      return;
    } catch (error) {
      if (Date.now() > deadline) {
        throw error;
      }
      await setTimeout(50);
    }
  }
}

async function addressOf(server: ChildProcess): Promise<string> {
  assert.ok(server.stdout);
  for await (const line of readline.createInterface(server.stdout)) {
    const address = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
    if (address) {
      server.stdout.resume();
      return address[0];
    }
  }
  assert.fail("code-server ended before it listened");
}

export class Workbench {
  readonly folder = fs.mkdtempSync(path.join(os.tmpdir(), "vscode-"));
  readonly project = path.join(this.folder, "project");
  readonly userSettings = path.join(this.folder, "data/User/settings.json");
  page!: Page;
  #server: ChildProcess | undefined;
  #browser: Browser | undefined;

  async start({ user, machine, files, userFiles, withoutGaplsp }: Options = {}): Promise<void> {
    fs.cpSync(fromRunner("GAPLSP_TEST_PROJECT"), this.project, { recursive: true });
    for (const [name, text] of Object.entries(files ?? {})) {
      write(path.join(this.project, name), text);
    }
    for (const [name, text] of Object.entries(userFiles ?? {})) {
      write(path.join(this.folder, "data/User", name), text);
    }
    write(this.userSettings, JSON.stringify({ ...quietSettings, ...user }));
    write(path.join(this.folder, "data/Machine/settings.json"), JSON.stringify(machine ?? {}));
    const flags = ["--bind-addr=127.0.0.1:0", "--auth=none", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
    if (withoutGaplsp) {
      flags.push(`--extensions-dir=${this.folder}/extensions`);
    }
    this.#server = spawn(fromRunner("GAPLSP_TEST_BIN") + "/code", [...flags, "--disable-workspace-trust", `--user-data-dir=${this.folder}/data`], {
      // Without the gaplsp that the other editors use: the extension must bring its own.
      env: { ...process.env, PATH: "/usr/bin:/bin" },
      stdio: ["ignore", "pipe", "ignore"],
      detached: true,
    });
    process.once("exit", () => {
      this.#killServer(); // after Ctrl+C, too
    });
    const address = await addressOf(this.#server);
    this.#browser = await chromium.launch({
      executablePath: "/usr/bin/chromium",
      args: ["--disable-gpu", "--disable-quic", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    this.page = await this.#browser.newPage({ viewport: { width: 1100, height: 700 } });
    this.page.setDefaultTimeout(patienceMs);
    await this.page.goto(`${address}/?folder=${this.project}`);
    await this.page.getByRole("treeitem", { name: "notes.txt" }).waitFor();
  }

  async stop(): Promise<void> {
    await this.#browser?.close();
    this.#killServer();
  }

  #killServer(): void {
    if (this.#server?.pid !== undefined && this.#server.exitCode === null) {
      process.kill(-this.#server.pid, "SIGKILL");
    }
    this.#server = undefined;
  }

  /** Returns the command lines of the gaplsp processes that this VS Code runs, by process id. */
  servers(): Map<number, string> {
    const table = execFileSync("ps", ["-o", "pid=,args=", "-ww", "-s", String(this.#server?.pid)], { encoding: "utf8" });
    return new Map([...table.matchAll(/^ *(\d+) (\S*\/gaplsp(?: .*)?)$/gm)].map(([, pid, command]) => [Number(pid), command ?? ""]));
  }

  /** Returns the texts of the visible elements that match, from the top down, less the parts that match `without`. */
  texts(selector: string, without = ":not(*)"): Promise<string[]> {
    return this.page
      .locator(selector)
      .filter({ visible: true })
      .evaluateAll((elements, unwanted) => {
        elements.sort((a, b) => a.getBoundingClientRect().top - b.getBoundingClientRect().top);
        return elements.map((element) => {
          const copy = element.cloneNode(true) as Element;
          for (const part of copy.querySelectorAll(unwanted)) {
            part.remove();
          }
          return copy.textContent.replaceAll("\u00a0", " ");
        });
      }, without);
  }

  /** Returns the open document's lines, without ghost text. */
  lines(): Promise<string[]> {
    return this.texts(".editor-instance > .monaco-editor > .overflow-guard .view-line", "[class*=ghost-text]");
  }

  async lastLine(): Promise<string | undefined> {
    return (await this.lines()).at(-1);
  }

  async ghostText(): Promise<string> {
    return (await this.texts(".view-line [class*=ghost-text]")).join("");
  }

  /** Returns the texts that extensions have drawn into the lines. */
  hint(): Promise<string[]> {
    return this.page.locator(".editor-instance .view-line [class*=TextEditorDecorationType]").evaluateAll((elements) =>
      elements
        .map((element) => getComputedStyle(element, "::after").content)
        .filter((content) => content.startsWith('"'))
        .map((content) => content.slice(1, -1).replaceAll("\u00a0", " ")),
    );
  }

  /** Returns a file of the project as it is on disk. */
  saved(name: string): string {
    return fs.readFileSync(path.join(this.project, name), "utf8");
  }

  suggestions(): Promise<string[]> {
    return this.texts(".suggest-widget.visible .monaco-list-row .label-name");
  }

  async selectedSuggestion(): Promise<string | undefined> {
    return (await this.texts(".suggest-widget.visible .monaco-list-row.focused .label-name"))[0];
  }

  /** Waits until something on the screen is as wanted. */
  async expect<T>(look: () => Promise<T> | T, wanted: T | RegExp, limitMs?: number): Promise<void> {
    await eventually(async () => {
      const got = await look();
      if (wanted instanceof RegExp) {
        assert.match(String(got), wanted);
      } else {
        assert.deepEqual(got, wanted);
      }
    }, limitMs);
  }

  /** Does something, and again if its effect does not come: VS Code drops what is asked before an extension is ready. */
  async retry<T>(act: () => Promise<void>, look: () => Promise<T>, wanted: T | RegExp): Promise<void> {
    let attempts = 0; // each waits longer, or on a slow machine each would cancel the one before
    await eventually(async () => {
      await act();
      await this.expect(look, wanted, attemptMs * ++attempts);
    });
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  async type(text: string): Promise<void> {
    await this.page.keyboard.type(text);
  }

  async command(title: string): Promise<void> {
    const palette = this.page.locator(".quick-input-widget");
    const row = palette.locator(".label-name").getByText(title, { exact: true });
    await eventually(async () => {
      await this.press("Escape", "F1");
      await palette.locator(".quick-input-box input").fill(`>${title}`, { timeout: attemptMs });
      await row.first().click({ timeout: attemptMs });
    });
  }

  /** Closes every editor, and saves nothing. */
  async closeAll(): Promise<void> {
    const tabs = () => this.page.locator(".tabs-container .tab").count();
    for (let open = await tabs(); open > 0; open = await tabs()) {
      await this.command("View: Revert and Close Editor");
      await this.expect(async () => (await tabs()) < open, true);
    }
  }

  async open(name: string): Promise<void> {
    const editor = this.page.locator(`.editor-instance > .monaco-editor.focused[data-uri$="/${name}"]`);
    await eventually(async () => {
      await this.page.getByRole("treeitem", { name }).first().dblclick({ timeout: attemptMs });
      await editor.waitFor({ timeout: attemptMs });
    });
  }

  /** Puts the cursor at a line and column, counted from 1. */
  async goTo(line: number, column: number): Promise<void> {
    await this.press("Escape", "Control+Home", ...Array<string>(line - 1).fill("ArrowDown"), ...Array<string>(column - 1).fill("ArrowRight"));
  }

  /** Returns the open file and the cursor's line, as "file:line". */
  async place(): Promise<string> {
    const [tab] = await this.texts(".tab.active .monaco-icon-label");
    const [status] = await this.texts('[id="status.editor.selection"]');
    return `${tab ?? ""}:${/Ln (\d+)/.exec(status ?? "")?.[1] ?? ""}`;
  }

  /** Types over the last line, with no Ctrl+Space, until the list has the given word on top. */
  async typeForList(text: string, first: string | RegExp): Promise<void> {
    await this.retry(() => this.typeOnLastLine(text), async () => (await this.suggestions())[0], first);
  }

  /** Types over the last line, and asks for the list until it has the given word on top. */
  async askForList(text: string, first: string): Promise<void> {
    const ask = async () => {
      await this.typeOnLastLine(text);
      await this.pause();
      await this.press("Control+Space");
    };
    await this.retry(ask, async () => (await this.suggestions())[0], first);
  }

  /** Pauses as a person does at the end of a line, so that whatever wants to appear can. */
  async pause(): Promise<void> {
    await setTimeout(500);
  }

  /** Does something, and expects the screen to be as wanted after a pause, which lets the unwanted appear. */
  async expectAfterPause<T>(act: () => Promise<void>, look: () => Promise<T>, wanted: T): Promise<void> {
    await eventually(async () => {
      await act();
      await this.pause();
      await this.pause();
      assert.deepEqual(await look(), wanted);
    });
  }

  async typeOnLastLine(text: string): Promise<void> {
    await this.press("Escape", "Control+End", "Shift+Home");
    await this.type(text);
  }

  async rename(newName: string): Promise<void> {
    const box = this.page.locator(".rename-box input:focus");
    await this.retry(() => this.press("F2"), () => box.count(), 1);
    await box.fill(newName);
    await this.press("Enter");
  }

  async expectHover(wanted: RegExp): Promise<void> {
    await this.retry(() => this.showHover(), () => this.hover(), wanted);
  }

  showHover(): Promise<void> {
    return this.press("Escape", "Control+k", "Control+i");
  }

  hover(): Promise<string[]> {
    return this.texts(".monaco-hover .hover-row");
  }

  statusItem(): Locator {
    return this.page.locator('[id="gaplsp.gaplsp.status"]');
  }

  /** Returns the status item's explanation. */
  status(): Promise<string | null> {
    return this.statusItem().getAttribute("aria-label");
  }

  setWorkspaceSettings(settings: object): void {
    write(path.join(this.project, ".vscode/settings.json"), JSON.stringify(settings));
  }

  /** Returns all that the extension has logged. */
  outputLog(): string {
    const logs = path.join(this.folder, "data/logs");
    const files = fs.readdirSync(logs, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith("/gaplsp.log"));
    return files.map((name) => fs.readFileSync(path.join(logs, name), "utf8")).join("");
  }

  notifications(): Promise<string[]> {
    return this.texts(".notifications-center .notification-list-item-message");
  }

  /** Notifications leave the screen after a while, but stay in their centre. */
  async expectNotification(message: RegExp): Promise<void> {
    await this.retry(() => this.command("Notifications: Show Notifications"), () => this.notifications(), message);
  }

  async answer(message: RegExp, button: string): Promise<void> {
    const notification = this.page.locator(".notifications-center .notification-list-item").filter({ hasText: message });
    await eventually(async () => {
      await this.command("Notifications: Show Notifications");
      await notification.getByRole("button", { name: button }).click({ timeout: attemptMs });
    });
  }
}
