import * as vscode from "vscode";
import type { CompletionParams, Middleware } from "vscode-languageclient/node";
import { Asking } from "./asking.ts";
import { EnterGuard } from "./enter.ts";
import { ghostTextWouldBlock, pauseForGhostText } from "./large.ts";
import type { Rivals } from "./rivals.ts";

/** The list and ghost text, kept out of the way of a user who wants neither. */
export class Completion implements vscode.Disposable {
  readonly #rivals: Rivals;
  readonly #asking: Asking;
  readonly #enter = new EnterGuard();
  /** The requests for lists that opened by themselves. */
  readonly #automatic = new WeakSet<vscode.CancellationToken>();

  readonly middleware: Middleware = {
    provideCompletionItem: async (document, position, context, token, next) => {
      if (this.#rivals.isSampling(document, position)) {
        return null;
      }
      const automatic = this.#asking.isAutomatic(context);
      if (automatic) {
        if (separatesByTabs(document, position.line)) {
          return null;
        }
        this.#automatic.add(token);
      }
      const answer = await next(document, position, context, token);
      const list = Array.isArray(answer) ? new vscode.CompletionList(answer) : answer;
      // VS Code asks us only when better providers offer nothing, which a language's server does on purpose.
      if (list && automatic && !list.items.every(isPath) && (await this.#rivals.complete(document, position))) {
        list.items = list.items.filter(isPath);
      }
      if (!list?.items.length || token.isCancellationRequested) {
        return null;
      }
      for (const item of list.items) {
        if (item.kind === vscode.CompletionItemKind.Folder) {
          item.command = { title: "List the Folder", command: "editor.action.triggerSuggest" };
        }
      }
      await this.#enter.guard(document, position, list.items);
      return list;
    },
    provideInlineCompletionItems: async (document, position, context, token, next) => {
      const automatic = context.triggerKind === vscode.InlineCompletionTriggerKind.Automatic;
      const tabIsText = isInIndentation(document, position) || separatesByTabs(document, position.line);
      if ((automatic && tabIsText) || ghostTextWouldBlock(document, position)) {
        return null;
      }
      if (automatic) {
        await pauseForGhostText(document);
      }
      return token.isCancellationRequested ? null : next(document, position, context, token);
    },
  };

  constructor(rivals: Rivals) {
    this.#rivals = rivals;
    this.#asking = new Asking((document, position) => rivals.isSampling(document, position));
  }

  dispose(): void {
    this.#asking.dispose();
    this.#enter.dispose();
  }

  /** Tells the server, in a request's parameters, that nobody asked for the list. */
  annotate(params: unknown, token: vscode.CancellationToken | undefined): void {
    if (token !== undefined && this.#automatic.has(token)) {
      Object.assign((params as CompletionParams).context ?? {}, { automatic: true });
    }
  }
}

function isPath({ kind }: vscode.CompletionItem): boolean {
  return kind === vscode.CompletionItemKind.File || kind === vscode.CompletionItemKind.Folder;
}

function isInIndentation(document: vscode.TextDocument, position: vscode.Position): boolean {
  return position.character <= document.lineAt(position.line).firstNonWhitespaceCharacterIndex;
}

/** In a table, Tab after a word means the next column, and must not accept anything. */
function separatesByTabs(document: vscode.TextDocument, line: number): boolean {
  return [line, Math.max(line - 1, 0)].some((near) => /[^\s#/*]\t/.test(document.lineAt(near).text));
}
