// Run by `npm run test:cluster`.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { CLI, detour, detourJson, readBatch, ROOT, scratch, start, writeFiles } from '../support/command-line.mjs';
import { scattered, scatteredSet } from '../support/instance-texts.mjs';
import { startSlurm } from './slurm.mjs';

const COUNT = 60;
const FILES = { ...scatteredSet(COUNT - 1, 10), 'in/broken.vrp': 'NAME : broken\nDIMENSION : many\n' };

/** The tenth instance of shard 2/3. The first run finds a very long solve in its place, so it is always stopped midway. */
const SLOW = Object.keys(FILES).sort()[28];
const HELD_UP = { ...FILES, [SLOW]: scattered(300) };
const FLAGS = ['in', '--out', 'out', '--time-limit', '1 h'];

async function expectSameAsPlainRun(folder) {
  expect((await detour(folder, 'batch', 'in', '--out', 'plain', '--time-limit', '3600')).status).toBe(0);
  const answers = (out) =>
    Object.values(readBatch(join(folder, out))).map(({ name, status, cost, lowerBound, routes }) => ({
      name,
      status,
      cost,
      lowerBound,
      routes,
    }));
  expect(answers('plain').filter(({ status }) => status === 'optimal')).toHaveLength(COUNT - 1);
  expect(answers('out')).toEqual(answers('plain'));
  const { json } = await detourJson(folder, 'report', 'out', 'plain');
  expect(json).toMatchObject({ disagreements: 0, warnings: [], comparison: { provedByBoth: COUNT - 1 } });
}

function expectKept(folder, earlier) {
  expect(readBatch(join(folder, 'out'))).toMatchObject(earlier);
}

test('a Slurm array with one task cancelled midway, submitted again at another size, equals a plain run', async () => {
  const folder = scratch(HELD_UP);
  const slurm = await startSlurm(folder, { DETOUR: CLI });
  const submit = (array) =>
    slurm('sbatch', '--parsable', `--array=${array}`, join(ROOT, 'examples/batch-slurm.sh'), ...FLAGS);
  const drained = () => expect.poll(() => slurm('squeue', '--noheader'), { interval: 300 }).toBe('');
  const states = (job) =>
    slurm('squeue', '--noheader', '--array', '--states=all', `--jobs=${job}`, '--format=%K %T').split('\n').sort();

  const first = submit('1-3');
  await expect.poll(() => readFileSync(join(folder, `detour-${first}_2.log`), 'utf8')).toContain('[9/20]');
  slurm('scancel', `${first}_2`);
  await drained();
  expect(states(first)).toEqual(['1 COMPLETED', '2 CANCELLED', '3 COMPLETED']);
  const earlier = readBatch(join(folder, 'out'));
  expect(Object.keys(earlier)).toHaveLength(20 + 9 + 20);
  expect(Object.values(earlier).filter(({ batch, stopReason }) => !batch.finished || stopReason === 'stopped')).toEqual(
    [],
  );

  writeFiles(folder, { [SLOW]: FILES[SLOW] });
  const second = submit('0-1');
  await drained();
  expect(states(second)).toEqual(['0 COMPLETED', '1 COMPLETED']);
  expectKept(folder, earlier);
  await expectSameAsPlainRun(folder);
});

test('GNU parallel, interrupted and run again with other shards, equals a plain run', async () => {
  const folder = scratch(HELD_UP);
  const run = (shards) =>
    start(join(ROOT, 'examples/batch-parallel.sh'), FLAGS, {
      cwd: folder,
      detached: true,
      env: { ...process.env, DETOUR: CLI, SHARDS: shards, PARALLEL_HOME: folder },
    });

  const first = run('5');
  await expect.poll(() => readdirSync(join(folder, 'out')).length).toBeGreaterThan(5);
  // As Ctrl-C does, to the script's process group.
  process.kill(-first.child.pid, 'SIGINT');
  await first.done;
  const earlier = readBatch(join(folder, 'out'));
  expect(Object.keys(earlier).length).toBeLessThan(COUNT);

  writeFiles(folder, { [SLOW]: FILES[SLOW] });
  expect(await run('3').done).toMatchObject({ status: 0 });
  expectKept(folder, earlier);
  await expectSameAsPlainRun(folder);
});

test('a full disk stops the batch with a clear error, and it goes on once there is room', async () => {
  const folder = scratch(FILES);
  const out = join(folder, 'out');
  mkdirSync(out);
  execFileSync('mount', ['-t', 'tmpfs', '-o', 'size=64k', 'tmpfs', out]);
  onTestFinished(() => void execFileSync('umount', [out]));

  const { status, stderr } = await detour(folder, 'batch', 'in', '--out', 'out');
  expect(status).toBe(2);
  expect(stderr).toMatch(/error: Cannot write .*: the disk is full\./);
  const earlier = readBatch(out);
  expect(Object.keys(earlier).length).toBeGreaterThan(0);

  execFileSync('mount', ['-o', 'remount,size=64m', out]);
  const { json } = await detourJson(folder, 'batch', 'in', '--out', 'out');
  expect(json).toMatchObject({ skipped: Object.keys(earlier).length, left: 0, crashed: 0 });
  expectKept(folder, earlier);
});
