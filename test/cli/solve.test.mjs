import { existsSync, openSync, readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, detour, detourJson, scratch, start, startDetour } from '../support/command-line.mjs';
import { scattered, TWO_SITES, twoTrips } from '../support/instance-texts.mjs';

const FILES = { 'two.vrp': twoTrips(), sites: TWO_SITES, 'apart.sol': 'Route #1: 1\nRoute #2: 2\n' };

describe('answers', () => {
  test('the JSON has the fields of the interface, and --out writes the same', async () => {
    const folder = scratch(FILES);
    const { status, json, stderr } = await detourJson(
      folder,
      'solve',
      'two.vrp',
      '--quiet',
      '--out',
      'a.json',
      '--out',
      'new/a.sol',
    );
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
    expect(json).toMatchObject({ format: 1, problem: 'cvrp', status: 'optimal', cost: 30, lowerBound: 30, gap: 0 });
    expect(json.routes).toContainEqual({
      stops: ['3'],
      load: 7,
      cost: 20,
      distance: 20,
      vehicle: null,
      depot: '1',
      endDepot: '1',
    });
    expect(json.notes.join(' ')).toMatch(/nearest.*unlimited/);
    expect(JSON.parse(readFileSync(join(folder, 'a.json'), 'utf8'))).toEqual(json);
    expect(readFileSync(join(folder, 'new/a.sol'), 'utf8')).toContain('Cost 30');
  });

  test('the answer names only what ran, and a stabilisation that is asked for runs', async () => {
    const ring = Array.from({ length: 24 }, (_, u) => `customer C${u} at (${(u * 37) % 50}, ${(u * u) % 43}) demand 1`);
    const model = `cvrp\ndepot D at (20, 20)\ncapacity 24\n${ring.join('\n')}\n`;
    const folder = scratch({ 'unset.cvrp': model, 'set.cvrp': `${model}solve { stabilization detour }\n` });
    const { stdout } = await detour(folder, 'solve', 'unset.cvrp');
    expect(stdout).toMatch(/^Method: heuristic, edges/m);
    expect(stdout).not.toMatch(/stabilization|column/);
    const unset = (await detourJson(folder, 'solve', 'unset.cvrp')).json;
    expect(unset).toMatchObject({ columns: null, options: { stabilization: 'detour' } });

    const set = (await detourJson(folder, 'solve', 'set.cvrp')).json;
    expect(set).toMatchObject({ status: 'optimal', columns: { start: 1 } });
    expect(set.cost).toBeCloseTo(unset.cost, 6);
    const flagged = await detour(folder, 'solve', 'unset.cvrp', '--stabilization', 'smooth');
    expect(flagged.stdout).toContain('column generation (stabilization smooth)');
  });

  test('the text says how the file was read, what the plan saves, and why the solve stopped', async () => {
    // One route: 5 + √45 + 10, with √45 rounded down to 6.
    const flags = ['--capacity', '13', '--rounding', 'down', '--vehicles', '2', '--plan', 'apart.sol'];
    const { status, stdout } = await detour(scratch(FILES), 'solve', 'two.vrp', ...flags);
    expect(status).toBe(0);
    for (const part of ['VRPLIB', 'rounded down', 'at most 2', '13/13', 'Optimal: cost 21.', 'Finished in']) {
      expect(stdout).toContain(part);
    }
    expect(stdout).toContain('Your plan costs 30: this one saves 9 (30.00 %).');
  });

  test('a model that is silent on rounding and fleet is told the defaults', async () => {
    const folder = scratch({ 'm.cvrp': 'cvrp depot D at (0, 0) capacity 1 customer A at (3, 4) demand 1' });
    const { json } = await detourJson(folder, 'solve', 'm.cvrp');
    expect(json.notes).toEqual(['Rounding: euclidean distances, not rounded.', 'Fleet: unlimited.']);
  });

  test('location', async () => {
    const { stdout } = await detour(scratch(FILES), 'solve', 'sites', '--format', 'holmberg');
    expect(stdout).toMatch(/^1 +8\/8 +13 +1, 2$/m);
    expect(stdout).toContain('Optimal: cost 36.');
  });

  test('a flag beats the file, and the file beats the default', async () => {
    const folder = scratch({ ...FILES, 'm.cvrp': 'cvrp\nimport "two.vrp"\nsolve {\n seed 7\n time limit 2 min\n}\n' });
    const { json } = await detourJson(folder, 'solve', 'm.cvrp', '--seed', '9', '--goal', 'bound');
    expect(json).toMatchObject({ status: 'bound', options: { seed: 9, timeLimit: 120 } });
    expect(json.lpBound).toBeCloseTo(30, 6);
  });

  test.each(['3e6', '1e308'])('a time limit of %s s, which no timer holds, is no limit', async (limit) => {
    const folder = scratch({ 'a.vrp': scattered(12) });
    const { json, stderr } = await detourJson(folder, 'solve', 'a.vrp', '--quiet', '--time-limit', limit);
    expect(json).toMatchObject({ status: 'optimal', stopReason: 'finished', options: { timeLimit: Number(limit) } });
    expect(stderr).toBe('');
  });

  test('an invalid plan is a warning, and the solve goes on without it', async () => {
    const folder = scratch({ ...FILES, 'full.sol': 'Route #1: 1 2\n' });
    const { status, json } = await detourJson(folder, 'solve', 'two.vrp', '--plan', 'full.sol');
    expect(json.cost).toBe(30);
    expect(status).toBe(0);
    expect(json.diagnostics).toMatchObject([{ severity: 'warning', code: 'plan-over-capacity' }]);
  });

  test('control characters in names reach the terminal escaped, and the JSON whole', async () => {
    const name = 'a\u001b[2J\u009b\u202eb';
    const folder = scratch({
      [`${name}.cvrp`]: `cvrp\ndepot D at (0, 0)\ncapacity 1\ncustomer "${name}" at (1, 0) demand 1`,
    });
    const runs = await Promise.all([
      detour(folder, 'solve', `${name}.cvrp`),
      detour(folder, 'solve', `${name}.cvrp`, '--capacity', '0.5'),
      detourJson(folder, 'solve', `${name}.cvrp`),
    ]);
    for (const { stdout, stderr } of runs) {
      expect(stdout + stderr).toContain('a\\u001b[2J\\u009b\\u202eb');
      expect((stdout + stderr).replaceAll('\n', '')).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect(runs[2].json.routes[0].stops).toEqual([name]);
  });
});

describe('failures', () => {
  test.each([
    [[], 2, 'option', "missing required argument 'file'"],
    [['two.vrp', '--gaol', 'bound'], 2, 'option', 'Did you mean --goal?'],
    [['two.vrp', '--time-limit', '0'], 2, 'option', 'Time limit must be a time above 0'],
    [['two.vrp', '--out', 'a.pdf'], 2, 'option', 'must end in one of'],
    [['two.vrp', '--out', 'two.vrp/a.sol'], 2, 'file', 'not a folder'],
    [['two.vrp', '--plan', 'apart.sol', '--out', './apart.sol'], 2, 'file', 'it is an input'],
    [['two.vrp', '--plan', 'none.sol'], 2, 'file', 'none.sol'],
    [['none.vrp', '--out', 'a.json'], 2, 'file', 'no such file'],
    [['two.vrp', '--capacity', '6'], 3, 'demand-over-capacity', 'two.vrp:'],
    [['two.vrp', '--vehicles', 'exactly 1'], 3, 'total-over-capacity', '13'],
  ])('solve %j exits with %i and one JSON object', async (args, exit, code, text) => {
    const folder = scratch(FILES);
    const { status, json, stderr } = await detourJson(folder, 'solve', ...args);
    expect(status).toBe(exit);
    expect(json).toMatchObject({ format: 1, status: exit === 2 ? 'invalid' : 'infeasible', cost: null, iterations: 0 });
    expect(json.diagnostics[0].code).toBe(code);
    expect(stderr).toContain(text);
    expect(readdirSync(folder).sort()).toEqual(Object.keys(FILES).sort());
  });

  test('a fault exits with 1 and one JSON object, without a stack trace', async () => {
    const fault = 'data:text/javascript,process.on("worker", () => { throw new Error("boom") })';
    const args = ['--import', fault, CLI, 'solve', 'two.vrp', '--json'];
    const { status, stdout, stderr } = await start(process.execPath, args, { cwd: scratch(FILES) }).done;
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({ status: 'unknown', diagnostics: [{ code: 'fault' }] });
    expect(stderr).toContain('boom');
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test.skipIf(process.platform === 'win32')('a failed write still prints the answer', async () => {
    const folder = scratch(FILES);
    const args = ['-c', 'ulimit -f 0; exec "$@"', '-', process.execPath, CLI, 'solve', 'two.vrp', '--out', 'a.sol'];
    const { status, stdout, stderr } = await start('sh', args, { cwd: folder }).done;
    expect(status).toBe(2);
    expect(stdout).toContain('Optimal: cost 30.');
    expect(stderr).toContain('Cannot write a.sol');
    expect(readdirSync(folder).sort()).toEqual(Object.keys(FILES).sort());
  });

  test('a closed pipe is no error, and files are still written', async () => {
    const folder = scratch(FILES);
    const { child, done } = startDetour(folder, ['solve', 'two.vrp', '--quiet', '--out', 'a.sol']);
    child.stdout.destroy();
    expect(await done).toMatchObject({ status: 0, stderr: '' });
    expect(existsSync(join(folder, 'a.sol'))).toBe(true);
  });

  test.skipIf(!existsSync('/dev/full'))('an answer that could not be printed is an error', async () => {
    const stdio = ['ignore', openSync('/dev/full', 'w'), 'pipe'];
    const { status, stderr } = await startDetour(scratch(FILES), ['check', 'two.vrp'], { stdio }).done;
    expect(status).toBe(2);
    expect(stderr).toContain('Cannot write to standard output');
  });
});

test.skipIf(process.platform === 'win32')('Ctrl-C answers with the best so far, even if it arrives twice', async () => {
  const args = ['solve', 'big.vrp', '--json', '--threads', '1', '--time-limit', '1h'];
  const { child, output, done } = startDetour(scratch({ 'big.vrp': scattered(300) }), args);
  await expect.poll(() => output.stderr, { timeout: 60_000 }).toMatch(/plan \d+/);
  child.kill('SIGINT');
  child.kill('SIGTERM');
  const { status, stdout } = await done;
  const json = JSON.parse(stdout);
  expect(status).toBe(0);
  expect(json).toMatchObject({ status: 'feasible', stopReason: 'stopped' });
  expect(new Set(json.routes.flatMap(({ stops }) => stops)).size).toBe(300);
});
