import * as vscode from "vscode";

export const pausedSetting = "gaplsp.editor.paused";

function configuration(languageId: string | undefined): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration(undefined, languageId === undefined ? undefined : { languageId });
}

/** Tells whether gaplsp is paused for a language, or for those that have no setting of their own. */
export function isPaused(languageId?: string): boolean {
  return configuration(languageId).get(pausedSetting) === true;
}

/** Tells whether no language needs the server. */
export function isPausedEverywhere(): boolean {
  return isPaused() && (configuration(undefined).inspect(pausedSetting)?.languageIds ?? []).every(isPaused);
}

/** Pauses or resumes gaplsp for one language, or everywhere. */
export async function setPaused(paused: boolean, languageId?: string): Promise<void> {
  if (languageId === undefined) {
    for (const language of configuration(undefined).inspect(pausedSetting)?.languageIds ?? []) {
      await clear(language);
    }
  }
  await clear(languageId);
  if (isPaused(languageId) !== paused) {
    await configuration(languageId).update(pausedSetting, paused, vscode.ConfigurationTarget.Global, languageId !== undefined);
  }
}

/** Removes the setting where it stands, so that resuming leaves nothing behind. */
async function clear(languageId: string | undefined): Promise<void> {
  const settings = configuration(languageId);
  const values = settings.inspect(pausedSetting);
  const ofLanguage = languageId !== undefined;
  if ((ofLanguage ? values?.globalLanguageValue : values?.globalValue) !== undefined) {
    await settings.update(pausedSetting, undefined, vscode.ConfigurationTarget.Global, ofLanguage);
  }
  if ((ofLanguage ? values?.workspaceLanguageValue : values?.workspaceValue) !== undefined) {
    await settings.update(pausedSetting, undefined, vscode.ConfigurationTarget.Workspace, ofLanguage);
  }
}
