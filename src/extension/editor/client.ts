import * as vscode from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { type InitializationOptions, LANGUAGE_ID, TRUST_GRANTED } from '../../../language-server/protocol.js';

/** The protocol carries a document's address as a string, and commands take a Uri. */
function withUriArgument(lens: vscode.CodeLens): vscode.CodeLens {
  if (lens.command?.arguments) lens.command.arguments = [vscode.Uri.parse(lens.command.arguments[0])];
  return lens;
}

/** Starts the language server in a process of its own. */
export function startClient(context: vscode.ExtensionContext): LanguageClient {
  const server = { module: context.asAbsolutePath('dist/language-server.cjs'), transport: TransportKind.ipc };
  const client = new LanguageClient('detour', 'Detour Language Server', server, {
    documentSelector: ['file', 'untitled'].map((scheme) => ({ scheme, language: LANGUAGE_ID })),
    initializationOptions: (): InitializationOptions => ({ trusted: vscode.workspace.isTrusted }),
    middleware: {
      provideCodeLenses: async (document, token, next) => (await next(document, token))?.map(withUriArgument),
    },
  });
  context.subscriptions.push(
    client,
    vscode.workspace.onDidGrantWorkspaceTrust(() => client.sendNotification(TRUST_GRANTED)),
    // An untrusted server learns its folders as it starts.
    vscode.workspace.onDidChangeWorkspaceFolders(() => vscode.workspace.isTrusted || client.restart()),
  );
  // The client shows its own message when the server cannot start.
  client.start().catch(() => undefined);
  return client;
}
