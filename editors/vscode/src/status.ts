import * as vscode from "vscode";
import { isPaused, pausedSetting } from "./pause.ts";

/** The part of the answer to gaplsp/status that concerns a user. */
export interface ServerStatus {
  outOfStep: string[] | null;
  workspace: { files: number; limit?: string };
}

export type Health =
  | { state: "starting" }
  | { state: "indexing"; progress?: string }
  | { state: "ready"; status: ServerStatus }
  | { state: "failed"; reason: string };

interface Look {
  icon?: string;
  explanation: string;
  background?: "warning" | "error";
}

/** The item in the status bar, and the menu behind it. */
export class StatusItem implements vscode.Disposable {
  readonly #item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right);
  #health: Health = { state: "starting" };

  readonly #listeners = vscode.Disposable.from(
    vscode.commands.registerCommand("gaplsp.showMenu", () => this.#showMenu()),
    vscode.window.onDidChangeActiveTextEditor(() => {
      this.show(this.#health);
    }),
    // A document is opened anew when its language changes.
    vscode.workspace.onDidOpenTextDocument(() => {
      this.show(this.#health);
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration(pausedSetting)) {
        this.show(this.#health);
      }
    }),
  );

  constructor() {
    this.#item.name = "gaplsp";
    this.#item.command = "gaplsp.showMenu";
    this.show(this.#health);
    this.#item.show();
  }

  dispose(): void {
    this.#listeners.dispose();
    this.#item.dispose();
  }

  show(health: Health): void {
    this.#health = health;
    const { icon, explanation, background } = look(health);
    this.#item.text = icon === undefined ? "gaplsp" : `$(${icon}) gaplsp`;
    this.#item.tooltip = explanation;
    this.#item.accessibilityInformation = { label: explanation };
    this.#item.backgroundColor = background && new vscode.ThemeColor(`statusBarItem.${background}Background`);
  }

  async #showMenu(): Promise<void> {
    const language = activeLanguage();
    const choices = [];
    if (language !== undefined) {
      choices.push(
        isPaused(language)
          ? { label: `Resume for ${language}`, command: "gaplsp.resumeForLanguage" }
          : { label: `Pause for ${language}`, command: "gaplsp.pauseForLanguage" },
      );
    }
    choices.push(
      isPaused() ? { label: "Resume Everywhere", command: "gaplsp.resume" } : { label: "Pause Everywhere", command: "gaplsp.pause" },
      { label: "Open Settings", command: "workbench.action.openSettings", argument: "@ext:gaplsp.gaplsp" },
      { label: "Show Log", command: "gaplsp.showLog" },
      { label: "Restart Server", command: "gaplsp.restart" },
    );
    const choice = await vscode.window.showQuickPick(choices, { placeHolder: look(this.#health).explanation });
    if (choice) {
      await vscode.commands.executeCommand(choice.command, choice.argument);
    }
  }
}

export function activeLanguage(): string | undefined {
  return vscode.window.activeTextEditor?.document.languageId;
}

function look(health: Health): Look {
  const language = activeLanguage();
  if (isPaused(language)) {
    return { icon: "debug-pause", explanation: isPaused() ? "gaplsp is paused." : `gaplsp is paused for ${language ?? ""}.` };
  }
  switch (health.state) {
    case "starting":
      return { icon: "loading~spin", explanation: "gaplsp is starting." };
    case "indexing":
      return { icon: "loading~spin", explanation: `gaplsp is indexing the workspace${health.progress ? `: ${health.progress}` : ""}.` };
    case "failed":
      return { icon: "error", explanation: health.reason, background: "error" };
    case "ready":
      return lookWhenReady(health.status);
  }
}

function lookWhenReady({ outOfStep, workspace }: ServerStatus): Look {
  const files = `${workspace.files.toLocaleString()} ${workspace.files === 1 ? "file" : "files"}`;
  if (outOfStep?.includes(vscode.window.activeTextEditor?.document.uri.toString() ?? "")) {
    return { icon: "warning", explanation: "gaplsp is out of step with this document. Close and reopen it.", background: "warning" };
  }
  if (workspace.limit !== undefined) {
    return { icon: "warning", explanation: `gaplsp reached a limit after ${files}. Raise it, or leave some out, under gaplsp.workspace.` };
  }
  return { explanation: `gaplsp has indexed ${files}.` };
}
