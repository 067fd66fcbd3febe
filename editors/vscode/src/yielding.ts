import * as vscode from "vscode";
import type { Middleware } from "vscode-languageclient/node";
import type { Rivals } from "./rivals.ts";

/**
 * Steps back where another extension answers. VS Code does that for us in completion and
 * highlights, by the selector's rank, but merges the answers for other features. It does not tell
 * who else provides one, so we put the question to all providers, and keep silent ourselves when
 * it comes round to us.
 */
export class Yielding {
  readonly #rivals: Rivals;
  readonly #goingRound = new Set<string>();

  readonly middleware: Middleware = {
    provideDefinition: async (document, position, token, next) =>
      (await this.#leave("vscode.executeDefinitionProvider", document, position)) ? null : next(document, position, token),
    provideReferences: async (document, position, context, token, next) =>
      (await this.#leave("vscode.executeReferenceProvider", document, position)) ? null : next(document, position, context, token),
    // A language's server leaves comments, keywords and keys without a hover on purpose.
    provideHover: async (document, position, token, next) =>
      (await this.#leave("vscode.executeHoverProvider", document, position)) ||
      (await this.#rivals.outline(document)) ||
      (await this.#rivals.complete(document, position))
        ? null
        : next(document, position, token),
    // VS Code turns to us when a better provider refuses a rename. That refusal should stand.
    prepareRename: async (document, position, token, next) =>
      (await this.#leave("vscode.prepareRename", document, position)) ? null : next(document, position, token),
    provideDocumentSymbols: async (document, token, next) => {
      if (this.#rivals.haveOutlined(document.languageId)) {
        return null;
      }
      const ours = await next(document, token);
      if (!token.isCancellationRequested) {
        this.#rivals.weOutlined(document, ours?.length ?? 0);
      }
      if (ours?.length) {
        this.#rivals.outline(document).catch(() => undefined); // the document may be closed by then
      }
      return ours;
    },
    // By file, since each extension spells a symbol's name and range in its own way.
    provideWorkspaceSymbols: async (query, token, next) => {
      const theirs = await this.#askOthers<vscode.SymbolInformation>("vscode.executeWorkspaceSymbolProvider", query);
      if (theirs === undefined) {
        return null;
      }
      const theirFiles = new Set(theirs.map(({ location }) => location.uri.toString()));
      return (await next(query, token))?.filter(({ location }) => !theirFiles.has(location.uri.toString()));
    },
  };

  constructor(rivals: Rivals) {
    this.#rivals = rivals;
  }

  /** Tells whether to leave a question to others: it is our own, or they answer or refuse it. */
  async #leave(command: string, document: vscode.TextDocument, position: vscode.Position): Promise<boolean> {
    return (await this.#askOthers(command, document.uri, position))?.length !== 0;
  }

  /** Returns the others' answers, or nothing if the question is our own or they refuse it. */
  async #askOthers<T>(command: string, ...args: (vscode.Uri | vscode.Position | string)[]): Promise<T[] | undefined> {
    const question = JSON.stringify([command, ...args.map((arg) => (arg instanceof vscode.Uri ? arg.toString() : arg))]);
    if (this.#goingRound.delete(question)) {
      return undefined;
    }
    this.#goingRound.add(question);
    try {
      const answers = await vscode.commands.executeCommand(command, ...args);
      return Array.isArray(answers) ? (answers as T[]) : [];
    } catch {
      return undefined;
    } finally {
      this.#goingRound.delete(question);
    }
  }
}
