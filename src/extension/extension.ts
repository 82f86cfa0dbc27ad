import * as vscode from 'vscode';
import { registerCommands } from './commands.js';
import { activateEditor, settingsOptions } from './editor/index.js';
import { registerNewModel } from './new-model.js';
import { Panels, VIEW_TYPE } from './panels.js';
import { ResultStore } from './result-store.js';

export function activate(context: vscode.ExtensionContext): void {
  const editor = activateEditor(context);
  const output = vscode.window.createOutputChannel('Detour Solver');
  const log = (text: string): void => output.appendLine(text);
  const store = new ResultStore(
    vscode.Uri.joinPath(context.storageUri ?? context.globalStorageUri, 'results').fsPath,
    log,
  );
  const panels = new Panels({
    store,
    log,
    settings: settingsOptions,
    solved: (uri, result) => editor.showResult(uri, result),
  });
  context.subscriptions.push(
    panels,
    output,
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, panels),
    ...registerCommands(panels),
    registerNewModel(),
  );
}
