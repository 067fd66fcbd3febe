import * as vscode from "vscode";

/** How late after its delay VS Code may still open a list by itself. Ctrl+Space takes a person longer. */
const slackMs = 250;

/**
 * Tells a list that opens by itself from one that the user asked for. VS Code reports both as
 * "invoked", but only the first follows a key at once.
 */
export class Asking implements vscode.Disposable {
  /** The latest change, until a list has followed it. */
  #change: { document: vscode.TextDocument; time: number } | undefined;
  /** The word whose list was asked for. It stays so while the user types on in that word. */
  #asked: string | undefined;
  #automatic = false;

  readonly #listeners = vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && document.uri.scheme !== "output") {
        this.#change = { document, time: performance.now() };
      }
    }),
    // A pattern has the highest rank, so this hears of each list at once, and not after a slow
    // extension has answered. Refreshes of an open list pass it by.
    vscode.languages.registerCompletionItemProvider(
      { pattern: "**" },
      {
        provideCompletionItems: (document, position) => {
          this.#listOpens(document, position);
          return undefined;
        },
      },
    ),
  );

  readonly #isOurOwnQuestion: (document: vscode.TextDocument, position: vscode.Position) => boolean;

  constructor(isOurOwnQuestion: (document: vscode.TextDocument, position: vscode.Position) => boolean) {
    this.#isOurOwnQuestion = isOurOwnQuestion;
  }

  dispose(): void {
    this.#listeners.dispose();
  }

  isAutomatic(context: vscode.CompletionContext): boolean {
    if (context.triggerKind === vscode.CompletionTriggerKind.TriggerCharacter) {
      this.#automatic = true;
    }
    return this.#automatic;
  }

  #listOpens(document: vscode.TextDocument, position: vscode.Position): void {
    if (this.#isOurOwnQuestion(document, position)) {
      return;
    }
    const editor = vscode.workspace.getConfiguration("editor", document);
    const followsKey =
      this.#change?.document === document &&
      performance.now() - this.#change.time < editor.get("quickSuggestionsDelay", 0) + slackMs &&
      opensByItself(editor.get("quickSuggestions"));
    const word = wordAt(document, position);
    this.#change = undefined;
    this.#automatic = followsKey && word !== this.#asked;
    this.#asked = this.#automatic ? undefined : word;
  }
}

function opensByItself(setting: unknown): boolean {
  if (typeof setting === "object" && setting !== null) {
    return Object.values(setting).some(opensByItself);
  }
  return setting !== false && setting !== "off";
}

/** Identifies the word at a position by where it starts. */
export function wordAt(document: vscode.TextDocument, position: vscode.Position): string {
  const start = document.getWordRangeAtPosition(position)?.start ?? position;
  return JSON.stringify([document.uri.toString(), start.line, start.character]);
}
