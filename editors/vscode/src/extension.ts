import * as vscode from "vscode";
import { Server } from "./server.ts";
import { offerToTurnOffBuiltInWords } from "./words.ts";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("gaplsp", { log: true });
  server = new Server(context, log);
  context.subscriptions.push(
    log,
    vscode.commands.registerCommand("gaplsp.restart", () => server?.restart()),
    vscode.commands.registerCommand("gaplsp.showLog", () => {
      log.show();
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("gaplsp.server")) {
        void server?.restart();
      } else if (change.affectsConfiguration("gaplsp")) {
        void server?.sendSettings();
      }
    }),
  );
  void offerToTurnOffBuiltInWords(context.globalState);
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
