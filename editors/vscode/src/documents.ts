import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

// Schemes that a user types in although no file system stands behind them.
const typedSchemes = new Set(["file", "untitled", "vscode-notebook-cell", "vscode-scm"]);

function concernsReadOnlyDocument(params: unknown): boolean {
  const uri = (params as { textDocument?: { uri?: string } } | undefined)?.textDocument?.uri;
  if (uri === undefined) {
    return false;
  }
  const scheme = uri.slice(0, uri.indexOf(":"));
  return !typedSchemes.has(scheme) && vscode.workspace.fs.isWritableFileSystem(scheme) !== true;
}

/**
 * Keeps output panels and old revisions from the server, where they would bring back deleted words
 * and double each reference. A selector cannot do this: naming a scheme would raise our rank.
 */
export const editableDocumentsOnly: Middleware = {
  sendNotification: (type, next, params) => (concernsReadOnlyDocument(params) ? Promise.resolve() : next(type, params)),
  sendRequest: (type, params, token, next) =>
    concernsReadOnlyDocument(params) ? Promise.resolve(null as never) : next(type, params, token),
};
