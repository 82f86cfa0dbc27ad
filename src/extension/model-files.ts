// Between VS Code's documents and the paths that the loader works with.
import { homedir } from 'node:os';
import { basename, resolve } from 'node:path';
import * as vscode from 'vscode';
import type { SourcePosition } from '../model/diagnostic.js';
import { plain } from './plain-text.js';

const documentAt = (uri: vscode.Uri): vscode.TextDocument | undefined =>
  vscode.workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());

/** A file is read from disk unless it has been edited, since the loader knows more encodings than the editor guesses. */
export function unsavedText(uri: vscode.Uri): string | undefined {
  const document = documentAt(uri);
  return document && (document.isDirty || uri.scheme !== 'file') ? document.getText() : undefined;
}

export class ModelFiles {
  /** An untitled model stands in the first workspace folder, so that its imports have somewhere to start from. */
  readonly path: string;
  readonly name: string;

  constructor(readonly uri: vscode.Uri) {
    const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
    this.path = resolve(folder, uri.fsPath);
    this.name = basename(uri.fsPath);
  }

  uriOf(file: string): vscode.Uri {
    return file === this.path ? this.uri : vscode.Uri.file(file);
  }
}

/** Goes to a position, in the editor that already shows its file if there is one. */
export async function openAt(uri: vscode.Uri, { line, column }: SourcePosition): Promise<void> {
  const position = new vscode.Position(Math.max(0, line - 1), Math.max(0, column - 1));
  const showing = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  const options = {
    viewColumn: showing?.viewColumn ?? vscode.ViewColumn.One,
    selection: new vscode.Range(position, position),
  };
  try {
    await vscode.window.showTextDocument(uri, options);
  } catch {
    void vscode.window.showWarningMessage(
      plain(`Line ${line} of ${basename(uri.fsPath)} cannot be shown: the file is missing, or is not text.`),
    );
  }
}
