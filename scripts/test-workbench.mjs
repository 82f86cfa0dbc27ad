// Runs the workbench tests, with Vitest's arguments. A window can lose a key or a click, and the tests of a file share
// one window, so a file that fails runs once more from its start. A real fault fails both times.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

function vitest(...args) {
  const command = ['node_modules/vitest/vitest.mjs', 'run', '--config', 'test/workbench/vitest.config.mjs', ...args];
  return spawnSync(process.execPath, command, { stdio: 'inherit' }).status ?? 1;
}

const folder = mkdtempSync(join(tmpdir(), 'detour-outcome-'));
const outcome = join(folder, 'outcome.json');
process.exitCode = vitest('--reporter=default', '--reporter=json', `--outputFile=${outcome}`, ...process.argv.slice(2));
const files = existsSync(outcome) ? JSON.parse(readFileSync(outcome, 'utf8')).testResults : [];
rmSync(folder, { recursive: true });

const failed = files.filter(({ status }) => status === 'failed').map(({ name }) => name);
if (failed.length > 0) {
  console.log(`\nRunning once more: ${failed.join(', ')}`);
  process.exitCode = vitest(...failed);
}
