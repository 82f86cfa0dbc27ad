// Talks to the built language server, in its own process, as an editor does.
import { fork } from 'node:child_process';
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { TextDocument } from 'langium';
import { createMessageConnection, IPCMessageReader, IPCMessageWriter } from 'vscode-languageserver/node.js';

const SERVER = fileURLToPath(new URL('../../dist/language-server.cjs', import.meta.url));

class OpenDocument {
  version = 0;
  diagnostics = [];

  constructor(client, uri) {
    Object.assign(this, { client, uri });
  }

  /** Resolves with the next diagnostics that the server sends. */
  async checked() {
    return (this.diagnostics = await new Promise((resolve) => this.client.waiting.set(this.uri, resolve)));
  }

  /** A `|` in the text marks the cursor. */
  set(marked) {
    this.text = marked.replace('|', '');
    this.document = TextDocument.create(this.uri, 'detour', ++this.version, this.text);
    this.position = this.document.positionAt(Math.max(0, marked.indexOf('|')));
    const { uri, version, text } = this;
    const checked = this.checked();
    if (version === 1)
      this.client.notify('textDocument/didOpen', { textDocument: { uri, version, text, languageId: 'detour' } });
    else this.client.notify('textDocument/didChange', { textDocument: { uri, version }, contentChanges: [{ text }] });
    return checked;
  }

  /** Sends one keystroke as an editor does, without the rest of the text. */
  type(position, text) {
    const contentChanges = [{ range: { start: position, end: position }, text }];
    const checked = this.checked();
    this.client.notify('textDocument/didChange', {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges,
    });
    return checked;
  }

  ask(feature, params = {}) {
    const range = { start: { line: 0, character: 0 }, end: this.document.positionAt(this.text.length) };
    return this.client.request(`textDocument/${feature}`, {
      textDocument: { uri: this.uri },
      position: this.position,
      range,
      ...params,
    });
  }

  edited = (edits) => TextDocument.applyEdits(this.document, edits);
  textAt = (range) => this.document.getText(range);
  close = () => this.client.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
}

export async function startClient({ trusted = true, server = SERVER } = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'detour-language-')));
  const folder = join(root, 'workspace');
  mkdirSync(folder);
  const child = fork(server, ['--node-ipc'], { execArgv: [] });
  const connection = createMessageConnection(new IPCMessageReader(child), new IPCMessageWriter(child));
  let opened = 0;
  const client = {
    folder,
    pid: child.pid,
    waiting: new Map(),
    request: (method, params) => connection.sendRequest(method, params),
    notify: (method, ...params) => connection.sendNotification(method, ...params),
    uriOf: (name) => pathToFileURL(join(folder, name)).href,
    write(name, contents) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), contents);
    },
    async open(text, uri = client.uriOf(`model${++opened}.cvrp`)) {
      const document = new OpenDocument(client, uri);
      await document.set(text);
      return document;
    },
    stop() {
      connection.dispose();
      child.kill();
      rmSync(root, { recursive: true });
    },
  };
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) =>
    client.waiting.get(uri)?.(diagnostics),
  );
  connection.onRequest(() => null);
  connection.listen();
  await client.request('initialize', {
    processId: process.pid,
    capabilities: {},
    workspaceFolders: [{ name: 'workspace', uri: pathToFileURL(folder).href }],
    initializationOptions: { trusted },
  });
  await client.notify('initialized', {});
  return client;
}
