import { randomBytes } from 'node:crypto';
import * as vscode from 'vscode';
import { escapeMarkup, page } from '../panel/page.js';

/** The page may load its one script and its style sheet, and nothing else. */
export function loadPage(webview: vscode.Webview): void {
  const folder = vscode.Uri.file(BUNDLE_DIRECTORY);
  const address = (name: string): string =>
    escapeMarkup(webview.asWebviewUri(vscode.Uri.joinPath(folder, name)).toString());
  const nonce = randomBytes(18).toString('base64');
  webview.options = { enableScripts: true, enableForms: false, localResourceRoots: [folder] };
  webview.html = page({
    title: 'Detour',
    scriptSource: `'nonce-${nonce}'`,
    styleSource: `'nonce-${nonce}'`,
    head: `<link rel="stylesheet" nonce="${nonce}" href="${address('panel.css')}">`,
    body: `<script nonce="${nonce}" src="${address('panel.js')}"></script>`,
  });
}
