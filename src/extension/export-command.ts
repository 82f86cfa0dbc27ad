import { extname } from 'node:path';
import * as vscode from 'vscode';
import { exportResult } from '../export/index.js';
import { writeWhole } from '../load/write-file.js';
import type { SolveResult } from '../model/result.js';
import { openOnWindows } from './open-on-windows.js';
import { plain } from './plain-text.js';

const FORMATS = [
  {
    label: 'HTML report',
    description: '.html',
    detail: 'The panel as one file, to hand on or print',
    needsPlan: false,
  },
  { label: 'CSV', description: '.csv', detail: 'One row a stop, for a spreadsheet', needsPlan: true },
  { label: 'SVG map', description: '.svg', detail: 'A picture for a document', needsPlan: false },
  { label: 'GeoJSON', description: '.geojson', detail: 'Places and lines for a mapping tool', needsPlan: false },
  { label: 'JSON result', description: '.json', detail: 'Everything; it opens in the panel again', needsPlan: false },
  {
    label: 'Solution file',
    description: '.sol',
    detail: 'The plan, for checking or as a starting plan',
    needsPlan: true,
  },
];

async function askWhere(result: SolveResult, modelPath: string): Promise<vscode.Uri | undefined> {
  const offered = FORMATS.filter(({ needsPlan }) => !needsPlan || result.routes || result.assignments);
  const format = await vscode.window.showQuickPick(offered, {
    title: 'Export the result as',
    matchOnDescription: true,
  });
  if (!format) return undefined;
  // "-plan" keeps the name apart from that of a table or a published solution beside the model.
  const stem = modelPath.slice(0, modelPath.length - extname(modelPath).length).replace(/-plan$/, '');
  const defaultUri = vscode.Uri.file(`${stem}-plan${format.description}`);
  return vscode.window.showSaveDialog({ defaultUri, filters: { [format.label]: [format.description.slice(1)] } });
}

async function openInBrowser(uri: vscode.Uri): Promise<unknown> {
  const byAddress = (): Thenable<boolean> => vscode.env.openExternal(uri);
  return process.platform === 'win32' && uri.scheme === 'file'
    ? openOnWindows(uri.fsPath).catch(byAddress)
    : byAddress();
}

/** Asks for the format and the place, unless a target is given. */
export async function exportCommand(
  result: SolveResult,
  modelPath: string,
  inputs: string[],
  target?: vscode.Uri,
): Promise<void> {
  const uri = target ?? (await askWhere(result, modelPath));
  if (!uri) return;
  try {
    const contents = await exportResult(extname(uri.fsPath), result);
    if (uri.scheme === 'file') await writeWhole(uri.fsPath, contents, { inputs });
    else await vscode.workspace.fs.writeFile(uri, Buffer.from(contents));
  } catch (error) {
    return void vscode.window.showErrorMessage(plain(`Nothing was exported. ${(error as Error).message}`));
  }
  const open = uri.path.endsWith('.html') && !vscode.env.remoteName ? 'Open in Browser' : 'Open';
  void vscode.window
    .showInformationMessage(plain(`Exported ${vscode.workspace.asRelativePath(uri)}.`), open)
    .then((choice) => {
      if (choice === 'Open') void vscode.commands.executeCommand('vscode.open', uri);
      else if (choice) void openInBrowser(uri);
    });
}
