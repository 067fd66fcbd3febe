import * as vscode from "vscode";
import { wordAt } from "./asking.ts";

/**
 * Keeps Enter from accepting an item of ours that the user has not moved onto.
 *
 * The manifest's key bindings decide, in the window: a round trip to the extension would let later
 * keys overtake the newline. They need to know whose item is selected, since VS Code mixes snippets
 * into our list, and all that it tells of that item is `suggestionCanResolve`. That is false only
 * for an item with no documentation whose detail repeats its label, so we make our items so.
 *
 * The context key `gaplsp.list` says the rest. Moving in the list clears it.
 * - "marked": we gave a list on this line, and our items can be told as above.
 * - "documented": some, our snippets, cannot, so any selected item counts as ours.
 */
export class EnterGuard implements vscode.Disposable {
  #list: { document: vscode.TextDocument; line: number; documentedWord: string | undefined } | undefined;
  /** The word for which the latest list had snippets. That list still shows until the next arrives. */
  #lastDocumentedWord: string | undefined;

  readonly #listener = vscode.window.onDidChangeTextEditorSelection(({ textEditor: { document, selection }, kind }) => {
    // A change that the user did not make, in some other editor, closes no list.
    if (this.#list !== undefined && (document === this.#list.document || kind !== undefined)) {
      void this.#publish(document, selection.active);
    }
  });

  dispose(): void {
    this.#listener.dispose();
    void vscode.commands.executeCommand("setContext", "gaplsp.list", undefined);
  }

  /** Marks the items of a list. It must not be shown before this has finished. */
  async guard(document: vscode.TextDocument, position: vscode.Position, items: vscode.CompletionItem[]): Promise<void> {
    let documentedWord: string | undefined;
    for (const item of items) {
      if (item.documentation === undefined) {
        item.detail = item.label = typeof item.label === "string" ? item.label : item.label.label;
      } else {
        documentedWord ??= wordAt(document, position);
      }
    }
    this.#list = { document, line: position.line, documentedWord: documentedWord ?? this.#lastDocumentedWord };
    this.#lastDocumentedWord = documentedWord;
    await this.#publish(document, position);
  }

  async #publish(document: vscode.TextDocument, cursor: vscode.Position): Promise<void> {
    if (this.#list?.document !== document || this.#list.line !== cursor.line) {
      this.#list = undefined;
    }
    const state = this.#list && (this.#list.documentedWord === wordAt(document, cursor) ? "documented" : "marked");
    await vscode.commands.executeCommand("setContext", "gaplsp.list", state);
  }
}
