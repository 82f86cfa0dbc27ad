import * as vscode from 'vscode';
import { OPTION_TABLE, optionFault, type Options } from '../../model/options.js';

/** Only what the user has set: a default given as if it were chosen would beat the preset of `protocol`. */
export function settingsOptions(uri?: vscode.Uri): Partial<Options> {
  const settings = vscode.workspace.getConfiguration('detour', uri);
  const options: Partial<Options> = {};
  for (const spec of OPTION_TABLE) {
    const set = settings.inspect(spec.key);
    const value = set?.workspaceFolderValue ?? set?.workspaceValue ?? set?.globalValue;
    if (value === undefined || value === null) continue;
    // A notification renders links, and a workspace's settings are not to be trusted with one.
    const fault = optionFault(spec, value)?.replace(/[[\]]/g, '');
    if (fault) void vscode.window.showWarningMessage(`The setting detour.${spec.key} is ignored: ${fault}`);
    else Object.assign(options, { [spec.key]: value });
  }
  return options;
}
