import * as vscode from "vscode";

type Tree = Record<string, unknown>;

interface Manifest {
  contributes: { configuration: { properties: Record<string, { scope?: string }> }[] };
}

/** Returns the server's settings, with VS Code's "[language]" sections as its `languages`. */
export function serverSettings(extension: vscode.Extension<unknown>): Tree {
  const all = vscode.workspace.getConfiguration();
  const languages: Tree = {};
  const properties = (extension.packageJSON as Manifest).contributes.configuration.flatMap((group) => Object.entries(group.properties));
  for (const [name, { scope }] of properties) {
    if (scope !== "language-overridable" || name.startsWith("gaplsp.editor.")) {
      continue;
    }
    for (const languageId of all.inspect(name)?.languageIds ?? []) {
      const value = vscode.workspace.getConfiguration(undefined, { languageId }).get(name);
      put(languages, [languageId, ...name.split(".").slice(1)], value);
    }
  }
  return { ...all.get<Tree>("gaplsp"), ...(Object.keys(languages).length > 0 && { languages }) };
}

function put(tree: Tree, [name = "", ...rest]: string[], value: unknown): void {
  if (rest.length === 0) {
    tree[name] = value;
  } else {
    put((tree[name] ??= {}) as Tree, rest, value);
  }
}
