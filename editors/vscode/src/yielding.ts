import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";

/**
 * Steps back where another extension answers. VS Code does that for us in completion and
 * highlights, by the selector's rank, but merges the answers for other features. It does not tell
 * who else provides one, so we put the question to all providers, and keep silent ourselves when
 * it comes round to us.
 */
export class Yielding implements vscode.Disposable {
  readonly #goingRound = new Set<string>();
  /** The languages that another extension outlines. */
  readonly #outlined = new Map<string, vscode.Disposable>();

  readonly middleware: Middleware = {
    provideDefinition: async (document, position, token, next) =>
      (await this.#leave("vscode.executeDefinitionProvider", document, position)) ? null : next(document, position, token),
    provideReferences: async (document, position, context, token, next) =>
      (await this.#leave("vscode.executeReferenceProvider", document, position)) ? null : next(document, position, context, token),
    provideHover: async (document, position, token, next) =>
      (await this.#leave("vscode.executeHoverProvider", document, position)) ? null : next(document, position, token),
    // VS Code turns to us when a better provider refuses a rename. That refusal should stand.
    prepareRename: async (document, position, token, next) =>
      (await this.#leave("vscode.prepareRename", document, position)) ? null : next(document, position, token),
    provideDocumentSymbols: async (document, token, next) => {
      if (this.#outlined.has(document.languageId)) {
        return null;
      }
      const version = document.version;
      const ours = await next(document, token);
      if (ours?.length) {
        void this.#watchOutline(document, version, ours.length);
      }
      return ours;
    },
  };

  dispose(): void {
    vscode.Disposable.from(...this.#outlined.values()).dispose();
  }

  /** Tells whether to leave a question to others: it is our own, or they answer or refuse it. */
  async #leave(command: string, document: vscode.TextDocument, position: vscode.Position): Promise<boolean> {
    const question = JSON.stringify([command, document.uri.toString(), position.line, position.character]);
    if (this.#goingRound.delete(question)) {
      return true;
    }
    this.#goingRound.add(question);
    try {
      const answers = await vscode.commands.executeCommand(command, document.uri, position);
      return Array.isArray(answers) && answers.length > 0;
    } catch {
      return true;
    } finally {
      this.#goingRound.delete(question);
    }
  }

  /** VS Code shares one outline among all who ask, so we can see it only after giving our part. */
  async #watchOutline(document: vscode.TextDocument, version: number, ourCount: number): Promise<void> {
    const language = document.languageId;
    const all = await vscode.commands.executeCommand<unknown[] | undefined>("vscode.executeDocumentSymbolProvider", document.uri);
    if (document.version === version && (all?.length ?? 0) > ourCount && !this.#outlined.has(language)) {
      // A new provider, even an empty one, makes VS Code ask for the outline again.
      const nothing = { provideDocumentSymbols: () => [] };
      this.#outlined.set(language, vscode.languages.registerDocumentSymbolProvider({ language }, nothing));
    }
  }
}
