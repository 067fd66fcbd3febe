import * as vscode from "vscode";
import { TextDocumentEdit, type AnnotatedTextEdit, type WorkspaceEdit } from "vscode-languageclient/node";

/** The annotation of the edits that the server is sure of, in a rename that reaches other files. */
const sure = "rename";
const filesNamed = 10;

/** The server adds the old text for a client that declares `checksEdits`. */
type CheckableEdit = AnnotatedTextEdit & { oldText?: string };

/**
 * Returns a rename's edits only if each range holds the old name in the editor's own text. The
 * server reads a closed file from disk, and cannot know how VS Code will decode it.
 */
export async function checkRename(ask: () => Promise<WorkspaceEdit | null>): Promise<WorkspaceEdit | null> {
  let edit = await ask();
  if (edit && (await findMisread(edit))) {
    // The check has opened the files, so this answer is for the editor's texts.
    edit = await ask();
    const misread = edit && (await findMisread(edit));
    if (misread) {
      const name = vscode.workspace.asRelativePath(misread);
      throw new Error(`Nothing was renamed: VS Code does not read ${name} as gaplsp does. Open it, and rename again.`);
    }
  }
  // After a refusal, no edit at all would make VS Code say that the rename failed.
  return edit && !(await confirm(edit)) ? { documentChanges: [] } : edit;
}

function changesOf(edit: WorkspaceEdit): { uri: vscode.Uri; edits: CheckableEdit[] }[] {
  return (edit.documentChanges ?? [])
    .filter((change) => TextDocumentEdit.is(change))
    .map(({ textDocument, edits }) => ({ uri: vscode.Uri.parse(textDocument.uri), edits: edits as CheckableEdit[] }));
}

async function findMisread(edit: WorkspaceEdit): Promise<vscode.Uri | undefined> {
  const changes = changesOf(edit);
  const fit = await Promise.all(changes.map(({ uri, edits }) => fits(uri, edits)));
  return changes[fit.indexOf(false)]?.uri;
}

async function fits(uri: vscode.Uri, edits: CheckableEdit[]): Promise<boolean> {
  // The JSON of an open notebook is not what the user sees, and saving the notebook would undo the edit.
  if (vscode.workspace.notebookDocuments.some((notebook) => notebook.uri.toString() === uri.toString())) {
    return false;
  }
  try {
    const document = await vscode.workspace.openTextDocument(uri);
    return edits.every(
      ({ range: { start, end }, oldText }) =>
        oldText === undefined || document.getText(new vscode.Range(start.line, start.character, end.line, end.character)) === oldText,
    );
  } catch {
    return false; // deleted, too large, or binary in VS Code's eyes
  }
}

/**
 * VS Code's preview leaves unticked each edit that needs confirming, which suits the doubtful ones.
 * The sure ones would have to be ticked file by file, so they are confirmed by one question instead.
 */
async function confirm(edit: WorkspaceEdit): Promise<boolean> {
  const annotation = edit.changeAnnotations?.[sure];
  if (!annotation?.needsConfirmation) {
    return true;
  }
  annotation.needsConfirmation = false;
  const changes = changesOf(edit);
  if (changes.some(({ edits }) => edits.some(({ annotationId }) => edit.changeAnnotations?.[annotationId]?.needsConfirmation))) {
    return true; // the preview will show all
  }
  const files = changes.slice(0, filesNamed).map(({ uri, edits }) => `${vscode.workspace.asRelativePath(uri)} (${String(edits.length)})`);
  if (changes.length > filesNamed) {
    files.push(`and ${String(changes.length - filesNamed)} more`);
  }
  const detail = [annotation.description, files.join(", ")].filter(Boolean).join("\n\n");
  return (await vscode.window.showInformationMessage(`${annotation.label}?`, { modal: true, detail }, "Rename")) !== undefined;
}
