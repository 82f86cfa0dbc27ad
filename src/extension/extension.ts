import * as vscode from 'vscode';

export function activate(context: vscode.ExtensionContext): void {
  context.subscriptions.push(
    vscode.commands.registerCommand('detour.solve', () => vscode.window.showErrorMessage('This build has no solver.')),
    vscode.commands.registerCommand('detour.stop', () => {
      vscode.window.setStatusBarMessage('Nothing is being solved.', 4000);
    }),
  );
}
