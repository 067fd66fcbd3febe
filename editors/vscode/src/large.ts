// What ghost text costs VS Code's window in a large document.
import { setTimeout } from "node:timers/promises";
import * as vscode from "vscode";

/** VS Code tokenizes about this many lines of a log in a tenth of a second. */
const cheapToTokenize = 1000;
/** It reads this many characters within a frame. */
const cheapToRead = 1e6;
/** A few times what reading that many takes. */
const pauseMsEach = 50;
const longestPauseMs = 1000;

/**
 * To colour ghost text, VS Code first tokenizes all that is above it, in the window's own thread.
 * The manifest turns that colouring off, but the user may have turned it on.
 */
export function ghostTextWouldBlock(document: vscode.TextDocument, position: vscode.Position): boolean {
  return (
    position.line > cheapToTokenize &&
    vscode.workspace.getConfiguration("editor.inlineSuggest", document).get("syntaxHighlightingEnabled") === true
  );
}

/** VS Code reads the whole document for each suggestion, so in a large one that waits until the keys rest. */
export async function pauseForGhostText(document: vscode.TextDocument): Promise<void> {
  const size = document.offsetAt(new vscode.Position(document.lineCount, 0));
  if (size > cheapToRead) {
    await setTimeout(Math.min(longestPauseMs, (size / cheapToRead) * pauseMsEach));
  }
}
