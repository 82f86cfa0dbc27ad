import { dirname } from 'node:path';
import * as vscode from 'vscode';
import { unsavedText, type ModelFiles } from './model-files.js';
import { fingerprintOfFile, fingerprintOfText } from './solve/fingerprint.js';

const SETTLE_MS = 150;

/** Tells whether the files behind a result still hold what was solved. Contents decide, so an undo makes it fresh again. */
export function watchFreshness(
  model: ModelFiles,
  fingerprints: Record<string, string>,
  report: (stale: boolean) => void,
): vscode.Disposable {
  const files = Object.entries(fingerprints).map(([file, fingerprint]) => ({ uri: model.uriOf(file), fingerprint }));
  let timer: NodeJS.Timeout | undefined;
  let latest = 0;

  async function check(): Promise<void> {
    const turn = ++latest;
    const now = files.map(({ uri }) => {
      const text = unsavedText(uri);
      return text === undefined ? fingerprintOfFile(uri.fsPath) : fingerprintOfText(text);
    });
    const stale = (await Promise.all(now)).some((fingerprint, index) => fingerprint !== files[index].fingerprint);
    if (turn === latest) report(stale);
  }

  function touched(uri: vscode.Uri): void {
    if (!files.some((file) => file.uri.toString() === uri.toString())) return;
    clearTimeout(timer);
    timer = setTimeout(() => void check(), SETTLE_MS);
  }

  const folders = new Set(files.filter(({ uri }) => uri.scheme === 'file').map(({ uri }) => dirname(uri.fsPath)));
  const watchers = [...folders].map((folder) =>
    vscode.workspace.createFileSystemWatcher(new vscode.RelativePattern(vscode.Uri.file(folder), '*')),
  );
  void check();
  return vscode.Disposable.from(
    ...watchers.flatMap((watcher) => [
      watcher,
      watcher.onDidChange(touched),
      watcher.onDidCreate(touched),
      watcher.onDidDelete(touched),
    ]),
    vscode.workspace.onDidChangeTextDocument(({ document }) => touched(document.uri)),
    vscode.workspace.onDidOpenTextDocument(({ uri }) => touched(uri)),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => touched(uri)),
    new vscode.Disposable(() => {
      clearTimeout(timer);
      latest++;
    }),
  );
}
