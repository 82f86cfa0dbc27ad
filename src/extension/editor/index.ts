import * as vscode from 'vscode';
import { SHOW_RESULT, type ShowResultParams, type Solved } from '../../../language-server/protocol.js';
import type { SolveResult } from '../../model/result.js';
import { startClient } from './client.js';
import { openExample } from './open-example.js';
import { writePlan } from './write-plan.js';

export { settingsOptions } from './settings.js';

export interface Editor {
  /** Shows a finished solve in its model's text, and remembers it for the command that writes the plan. */
  showResult(uri: vscode.Uri, result: SolveResult): void;
}

export function activateEditor(context: vscode.ExtensionContext): Editor {
  const client = startClient(context);
  const results = new Map<string, Solved>();
  const editedAt = new Map<string, number>();
  context.subscriptions.push(
    vscode.commands.registerCommand('detour.writePlan', (uri?: vscode.Uri) => writePlan(client, results, uri)),
    vscode.commands.registerCommand('detour.openExample', (name?: string) => openExample(context.extensionUri, name)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) editedAt.set(document.uri.toString(), Date.now());
    }),
  );

  return {
    showResult(uri, { status, cost, lowerBound, routes, assignments, prices, startingPlan, seconds }): void {
      const key = uri.toString();
      const result = { status, cost, lowerBound, routes, assignments, prices, startingPlan };
      results.set(key, result);
      const document = vscode.workspace.textDocuments.find((open) => open.uri.toString() === key);
      const editedMeanwhile = (editedAt.get(key) ?? 0) > Date.now() - 1000 * seconds;
      if (!document || editedMeanwhile) return;
      const params: ShowResultParams = { uri: key, version: document.version, result };
      // The client logs its own failures.
      client.sendNotification(SHOW_RESULT, params).catch(() => undefined);
    },
  };
}
