import * as vscode from "vscode";
import { setPaused } from "./pause.ts";
import { Server } from "./server.ts";
import { activeLanguage, StatusItem } from "./status.ts";
import { offerToTurnOffBuiltInWords } from "./words.ts";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("gaplsp", { log: true });
  const status = new StatusItem();
  server = new Server(context, log, status);
  context.subscriptions.push(
    log,
    status,
    vscode.commands.registerCommand("gaplsp.pause", () => setPaused(true)),
    vscode.commands.registerCommand("gaplsp.resume", () => setPaused(false)),
    vscode.commands.registerCommand("gaplsp.pauseForLanguage", () => setPausedForActiveLanguage(true)),
    vscode.commands.registerCommand("gaplsp.resumeForLanguage", () => setPausedForActiveLanguage(false)),
    vscode.commands.registerCommand("gaplsp.restart", () => server?.restart()),
    vscode.commands.registerCommand("gaplsp.showLog", () => {
      log.show();
    }),
    vscode.window.onDidChangeActiveTextEditor(() => server?.checkHealth()),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("gaplsp.server")) {
        void server?.restart();
      } else if (change.affectsConfiguration("gaplsp")) {
        void server?.applySettings();
      }
    }),
  );
  void offerToTurnOffBuiltInWords(context.globalState);
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

async function setPausedForActiveLanguage(paused: boolean): Promise<void> {
  const language = activeLanguage();
  if (language !== undefined) {
    await setPaused(paused, language);
  }
}
