import { execFileSync, spawn } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { CLI, writeFiles } from './files.mjs';

export * from './files.mjs';

/** Loading extra certificates can double the time that Node takes to start, and Detour uses no network. */
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** A folder with these files, which goes when the test ends. */
export function scratch(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'detour-test-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  writeFiles(folder, files);
  return folder;
}

/** Makes a FIFO. Opening it for writing waits until its reader has come. */
export function namedPipe(folder, name) {
  execFileSync('mkfifo', [name], { cwd: folder });
  return join(folder, name);
}

/** Starts a program. `output` grows as it runs, and `done` resolves with all of it. */
export function start(command, args, options) {
  const child = spawn(command, args, { stdio: ['ignore', 'pipe', 'pipe'], env: ENVIRONMENT, ...options });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name]?.setEncoding('utf8').on('data', (text) => (output[name] += text));
  const done = new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (status, signal) => resolve({ ...output, status, signal }));
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  return { child, output, done };
}

export const startDetour = (cwd, args, options) => start(process.execPath, [CLI, ...args], { cwd, ...options });
export const detour = (cwd, ...args) => startDetour(cwd, args).done;

/** Parsing all of standard output shows that it holds one object and nothing else. */
export async function detourJson(cwd, ...args) {
  const run = await detour(cwd, ...args, '--json');
  return { ...run, json: JSON.parse(run.stdout) };
}
