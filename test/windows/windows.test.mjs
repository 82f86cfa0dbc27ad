// Run by `npm run test:windows`.
import assert from 'node:assert/strict';
import { chmodSync, closeSync, cpSync, existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, join } from 'node:path';
import { describe, test } from 'node:test';
import { solve } from '../../dist/index.js';
import { startClient } from '../language/language-client.mjs';
import { readBatch, ROOT, writeFiles } from '../support/files.mjs';
import { scattered, TWO_SITES, twoTrips } from '../support/instance-texts.mjs';
import { workbookModel } from '../support/workbook-model.mjs';
import { detour, DRIVE, hold, scratch, startDetour, until } from './support.mjs';

const read = (...path) => readFileSync(join(...path), 'utf8');
const crlf = (text) => text.replaceAll('\n', '\r\n');
const messagesOf = ({ diagnostics }) => diagnostics.map(({ message }) => message).join('\n');
const temporaryFiles = (folder) => readdirSync(folder).filter((name) => name.endsWith('.tmp'));

const STOPS = crlf('\ufeffname,x,y,demand\nZoë,3,4,6\n東京,0,10,7\n');
const naming = (table) => crlf(`cvrp\ndepot D at (0, 0)\ncapacity 10\ncustomers from "${table}"\n`);

describe('solve and check', () => {
  test('a model finds its table by any spelling of the path', async () => {
    const folder = scratch({ 'new tables/stöps.csv': STOPS });
    writeFiles(`${DRIVE}\\`, { 'far/stops.csv': STOPS });
    const paths = [
      '..\\new tables\\stöps.csv',
      '../NEW TABLES/STÖPS.CSV',
      join(folder, 'new tables\\stöps.csv'),
      `${DRIVE}\\far\\stops.csv`,
      `${DRIVE.toLowerCase()}/far/stops.csv`,
    ];
    for (const path of paths) {
      const result = await solve({ text: naming(path), file: join(folder, 'models\\a.cvrp') });
      assert.equal(result.cost, 30, `${path}: ${messagesOf(result)}`);
    }
  });

  test('the command solves through an import, with threads, and prints names whole', async () => {
    const folder = scratch({
      'MY MODEL.CVRP': 'cvrp import "parts\\base.cvrp"',
      'parts/base.cvrp': naming('.\\stops.csv'),
      'parts/stops.csv': STOPS,
    });
    const { status, stdout } = await startDetour(folder, 'solve', '.\\my model.cvrp', '--threads', '2').done;
    assert.equal(status, 0);
    assert.match(stdout, /Zoë[^]*Optimal: cost 30\./);
  });

  test('it reads a workbook', async () => {
    assert.equal((await detour(0, scratch(await workbookModel()), 'solve', 'workbook.cvrp')).cost, 10);
  });

  test('it loads a large file on a thread', async () => {
    const folder = scratch({ 'a.vrp': twoTrips().replace('TYPE', `COMMENT : ${'long '.repeat(20_000)}\nTYPE`) });
    assert.equal((await detour(0, folder, 'solve', 'a.vrp')).cost, 30);
  });

  test('location, with either engine', async () => {
    const file = join(scratch({ p1: crlf(TWO_SITES) }), 'p1');
    for (const engine of ['highs', 'javascript-lp-solver']) assert.equal((await solve(file, { engine })).cost, 36);
  });

  test('the time limit ends a solve with its best plan', async () => {
    const folder = scratch({ 'big.vrp': scattered(300) });
    const result = await detour(0, folder, 'solve', 'big.vrp', '--time-limit', '5');
    assert.deepEqual([result.status, result.stopReason], ['feasible', 'time-limit']);
  });

  test('check names the file and line of a slip, and prices a plan', async () => {
    const folder = scratch({
      'in/a.cvrp': naming('stops.csv'),
      'in/stops.csv': STOPS.replace(',7', ',seven'),
      'two.vrp': crlf(twoTrips()),
      'two.sol': crlf('Route #1: 1\nRoute #2: 2\n'),
    });
    const { diagnostics } = await detour(2, folder, 'check', 'in/a.cvrp');
    const { file, line } = diagnostics.find(({ severity }) => severity === 'error').related[0];
    assert.deepEqual([file, line], ['in\\stops.csv', 3]);
    assert.equal((await detour(0, folder, 'check', 'two.vrp', '--plan', join(folder, 'two.sol'))).cost, 30);
  });

  test('a model that imports itself in other letters is a cycle', async () => {
    const folder = scratch({ 'a.cvrp': 'cvrp import "A.CVRP"' });
    assert.match(messagesOf(await detour(2, folder, 'check', 'a.cvrp')), /in a circle/);
  });
});

describe('exports', () => {
  const FILES = { 'a.cvrp': naming('stops.csv'), 'stops.csv': STOPS };

  test('each format is written, into new folders and over an old file', async () => {
    const folder = scratch({ ...FILES, 'Plän.JSON': 'old' });
    const names = ['csv', 'sol', 'geojson', 'svg', 'html'].map((extension) => `new\\東京 1\\plan.${extension}`);
    const result = await detour(
      0,
      folder,
      'solve',
      'a.cvrp',
      ...[...names, 'plän.json'].flatMap((name) => ['--out', name]),
    );
    assert.deepEqual(JSON.parse(read(folder, 'plän.json')), result);
    for (const name of names) assert.match(read(folder, name), name.endsWith('.sol') ? /Cost 30/ : /Zoë/);
  });

  test("to a drive's root, and to a path of over 260 letters", async () => {
    const folder = scratch(FILES);
    const paths = [`${DRIVE}\\plan.sol`, join(folder, ...Array(6).fill('long'.repeat(12)), 'plan.sol')];
    await detour(0, folder, 'solve', 'a.cvrp', ...paths.flatMap((path) => ['--out', path]));
    for (const path of paths) assert.match(read(path), /Cost 30/);
  });

  for (const [name, message] of [
    ['STOPS.CSV', /it is an input/],
    ['plan 10:30.csv', /cannot hold :/],
    ['aux.csv', /name of a device/],
    ['B:\\plan.csv', /Cannot write B:\\plan.csv: there is no such/],
  ]) {
    test(`${name} is refused before the solve`, async () => {
      const folder = scratch(FILES);
      const result = await detour(2, folder, 'solve', 'a.cvrp', '--out', name);
      assert.match(messagesOf(result), message);
      assert.deepEqual([result.status, read(folder, 'stops.csv')], ['invalid', STOPS]);
    });
  }

  test('a file that a scanner holds for a moment is replaced', async () => {
    const folder = scratch({ ...FILES, 'plan.csv': 'old' });
    const held = hold(join(folder, 'plan.csv'));
    const done = detour(0, folder, 'solve', 'a.cvrp', '--out', 'plan.csv');
    let sightings = 0;
    await until(() => temporaryFiles(folder).length > 0 && ++sightings > 5).finally(() => closeSync(held));
    await done;
    assert.match(read(folder, 'plan.csv'), /Zoë/);
  });

  test('a file that Excel holds is left whole, with the cause and the answer', async () => {
    const folder = scratch({ ...FILES, 'plan.csv': 'old' });
    const held = hold(join(folder, 'plan.csv'));
    const result = await detour(2, folder, 'solve', 'a.cvrp', '--out', 'plan.csv').finally(() => closeSync(held));
    assert.match(messagesOf(result), /Cannot write plan.csv: another program has it open/);
    assert.deepEqual([result.cost, read(folder, 'plan.csv'), temporaryFiles(folder)], [30, 'old', []]);
  });

  test('a table that Excel holds, and a read-only target, are told apart', async () => {
    const folder = scratch({ ...FILES, 'plan.csv': 'old' });
    const held = hold(join(folder, 'stops.csv'));
    const unread = await detour(2, folder, 'check', 'a.cvrp').finally(() => closeSync(held));
    assert.match(messagesOf(unread), /Cannot read stops.csv: another program has it open/);
    chmodSync(join(folder, 'plan.csv'), 0o444);
    assert.match(messagesOf(await detour(2, folder, 'solve', 'a.cvrp', '--out', 'plan.csv')), /read-only/);
    assert.deepEqual(temporaryFiles(folder), []);
  });
});

for (const trusted of [true, false]) {
  test(`the language server takes VS Code's URIs, reads a workbook and sees a save; trusted: ${trusted}`, async (t) => {
    const client = await startClient({ trusted });
    t.after(() => client.stop());
    const uriOf = (name) => client.uriOf(name).replace(/\/([A-Z]):/, (_, drive) => `/${drive.toLowerCase()}%3A`);
    writeFiles(join(client.folder, 'Zoë 東京'), await workbookModel());
    const model = await client.open('cvrp import "Zoë 東京\\workbook.cvrp"', uriOf('a.cvrp'));
    const errors = () => model.diagnostics.filter(({ severity }) => severity === 1).map(({ message }) => message);
    assert.deepEqual(errors(), []);
    const checked = model.checked();
    const imported = 'Zoë 東京\\workbook.cvrp';
    client.write('saved', read(client.folder, imported).replace('capacity 10', 'capacity 5'));
    renameSync(join(client.folder, 'saved'), join(client.folder, imported));
    await checked;
    assert.match(errors().join(), /Zoë.* 6.* 5/);
  });
}

test('Open in Browser hands any path to the program for its type', async () => {
  const ts = createRequire(import.meta.url)('typescript');
  const source = read(ROOT, 'src/extension/open-on-windows.ts');
  const code = ts.transpile(source, { module: 'esnext', target: 'esnext' });
  const { openOnWindows } = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  // A script stands in for the page, since it can show that it was opened.
  const [script, mark] = [`${DRIVE}\\Zoë, 東京\\plän 1.cmd`, `${DRIVE}\\opened`];
  writeFiles('', { [script]: `@mkdir ${mark}\r\n` });
  await openOnWindows(script);
  await until(() => existsSync(mark));
});

test("convert and generate write to a drive's root, and what they write is read", async () => {
  const folder = scratch({ 'a.vrp': crlf(twoTrips()) });
  for (const args of [
    ['convert', 'a.vrp', `${DRIVE}\\a.cvrp`],
    ['generate', '--count', '1', '--out', `${DRIVE}\\g.vrp`],
  ]) {
    const { status, stderr } = await startDetour(folder, ...args).done;
    assert.equal(status, 0, stderr);
    await detour(0, folder, 'check', args.at(-1));
  }
});

describe('batch', () => {
  const FILES = { 'In/a.vrp': twoTrips(), 'In/Zoë 1.VRP': twoTrips(20), 'In/a.sol': '', 'In/deep/p1': TWO_SITES };
  const costs = (folder) =>
    Object.entries(readBatch(folder))
      .map(([file, { cost }]) => `${file} ${cost}`)
      .sort();

  test('wildcards are expanded, and one that matches nothing is an error', async () => {
    const folder = scratch(FILES);
    await detour(0, folder, 'batch', 'in\\*.vrp', join(folder, 'In\\**\\p?'), '--out', 'out');
    assert.deepEqual(costs(join(folder, 'out')), ['../In/Zoë 1.VRP 50', '../In/a.vrp 30', '../In/deep/p1 36']);
    assert.match(messagesOf(await detour(2, folder, 'batch', 'in', 'in\\*.cvrp', '--out', 'out')), /No file matches/);
    assert.equal((await detour(0, folder, 'compare', 'in\\*.vrp')).complete, 2);
  });

  test('another spelling of the paths, or a move of the tree, solves nothing anew', async () => {
    const folder = scratch(FILES);
    assert.equal((await detour(0, folder, 'batch', 'In', '--out', 'out')).solved, 3);
    const moved = `${folder} moved`;
    renameSync(folder, moved);
    const lowerDrive = moved[0].toLowerCase() + moved.slice(1);
    const again = await detour(0, lowerDrive, 'batch', 'IN/', 'in\\A.VRP', '--out', '.\\OUT\\');
    assert.deepEqual([again.instances, again.skipped], [3, 3]);
    const { instances } = await detour(0, moved, 'report', 'out', '--out', 'report.csv', '--out', 'report.html');
    assert.deepEqual(instances.map(({ name }) => name).sort(), ['Zoë 1.VRP', 'a.vrp', 'p1']);
  });

  test("results go to another drive's root", async () => {
    const folder = scratch(FILES);
    const run = () => detour(0, folder, 'batch', 'In\\a.vrp', '--out', `${DRIVE}\\`);
    assert.deepEqual([(await run()).solved, (await run()).skipped], [1, 1]);
    assert.equal((await detour(0, folder, 'report', `${DRIVE}\\`)).instances[0].results[0].cost, 30);
  });

  test('a batch that a release began on Linux goes on here', async () => {
    const folder = scratch();
    cpSync(join(ROOT, 'test/released/0a37ea2'), folder, { recursive: true });
    const { solved, skipped } = await detour(0, folder, 'batch', 'models', '--out', 'batch');
    assert.deepEqual([solved, skipped], [0, 8]);
  });

  test('shards are those of other systems', async () => {
    const folder = scratch({ 'in/a/x.vrp': '', 'in/a1/x.vrp': '' });
    await detour(0, folder, 'batch', 'in', '--out', 'out', '--shard', '1/2');
    assert.deepEqual(Object.keys(readBatch(join(folder, 'out'))), ['../in/a/x.vrp']);
  });

  test('a solve over --memory is recorded as crashed', async () => {
    const folder = scratch({ 'big.vrp': scattered(300) });
    assert.equal((await detour(1, folder, 'batch', 'big.vrp', '--out', 'out', '--memory', '1')).crashed, 1);
  });

  test('ending the batch ends its processes, and keeps what is done', async () => {
    const folder = scratch({ 'in/1.vrp': twoTrips(), 'in/2.vrp': scattered(300), 'cwd/a': '' });
    const cwd = join(folder, 'cwd');
    const { child, output, done } = startDetour(
      cwd,
      'batch',
      '..\\in',
      '--out',
      '..\\out',
      '--jobs',
      '1',
      '--time-limit',
      '1h',
    );
    await until(() => output.stderr.includes('[1/2]')).finally(() => child.kill());
    await done;
    // Windows does not remove the current folder of a running process.
    await until(() => {
      try {
        rmSync(cwd, { recursive: true });
      } catch {
        return false;
      }
      return !existsSync(cwd);
    });
    assert.deepEqual(
      Object.keys(readBatch(join(folder, 'out'))).map((file) => basename(file)),
      ['1.vrp'],
    );
  });
});
