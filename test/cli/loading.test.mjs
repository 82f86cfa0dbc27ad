// What `detour solve` does before the search: pipes, large inputs, and Ctrl-C during either.
import { open, writeFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { solve } from '../../src/index.js';
import { CLI, detourJson, namedPipe, scratch, start, startDetour } from '../support/command-line.mjs';
import { twoTrips } from '../support/instance-texts.mjs';

const STOPPED = { status: 'unknown', stopReason: 'stopped', problem: null };
const script = (text) => `data:text/javascript,${encodeURIComponent(text)}`;

describe.skipIf(process.platform !== 'linux')('a pipe', () => {
  test('is read to its end, whether it has a name or not', async () => {
    const folder = scratch({ 'two.vrp': twoTrips(20) });
    const pipe = namedPipe(folder, 'a.vrp');
    const [{ json }] = await Promise.all([detourJson(folder, 'solve', 'a.vrp'), writeFile(pipe, twoTrips())]);
    expect(json.cost).toBe(30);
    const args = ['-c', 'cat two.vrp | "$@"', '-', process.execPath, CLI, 'solve', '/dev/stdin'];
    expect((await start('sh', args, { cwd: folder }).done).stdout).toContain('Optimal: cost 50.');
  });

  test('is closed once, so the end of its thread closes no file that took its number', async () => {
    // The timer keeps the thread until it is told to end, by when the files are open.
    const watch = `const { fstatSync, openSync } = require('node:fs');
      if (!require('node:worker_threads').isMainThread) setTimeout(() => {}, 2000);
      process.on('worker', (worker) => worker.once('message', () => {
        const files = Array.from({ length: 20 }, () => openSync('two.vrp'));
        worker.once('exit', () => console.log(files.map((file) => fstatSync(file)).length, 'still open'));
      }));`;
    const folder = scratch({ 'two.vrp': twoTrips(20), 'watch.cjs': watch });
    const command = 'cat two.vrp | NODE_OPTIONS="--require ./watch.cjs" "$@"';
    const args = ['-c', command, '-', process.execPath, CLI, 'solve', '/dev/stdin'];
    const { status, stdout } = await start('sh', args, { cwd: folder }).done;
    expect({ status, stdout }).toEqual({ status: 0, stdout: expect.stringContaining('20 still open') });
  });

  test('that stays silent is given up at Ctrl-C', async () => {
    const folder = scratch();
    const pipe = namedPipe(folder, 'a.vrp');
    const { child, done } = startDetour(folder, ['solve', 'a.vrp', '--json']);
    const writer = await open(pipe, 'w');
    child.kill('SIGINT');
    const { status, stdout } = await done.finally(() => writer.close());
    expect({ status, json: JSON.parse(stdout) }).toMatchObject({ status: 4, json: STOPPED });
  });

  test('is given up by the library when its signal aborts', async () => {
    const pipe = namedPipe(scratch(), 'a.vrp');
    const controller = new AbortController();
    const result = solve(pipe, { signal: controller.signal });
    const writer = await open(pipe, 'w');
    controller.abort();
    expect(await result.finally(() => writer.close())).toMatchObject(STOPPED);
  });
});

describe('a small model that names a large file', () => {
  const FILES = {
    'small.cvrp': 'cvrp import "large.vrp"',
    'large.vrp': twoTrips().replace('TYPE', `${'COMMENT : long\n'.repeat(5000)}TYPE`),
  };

  test('is solved as any other', async () => {
    const { json } = await detourJson(scratch(FILES), 'solve', 'small.cvrp', '--capacity', '13');
    expect(json).toMatchObject({ status: 'optimal', cost: 22, diagnostics: [] });
  });

  test.skipIf(process.platform === 'win32')('is loaded on a thread, which Ctrl-C ends', async () => {
    // The first thread is the solver's.
    const interrupt = script(`let threads = 0;
      process.on('worker', () => ++threads === 2 && process.kill(process.pid, 'SIGINT'))`);
    const args = ['--import', interrupt, CLI, 'solve', 'small.cvrp', '--json'];
    const { status, stdout } = await start(process.execPath, args, { cwd: scratch(FILES) }).done;
    expect({ status, json: JSON.parse(stdout) }).toMatchObject({ status: 4, json: STOPPED });
  });
});
