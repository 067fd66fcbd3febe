import * as vscode from "vscode";
import { isPaused } from "./pause.ts";

// Schemes that a user types in although no file system stands behind them.
const typedSchemes = new Set(["file", "untitled", "vscode-notebook-cell", "vscode-scm"]);

/**
 * Tells whether a message is about an output panel, an old revision or the like. In the server
 * they would bring back deleted words and double each reference. A selector cannot keep them out:
 * naming a scheme would raise our rank.
 */
export function concernsReadOnlyDocument(params: unknown): boolean {
  const uri = uriIn(params);
  if (uri === undefined) {
    return false;
  }
  const scheme = uri.slice(0, uri.indexOf(":"));
  return !typedSchemes.has(scheme) && vscode.workspace.fs.isWritableFileSystem(scheme) !== true;
}

export function concernsPausedLanguage(params: unknown): boolean {
  const uri = uriIn(params);
  const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === uri);
  return document !== undefined && isPaused(document.languageId);
}

function uriIn(params: unknown): string | undefined {
  return (params as { textDocument?: { uri?: string } } | undefined)?.textDocument?.uri;
}
