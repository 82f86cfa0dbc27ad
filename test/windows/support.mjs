// Vitest's native parts are installed for the host alone, so these tests use only what Node has.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, openSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { after } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { CLI, writeFiles } from '../support/files.mjs';

assert.equal(process.platform, 'win32', 'Run these with `npm run test:windows`.');

/** An empty drive, such as `T:`. */
export const DRIVE = process.env.DETOUR_SPARE_DRIVE;

const parent = realpathSync.native(mkdtempSync(join(tmpdir(), 'detour-test-')));
after(() => rmSync(parent, { recursive: true, force: true, maxRetries: 5 }));

/** A folder with these files. Its name is awkward on purpose: İ changes its length in lower case. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(parent, 'İzmir Café 東京 [1] & 50% '));
  writeFiles(folder, files);
  return folder;
}

export function startDetour(cwd, ...args) {
  const child = spawn(process.execPath, [CLI, ...args], { cwd, stdio: ['ignore', 'pipe', 'pipe'] });
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
  return { child, output, done: once(child, 'close').then(([status]) => ({ ...output, status })) };
}

/** Runs a command with --json, and gives its object once the exit status is as expected. */
export async function detour(expectedStatus, cwd, ...args) {
  const { status, stdout, stderr } = await startDetour(cwd, ...args, '--json').done;
  assert.equal(status, expectedStatus, stderr);
  return JSON.parse(stdout);
}

const UV_FS_O_EXLOCK = 0x10000000;

/** Opens a file as Excel does, sharing it with no one. */
export const hold = (path) => openSync(path, UV_FS_O_EXLOCK);

export async function until(condition) {
  for (let tries = 0; !condition(); tries++) {
    assert.ok(tries < 6000, `Waited in vain for ${condition}`);
    await sleep(20);
  }
}
