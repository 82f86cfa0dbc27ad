// What keeps start-up short. `npm run bench:start-up` times it.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CLI, ROOT, scratch, start } from '../support/command-line.mjs';
import { scattered, TWO_SITES, twoTrips } from '../support/instance-texts.mjs';
import { workbookModel } from '../support/workbook-model.mjs';

const DIST = join(ROOT, 'dist');
const LIBRARY = `require(${JSON.stringify(join(DIST, 'index.cjs'))})`;

/** Every thread notes each file of dist/ that it reads. */
const WATCH = `const fs = require('node:fs');
  const { readFileSync } = fs;
  const note = (name) => fs.appendFileSync('read.txt', name + '\\n');
  fs.readFileSync = (path, ...rest) => {
    if (String(path).startsWith(${JSON.stringify(DIST)})) note(require('node:path').basename(path));
    return readFileSync(path, ...rest);
  };`;

const OPTIONAL = /^(language|sheetjs|papaparse|glob|lp-solver|solver|command|library)(?=\.cjs$)|^highs/;

async function files() {
  const workbook = await workbookModel();
  return {
    ...workbook,
    'table.cvrp': workbook['workbook.cvrp'].replace('xlsx', 'csv'),
    'stops.csv': 'name,x,y,demand\nA,3,4,6\n',
    'model.cvrp': 'cvrp import "two.vrp"',
    'two.vrp': twoTrips(),
    'sites.txt': TWO_SITES,
    'watch.cjs': WATCH,
    'read.txt': '',
  };
}

const command = (words) => [CLI, ...words.split(' ')];

test.each([
  ['--version', command('--version'), ''],
  ['--help', command('--help'), 'command'],
  ['check of a benchmark', command('check two.vrp'), 'command'],
  ['check of a model', command('check model.cvrp'), 'command language'],
  ['check of a table', command('check table.cvrp'), 'command language papaparse'],
  ['check of a workbook', command('check workbook.cvrp'), 'command language sheetjs'],
  ['routing', command('solve two.vrp'), 'command highs solver'],
  ['location', command('solve sites.txt'), 'command highs solver'],
  ['the other engine', command('solve two.vrp --engine javascript-lp-solver'), 'command highs lp-solver solver'],
  ['an import of the library', ['-e', LIBRARY], ''],
  ["the library's solve", ['-e', `${LIBRARY}.solve('two.vrp')`], 'highs library solver'],
])('%s loads only what it needs', async (_, args, expected) => {
  const cwd = scratch(await files());
  const env = { ...process.env, NODE_OPTIONS: '--require ./watch.cjs' };
  expect((await start(process.execPath, args, { cwd, env }).done).status).toBe(0);
  const read = readFileSync(join(cwd, 'read.txt'), 'utf8').split('\n');
  const parts = read.flatMap((name) => OPTIONAL.exec(name)?.[0] ?? []);
  expect(parts.toSorted().join(' ')).toBe(expected);
});

test('a tiny proof sends none of the large functions of HiGHS to the optimiser', async () => {
  const args = ['--trace-wasm-compilation-times', ...command('solve tiny.vrp')];
  const { stdout } = await start(process.execPath, args, { cwd: scratch({ 'tiny.vrp': scattered(15) }) }).done;
  const largest = (tier) =>
    Math.max(0, ...[...stdout.matchAll(new RegExp(`using ${tier}.*?bodysize (\\d+)`, 'g'))].map(([, size]) => size));
  expect(largest('Liftoff')).toBeGreaterThan(50_000);
  expect(largest('TurboFan')).toBeLessThan(10_000);
});

describe('stored bytecode', () => {
  test('is accepted by V8, even after a solve has changed its flags and put them back', async () => {
    const script = `const dist = ${JSON.stringify(DIST)};
      ${LIBRARY}.solve('two.vrp').then(() => {
        for (const name of ['command', 'language']) {
          const file = path.join(dist, name + '.cjs');
          console.log(require(path.join(dist, 'bundles.cjs')).compileBundle(file, fs.readFileSync(file)).cachedDataRejected);
        }
      });`;
    const { stdout } = await start(process.execPath, ['-e', script], { cwd: scratch({ 'two.vrp': twoTrips() }) }).done;
    expect(stdout).toBe('false\nfalse\n');
  });

  const edit = (path, change) => writeFileSync(path, change(readFileSync(path, 'latin1')), 'latin1');

  test.each([
    ['missing', 'Optimal', (_, bytecode) => rmSync(bytecode)],
    ['cut short', 'Optimal', (_, bytecode) => edit(bytecode, (text) => text.slice(0, -1000))],
    ['older than its bundle', 'Perfect', (bundle) => edit(bundle, (text) => text.replace('`Optimal: ', '`Perfect: '))],
  ])('is done without when it is %s', async (_, verdict, spoil) => {
    const cwd = scratch({ 'two.vrp': twoTrips(), 'package.json': '{ "type": "module" }' });
    cpSync(DIST, cwd, { recursive: true, filter: (path) => !/language|extension|types/.test(path.slice(DIST.length)) });
    const bytecode = readdirSync(cwd).find((name) => name.startsWith('command.cjs.'));
    spoil(join(cwd, 'command.cjs'), join(cwd, bytecode));
    const { stdout } = await start(process.execPath, ['cli.js', 'solve', 'two.vrp'], { cwd }).done;
    expect(stdout).toContain(`${verdict}: cost 30.`);
  });
});
