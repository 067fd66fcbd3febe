import * as vscode from "vscode";

const key = process.platform === "darwin" ? "⌥Enter" : "Alt+Enter";
/** The most characters of the old or the new text that a note quotes. */
const quoted = 40;

export interface Suggestion {
  editor: vscode.TextEditor;
  range: vscode.Range;
  newText: string;
  /** How many places there are, this one included. */
  places: string;
}

/** Draws a suggested edit: the old text struck out, the new after it, and a note at a line's end. */
export class Hint implements vscode.Disposable {
  readonly #change = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("diffEditor.removedTextBackground"),
    textDecoration: "line-through",
    overviewRulerColor: new vscode.ThemeColor("editorOverviewRuler.infoForeground"),
    after: {
      color: new vscode.ThemeColor("editor.foreground"),
      backgroundColor: new vscode.ThemeColor("diffEditor.insertedTextBackground"),
    },
  });
  readonly #note = vscode.window.createTextEditorDecorationType({
    after: { color: new vscode.ThemeColor("editorGhostText.foreground"), fontStyle: "italic", margin: "0 0 0 3ch" },
  });

  dispose(): void {
    this.#change.dispose();
    this.#note.dispose();
  }

  show({ editor, range, newText, places }: Suggestion): void {
    const cursor = editor.selection.active;
    let line = range.start.line;
    let note = `${key} ${range.contains(cursor) ? "applies" : "goes here"}`;
    if (!isOnScreen(editor, range)) {
      note = `${key} goes to line ${String(line + 1)}: ${describe(editor.document.getText(range), newText)}`;
      line = cursor.line;
    }
    editor.setDecorations(this.#change, [textAfter(range, newText)]);
    const { end } = editor.document.lineAt(line).range;
    editor.setDecorations(this.#note, [textAfter(new vscode.Range(end, end), places === "1" ? note : `${note} (1 of ${places})`)]);
  }

  hide(editor: vscode.TextEditor): void {
    editor.setDecorations(this.#change, []);
    editor.setDecorations(this.#note, []);
  }
}

export function isOnScreen(editor: vscode.TextEditor, { start: { line } }: vscode.Range): boolean {
  return editor.visibleRanges.some(({ start, end }) => start.line <= line && line <= end.line);
}

function textAfter(range: vscode.Range, text: string): vscode.DecorationOptions {
  // It becomes CSS content, where plain spaces collapse.
  return { range, renderOptions: { after: { contentText: text.replace(/\s/g, "\u00a0") } } };
}

function describe(oldText: string, newText: string): string {
  if (oldText === "") {
    return `insert ${quote(newText)}`;
  }
  return newText === "" ? `delete ${quote(oldText)}` : `${quote(oldText)} → ${quote(newText)}`;
}

function quote(text: string): string {
  return `“${text.length > quoted ? `${text.slice(0, quoted)}…` : text}”`;
}
