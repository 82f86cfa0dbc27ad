import { spawn } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const WORKBENCH = process.env.DETOUR_WORKBENCH ?? join(tmpdir(), 'detour-workbench');

/** Starts code-server on loopback, in a process group of its own, with all its state under `home`. */
export function codeServer(home, extensions, flags) {
  mkdirSync(home, { recursive: true });
  const config = join(home, 'config.yaml');
  writeFileSync(config, 'bind-addr: 127.0.0.1:0\nauth: none\n');
  const entry = join(WORKBENCH, 'node_modules/code-server/out/node/entry.js');
  const places = ['--config', config, '--user-data-dir', home, '--extensions-dir', extensions];
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}' };
  const child = spawn(process.execPath, [entry, ...places, ...flags], { env, detached: true });
  const server = { child, log: '' };
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (server.log += chunk));
  return server;
}
