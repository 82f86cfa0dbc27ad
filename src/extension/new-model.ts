import { existsSync } from 'node:fs';
import { basename, dirname, extname, join, relative } from 'node:path';
import * as vscode from 'vscode';
import { isTableName } from '../formats/instance.js';
import { plainNumber } from '../formats/numbers.js';
import { starterModel, type Questions } from '../formats/starter-model.js';
import { FileFault } from '../load/file-fault.js';
import { readBytes } from '../load/read-file.js';
import { writeWhole } from '../load/write-file.js';
import type { Point } from '../model/problem.js';
import { openAt } from './model-files.js';
import { plain } from './plain-text.js';

const TITLE = 'New Model from File';
const TABLES = ['csv', 'tsv', 'xlsx'];

async function askText<Value>(
  options: vscode.InputBoxOptions,
  parse: (text: string) => Value | undefined,
  expected: string,
): Promise<Value | undefined> {
  const validateInput = (text: string): string | undefined => (parse(text) === undefined ? expected : undefined);
  const text = await vscode.window.showInputBox({ title: TITLE, ignoreFocusOut: true, validateInput, ...options });
  return text === undefined ? undefined : parse(text);
}

function askPositive(options: vscode.InputBoxOptions): Promise<number | undefined> {
  const parse = (text: string): number | undefined =>
    [plainNumber(text.trim())].find((value) => value > 0 && value < Infinity);
  return askText(options, parse, 'Give a number above 0.');
}

function parsePoint(text: string): Point | undefined {
  const numbers = text
    .replace(/[()]/g, '')
    .trim()
    .split(/\s*[,;]\s*|\s+/)
    .map(plainNumber);
  return numbers.length === 2 && numbers.every(Number.isFinite) ? { x: numbers[0], y: numbers[1] } : undefined;
}

async function pickFile(
  title: string,
  filters: Record<string, string[]>,
  defaultUri?: vscode.Uri,
): Promise<vscode.Uri | undefined> {
  return (await vscode.window.showOpenDialog({ title, filters, defaultUri, openLabel: 'Use this file' }))?.[0];
}

function questions(folder: string): Questions {
  return {
    kind: async () => {
      const choices = [
        { label: 'Plan routes', description: 'Vehicles leave a depot and visit these customers', value: 'cvrp' },
        { label: 'Choose facilities', description: 'Which sites to open to serve these customers', value: 'sscflp' },
      ] as const;
      return (await vscode.window.showQuickPick(choices, { title: TITLE, ignoreFocusOut: true }))?.value;
    },
    choose: async (placeHolder, options) => {
      const items = options.map((label, index) => ({ label: plain(label), index }));
      return (await vscode.window.showQuickPick(items, { title: TITLE, placeHolder, ignoreFocusOut: true }))?.index;
    },
    depotPoint: ({ x, y }, geographic) => {
      const prompt = `Where is the depot? Give its ${geographic ? 'latitude and longitude' : 'x and y'}; this is the middle of the customers.`;
      return askText(
        { prompt, value: `${x}, ${y}` },
        parsePoint,
        'Give two numbers with decimal points, as in 52.52, 13.4',
      );
    },
    depotName: () =>
      askText(
        { prompt: 'What is the depot called in your table of distances?', value: 'Depot' },
        (text) => text.trim() || undefined,
        'Give a name.',
      ),
    capacity: (largest) =>
      askPositive({ prompt: `How much does one vehicle carry? The largest demand is ${largest}.` }),
    speed: (geographic) =>
      askPositive({
        prompt: `The table has hours. How many ${geographic ? 'km' : 'units of distance'} does a vehicle go in an hour?`,
        value: '30',
      }),
    otherFile: async (holding) => {
      const uri = await pickFile(`Choose the table of ${holding}`, { Tables: TABLES }, vscode.Uri.file(folder));
      return uri && relative(folder, uri.fsPath).replaceAll('\\', '/');
    },
  };
}

function unusedPath(source: string, extension: string): string {
  const stem = join(dirname(source), basename(source, extname(source)));
  let path = `${stem}.${extension}`;
  for (let copy = 2; existsSync(path); copy++) path = `${stem}-${copy}.${extension}`;
  return path;
}

async function chooseSource(): Promise<vscode.Uri | undefined> {
  const active = vscode.window.activeTextEditor?.document.uri;
  if (active?.scheme === 'file' && (isTableName(active.path) || /\.(?:vrp|a?tsp)$/i.test(active.path))) return active;
  const filters = { 'Tables and benchmark files': [...TABLES, 'vrp', 'tsp', 'atsp', 'txt', 'dat'], 'All files': ['*'] };
  return pickFile(TITLE, filters, vscode.workspace.workspaceFolders?.[0]?.uri);
}

async function newModel(uri: vscode.Uri): Promise<void> {
  const source = uri.fsPath;
  const { starter, diagnostics } = await starterModel(
    await readBytes(source),
    basename(source),
    questions(dirname(source)),
  );
  const fault = diagnostics.find(({ severity }) => severity === 'error');
  if (fault) {
    const message = plain(`${fault.file}, line ${fault.line}: ${fault.message}`);
    void vscode.window.showErrorMessage(message, 'Show').then((chosen) => chosen && openAt(uri, fault));
  }
  if (!starter) return;
  const path = unusedPath(source, starter.kind);
  await writeWhole(path, starter.text, { inputs: [source] });
  await vscode.window.showTextDocument(vscode.Uri.file(path), { preview: false });
}

/** Detour: New Model from File. The model is written beside the file, under a name that is not taken. */
export function registerNewModel(): vscode.Disposable {
  return vscode.commands.registerCommand('detour.newModel', async (given?: unknown) => {
    const uri = given instanceof vscode.Uri ? given : await chooseSource();
    try {
      if (uri) await newModel(uri);
    } catch (error) {
      if (!(error instanceof FileFault)) throw error;
      void vscode.window.showErrorMessage(plain(error.message));
    }
  });
}
