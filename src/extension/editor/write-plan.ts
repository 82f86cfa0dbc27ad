import * as vscode from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import {
  LANGUAGE_ID,
  PLAN_EDIT,
  type PlanEditAnswer,
  type PlanEditParams,
  type Solved,
} from '../../../language-server/protocol.js';

const say = (message: string): void => void vscode.window.showInformationMessage(message);

/** With the result panel in front there is no active editor, so a solved model in view is the one meant. */
function modelInView(results: Map<string, Solved>): vscode.Uri | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  if (activeTextEditor?.document.languageId === LANGUAGE_ID) return activeTextEditor.document.uri;
  const solved = visibleTextEditors.find(({ document }) => results.has(document.uri.toString()));
  const last = [...results.keys()].at(-1);
  return solved?.document.uri ?? (last === undefined ? undefined : vscode.Uri.parse(last));
}

/** An ordinary edit, left unsaved, so that Undo brings back the old plan. */
export async function writePlan(
  client: LanguageClient,
  results: Map<string, Solved>,
  given?: vscode.Uri,
): Promise<void> {
  const uri = given ?? modelInView(results);
  const result = uri && results.get(uri.toString());
  if (!result) return say('Solve the model first; its plan can then be written into the file.');
  const document = await vscode.workspace.openTextDocument(uri);
  if (document.languageId !== LANGUAGE_ID)
    return say('Only a .cvrp or .sscflp model holds a plan. Export it as .sol instead.');

  const shown = vscode.window.visibleTextEditors.find((one) => one.document === document);
  const editor = await vscode.window.showTextDocument(document, shown?.viewColumn ?? vscode.ViewColumn.One);
  const params: PlanEditParams = { uri: uri.toString(), result };
  const answer = await client.sendRequest<PlanEditAnswer>(PLAN_EDIT, params);
  if ('refusal' in answer) return say(answer.refusal);
  if (answer.version !== document.version) return say('The model changed just now. Try again.');
  const { range, newText } = client.protocol2CodeConverter.asTextEdit(answer.edit);
  await editor.edit((builder) => builder.replace(range, newText));
  editor.revealRange(range, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
}
