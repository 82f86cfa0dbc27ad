import { readdirSync, readFileSync, renameSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, detour, detourJson, readBatch, scratch, start, writeFiles } from '../support/command-line.mjs';
import { scattered, TWO_SITES, twoTrips } from '../support/instance-texts.mjs';

const BATCH = ['batch', 'in', '--out', 'out', '--jobs', '1'];
const batch = async (folder, ...flags) => (await detourJson(folder, ...BATCH, ...flags)).json;
const results = (folder) => readBatch(join(folder, 'out'));
const costs = (folder) => Object.fromEntries(Object.entries(results(folder)).map(([file, { cost }]) => [file, cost]));

test('each instance gets one result; a bad file is recorded and the rest go on', async () => {
  const folder = scratch({
    'in/monday/stops.vrp': twoTrips(10),
    'in/tuesday/stops.vrp': twoTrips(20),
    'in/tuesday/stops.sol': 'Route #1: 1\n',
    'in/bad.vrp': 'DIMENSION : many\n',
    'in/p1': TWO_SITES,
  });
  const { status, stdout, stderr } = await detour(folder, 'batch', 'in', 'gone.vrp', '--out', 'out', '--seed', '5');
  expect(status).toBe(0);
  expect(stdout).toMatch(/^5 of 5 instances in out: /);
  expect(stderr).toContain('Passed over 1 other file.');
  expect(readdirSync(join(folder, 'out'))).toHaveLength(5);
  expect(results(folder)).toMatchObject({
    '../in/monday/stops.vrp': { format: 1, status: 'optimal', cost: 30, options: { seed: 5, threads: 1 } },
    '../in/tuesday/stops.vrp': { status: 'optimal', cost: 50 },
    '../in/p1': { problem: 'sscflp', cost: 36 },
    '../in/bad.vrp': { status: 'invalid', diagnostics: [{ line: 1 }] },
    '../gone.vrp': { status: 'invalid', diagnostics: [{ code: 'file' }] },
  });
});

describe('run again', () => {
  test('it skips a result only for the same options, wherever the tree has moved', async () => {
    const root = scratch({ 'old/in/a.vrp': twoTrips().replace('CAPACITY : 10', 'CAPACITY : 1') });
    expect(await batch(join(root, 'old'))).toMatchObject({ solved: 1, skipped: 0 });
    const folder = join(root, 'new');
    renameSync(join(root, 'old'), folder);
    const file = join(folder, 'out', results(folder)['../in/a.vrp'].name);
    const { ino } = statSync(file);
    const again = await detourJson(join(folder, 'in'), 'batch', 'a.vrp', '--out', '../out', '--time-limit', '60');
    expect(again.json).toMatchObject({ solved: 0, skipped: 1, statuses: { infeasible: 1 } });
    expect(statSync(file).ino).toBe(ino);

    expect(await batch(folder, '--time-limit', '61')).toMatchObject({ solved: 1 });
    expect(await batch(folder, '--time-limit', '61', '--capacity', '13')).toMatchObject({ solved: 1 });
    expect(costs(folder)).toEqual({ '../in/a.vrp': 22 });
    // It is the default, but asking for it changes what runs.
    const asked = ['--time-limit', '61', '--capacity', '13', '--stabilization', 'detour'];
    expect(await batch(folder, ...asked)).toMatchObject({ solved: 1 });
  });

  test('it solves again what changed: a file, an import, an import that was missing, a damaged result', async () => {
    const folder = scratch({
      'in/same.vrp': twoTrips(),
      'in/edited.vrp': twoTrips(),
      'in/damaged.vrp': twoTrips(),
      'in/importer.cvrp': 'cvrp import "../parts/middle.cvrp"',
      'in/waiting.cvrp': 'cvrp import "../parts/late.vrp"',
      'parts/middle.cvrp': 'cvrp import "deep.vrp"',
      'parts/deep.vrp': twoTrips(),
    });
    expect(await batch(folder)).toMatchObject({ solved: 5, statuses: { optimal: 4, invalid: 1 } });
    writeFiles(folder, {
      'in/edited.vrp': twoTrips(11),
      'parts/deep.vrp': twoTrips(12),
      'parts/late.vrp': twoTrips(13),
      [`out/${results(folder)['../in/damaged.vrp'].name}`]: '{"format":1,',
    });
    expect(await batch(folder)).toMatchObject({ solved: 4, skipped: 1 });
    expect(costs(folder)).toEqual({
      '../in/same.vrp': 30,
      '../in/damaged.vrp': 30,
      '../in/edited.vrp': 32,
      '../in/importer.cvrp': 34,
      '../in/waiting.cvrp': 36,
    });
  });

  test("it clears a temporary file that was abandoned, but not another shard's", async () => {
    const folder = scratch({ 'in/a.vrp': '', 'out/.detour-0a.tmp': '', 'out/.detour-0b.tmp': '' });
    utimesSync(join(folder, 'out/.detour-0a.tmp'), 0, 0);
    await batch(folder);
    expect(readdirSync(join(folder, 'out')).filter((name) => name.endsWith('.tmp'))).toEqual(['.detour-0b.tmp']);
  });
});

test('shards write to one folder at once, and a run goes on with another number of them', async () => {
  const folder = scratch(Object.fromEntries([1, 2, 3, 4, 5].map((at) => [`in/${at}.vrp`, twoTrips(at)])));
  // With too small a capacity, no time goes on solving.
  const shards = (...names) => Promise.all(names.map((shard) => batch(folder, '--shard', shard, '--capacity', '1')));
  expect(await shards('1/3', '3/3')).toMatchObject([{ solved: 2 }, { solved: 1 }]);
  expect(await shards('1/2', '2/2', '9/9')).toMatchObject([
    { solved: 1, skipped: 2 },
    { solved: 1, skipped: 1 },
    { instances: 0 },
  ]);
  expect(Object.values(results(folder)).map(({ status }) => status)).toEqual(Array(5).fill('infeasible'));
});

test.each([
  [['in', '--out', 'out', '--shard', '0/2'], 'I from 1 to N'],
  [['in', '--out', 'in/a.vrp'], 'names a folder'],
  [['in', '--out', 'out', '--plan', 'none.sol'], 'none.sol'],
  [['empty', '--out', 'out'], 'Found no instance'],
  [['in', 'in/*.cvrp', '--out', 'out'], 'No file matches in/*.cvrp'],
  [['in'], '--out'],
])('batch %j is refused', async (args, message) => {
  const { status, json } = await detourJson(scratch({ 'in/a.vrp': '', 'empty/a.sol': '' }), 'batch', ...args);
  expect(status).toBe(2);
  expect(json.diagnostics[0].message).toContain(message);
});

describe.skipIf(process.platform !== 'linux')('trouble', () => {
  const FILES = { 'in/1.vrp': twoTrips(), 'in/2-long.vrp': scattered(300), 'in/3.vrp': twoTrips(20) };

  /** Starts a batch, through `starter` if given, and waits until it is at the long solve. */
  async function stuck(folder, ...starter) {
    const [command, ...args] = [...starter, process.execPath, CLI, ...BATCH, '--time-limit', '1h'];
    const run = start(command, args, { cwd: folder, detached: true });
    await expect.poll(() => run.output.stderr, { timeout: 60_000 }).toContain('[1/3]');
    const { pid } = run.child;
    return { ...run, solver: Number(readFileSync(`/proc/${pid}/task/${pid}/children`, 'utf8')) };
  }

  function isRunning(pid) {
    try {
      return !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'));
    } catch {
      return false;
    }
  }

  test('a crash is recorded, the rest go on, and the next run tries it again', async () => {
    const folder = scratch(FILES);
    const { solver, done } = await stuck(folder);
    process.kill(solver, 'SIGKILL');
    expect(await done).toMatchObject({ status: 1, stdout: expect.stringContaining('2 optimal, 1 crashed') });
    expect(results(folder)['../in/2-long.vrp']).toMatchObject({
      status: 'unknown',
      diagnostics: [{ code: 'fault', message: expect.stringContaining('SIGKILL') }],
    });
    expect(costs(folder)['../in/3.vrp']).toBe(50);

    const retried = await batch(folder, '--time-limit', '1h', '--memory', '20');
    expect(retried).toMatchObject({ skipped: 2, crashed: 1 });
    expect(results(folder)['../in/2-long.vrp'].diagnostics[0].message).toContain('out of memory');
  });

  test.each([
    ['SIGINT', -1, { status: 4, stdout: expect.stringContaining('Interrupted with 2 left') }],
    ['SIGTERM', 1, { status: 4 }],
    ['SIGKILL', 1, { signal: 'SIGKILL' }],
  ])('%s loses only the solve in flight, and leaves no process', async (signal, sign, ending) => {
    const folder = scratch(FILES);
    const { child, solver, done } = await stuck(folder);
    // A negative id signals the whole group, as a terminal does.
    process.kill(sign * child.pid, signal);
    expect(await done).toMatchObject(ending);
    await expect.poll(() => isRunning(solver), { timeout: 20_000 }).toBe(false);
    expect(costs(folder)).toEqual({ '../in/1.vrp': 30 });
  });

  test('under nohup, a hang-up ends neither the batch nor its solve', async () => {
    const folder = scratch(FILES);
    const { child, solver, done } = await stuck(folder, 'nohup');
    process.kill(-child.pid, 'SIGHUP');
    // Only this ends the long solve, and the batch then goes on to the last instance.
    process.kill(solver, 'SIGKILL');
    expect(await done).toMatchObject({ status: 1, stdout: expect.stringContaining('2 optimal, 1 crashed') });
  });

  test('a hang-up stops a batch that a script started without nohup', async () => {
    const { child, done } = await stuck(scratch(FILES), 'bash', '-c', 'trap : HUP; "$@"; exit', '-');
    process.kill(-child.pid, 'SIGHUP');
    expect(await done).toMatchObject({ status: 4, stdout: expect.stringContaining('Interrupted with 2 left') });
  });

  test('a write that fails stops the batch and leaves earlier results whole', async () => {
    const folder = scratch({ 'in/a.vrp': twoTrips() });
    await batch(folder);
    const earlier = results(folder);
    const args = ['-c', 'ulimit -f 1; exec "$@"', '-', process.execPath, CLI, ...BATCH, '--seed', '2'];
    const { status, stderr } = await start('sh', args, { cwd: folder }).done;
    expect(status).toBe(2);
    expect(stderr).toMatch(/Cannot write .*The earlier results are whole/);
    expect(results(folder)).toEqual(earlier);
    expect(readdirSync(join(folder, 'out'))).toHaveLength(1);
  });
});
