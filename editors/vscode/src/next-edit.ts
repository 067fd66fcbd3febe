import * as vscode from "vscode";
import type { LanguageClient, TextEdit } from "vscode-languageclient/node";
import { Hint, isOnScreen, type Suggestion } from "./hint.ts";

/** A pause in typing this long ends a change. */
const pauseMs = 300;

interface Answer {
  id: number;
  version: number;
  edits: TextEdit[];
  truncated?: boolean;
}

/** Offers to repeat the latest change at the next place where it fits. */
export class NextEdit implements vscode.Disposable {
  readonly #client: LanguageClient;
  readonly #hint = new Hint();
  #shown: (Suggestion & { id: number; version: number }) | undefined;
  #timer: NodeJS.Timeout | undefined;

  readonly #listeners = vscode.Disposable.from(
    vscode.commands.registerCommand("gaplsp.nextEdit.accept", () => this.#accept()),
    vscode.commands.registerCommand("gaplsp.nextEdit.dismiss", () => this.#dismiss()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
      if (contentChanges.length > 0 && document === vscode.window.activeTextEditor?.document) {
        this.#hide();
        if (reason === undefined) {
          this.#timer = setTimeout(() => void this.#ask(), pauseMs);
        }
      }
    }),
    vscode.window.onDidChangeActiveTextEditor(() => {
      this.#hide();
    }),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("gaplsp")) {
        this.#hide();
      }
    }),
    vscode.window.onDidChangeTextEditorSelection(() => {
      this.#redraw();
    }),
    vscode.window.onDidChangeTextEditorVisibleRanges(() => {
      this.#redraw();
    }),
  );

  constructor(client: LanguageClient) {
    this.#client = client;
  }

  dispose(): void {
    this.#hide();
    this.#listeners.dispose();
    this.#hint.dispose();
  }

  async #ask(): Promise<void> {
    this.#hide();
    const editor = vscode.window.activeTextEditor;
    const experimental = this.#client.initializeResult?.capabilities.experimental as { nextEdit?: boolean } | undefined;
    // In a notebook the hint's key runs the cell.
    if (!editor || !experimental?.nextEdit || editor.document.uri.scheme === "vscode-notebook-cell") {
      return;
    }
    const params = this.#client.code2ProtocolConverter.asTextDocumentPositionParams(editor.document, editor.selection.active);
    // It fails when typing overtakes it.
    const answer = await this.#client.sendRequest<Answer | null>("gaplsp/nextEdit", params).catch(() => null);
    const edit = answer?.edits[0];
    if (edit && editor === vscode.window.activeTextEditor && answer.version === editor.document.version) {
      const range = this.#client.protocol2CodeConverter.asRange(edit.range);
      const places = `${String(answer.edits.length)}${answer.truncated ? "+" : ""}`;
      this.#shown = { id: answer.id, version: answer.version, editor, range, newText: edit.newText, places };
      void vscode.commands.executeCommand("setContext", "gaplsp.nextEditVisible", true);
      this.#redraw();
    }
  }

  /** Goes to the place, or changes it if the cursor is there. */
  async #accept(): Promise<void> {
    if (this.#shown === undefined || this.#shown.version !== this.#shown.editor.document.version) {
      return;
    }
    const { editor, range, newText } = this.#shown;
    if (!range.contains(editor.selection.active) || !isOnScreen(editor, range)) {
      editor.selection = new vscode.Selection(range.start, range.start);
      editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      return;
    }
    // VS Code refuses the edit if a key has changed the text meanwhile.
    const applied = await editor.edit((text) => {
      text.replace(range, newText);
    });
    if (applied) {
      const end = range.start.translate(0, newText.length);
      editor.selection = new vscode.Selection(end, end);
      await this.#ask();
    }
  }

  async #dismiss(): Promise<void> {
    const id = this.#shown?.id;
    this.#hide();
    if (id !== undefined) {
      await this.#client.sendNotification("gaplsp/dismissEdit", { id });
    }
  }

  #redraw(): void {
    if (this.#shown) {
      this.#hint.show(this.#shown);
    }
  }

  #hide(): void {
    clearTimeout(this.#timer);
    if (this.#shown) {
      this.#hint.hide(this.#shown.editor);
      this.#shown = undefined;
      void vscode.commands.executeCommand("setContext", "gaplsp.nextEditVisible", false);
    }
  }
}
