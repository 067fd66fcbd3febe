import * as vscode from "vscode";

const askedKey = "askedAboutBuiltInWords";

/**
 * The manifest makes "off" the default for VS Code's own word suggestions, which would repeat
 * ours. A user who has chosen another value keeps it, and is asked once.
 */
export async function offerToTurnOffBuiltInWords(memory: vscode.Memento): Promise<void> {
  const editor = vscode.workspace.getConfiguration("editor");
  const chosen = editor.inspect("wordBasedSuggestions")?.globalValue;
  if (chosen === undefined || chosen === "off" || chosen === false || memory.get(askedKey)) {
    return;
  }
  await memory.update(askedKey, true);
  const turnOff = "Turn Them Off";
  const answer = await vscode.window.showInformationMessage(
    "Your settings turn on VS Code's own word suggestions, so words will be listed twice beside gaplsp's.",
    turnOff,
    "Keep Both",
  );
  if (answer === turnOff) {
    await editor.update("wordBasedSuggestions", "off", vscode.ConfigurationTarget.Global);
  }
}
