import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { summarize } from '../../src/compare/comparison.js';
import { methodsFor } from '../../src/compare/methods.js';
import { comparisonPage } from '../../src/compare/page.js';
import { plotsOf } from '../../src/compare/plots.js';
import { runComparison } from '../../src/compare/run-comparison.js';
import { csvRows, disagreements, remarksOf, tablesOf } from '../../src/compare/tables.js';
import { writeModel } from '../../src/formats/write/index.js';
import { generateLocation, generateRouting } from '../../src/model/generate.js';
import { resolveOptions } from '../../src/model/options.js';
import { emptyResult } from '../../src/model/result.js';
import { detourJson, scratch } from '../support/command-line.mjs';

const run = (method, iterations, more = {}) => ({
  ...emptyResult('bound', 'cvrp', []),
  method,
  iterations,
  seconds: iterations / 10,
  lpBound: 100,
  ...more,
});
const pair = (name, plain, stable, more) => ({ name, runs: [run('none', plain), run('detour', stable, more)] });
const compared = (...entries) => summarize(['none', 'detour'], entries);

test("the paper's iteration counts give the paper's means and medians", () => {
  const plain = [331, 347, 341, 410, 331, 346, 322, 297, 320, 439, 454, 350, 294, 533];
  const detours = [146, 109, 103, 93, 118, 144, 125, 111, 137, 144, 132, 145, 140, 97];
  const [{ footer }] = tablesOf(compared(...plain.map((count, at) => pair(`${at}`, count, detours[at]))));
  expect(footer.map((row) => [row[2], row[3], parseFloat(row[4]).toFixed(1)])).toEqual([
    ['365.4', '124.6', '3.0'],
    ['343.5', '128.5', '2.7'],
  ]);
});

test('a run that was cut short has no speed-up, and stays out of the averages', () => {
  const comparison = compared(pair('a', 40, 10), pair('b', 90, 3, { status: 'unknown', lpBound: null }));
  const [{ rows, footer }] = tablesOf(comparison);
  expect([rows[2], footer[0]]).toEqual([
    ['b', '100', '90', '>3', '-'],
    ['mean', '', '40.0', '10.0', '4.00×'],
  ]);
  expect(remarksOf(comparison)[1]).toContain('1 of 2');
  expect(csvRows(comparison)[2]).toEqual(['b', 100, 90, '', '', 9, '', '']);
  expect(plotsOf(comparison)[0].series[0].points).toEqual([{ x: 40, y: 10, tip: 'a' }]);
});

test.each([
  [{ lpBound: 100.00005 }, 0],
  [{ lpBound: 99.999 }, 1],
  [{ status: 'infeasible', lpBound: null }, 1],
])('beside an LP value of 100, %j makes %i disagreements', (more, count) => {
  const comparison = compared(pair('a', 4, 2, more));
  expect([disagreements(comparison).length, comparison.complete]).toEqual([count, 1 - count]);
});

test('a plot shows distance from the LP value plus one, and a name stays text', () => {
  const history = [
    { iteration: 1, seconds: 0.1, master: 1099, bound: null },
    { iteration: 2, seconds: 0.2, master: 100, bound: 91 },
  ];
  const comparison = compared(pair('<b>/..', 4, 2, { history }));
  const plot = plotsOf(comparison)[2];
  expect(plot.series.slice(2).map(({ points }) => points)).toEqual([
    [
      { x: 1, y: 1000 },
      { x: 2, y: 1 },
    ],
    [{ x: 2, y: 10 }],
  ]);
  expect([plot.y.ticks, plot.id]).toEqual([[1, 10, 100, 1000], '01--b--iterations']);
  expect(comparisonPage(comparison)).not.toMatch(/<b>|NaN|undefined/);
});

test('solves run one at a time after a warm-up, and none starts after a stop', async () => {
  const controller = new AbortController();
  const log = [];
  const solve = async (problem, { goal, stabilization, timeLimit }) => {
    log.push(`${problem} ${goal} ${stabilization} ${timeLimit}`);
    await new Promise(setImmediate);
    log.push('done');
    if (problem === 'b') controller.abort();
    return run('', 1);
  };
  const instances = ['a', 'b'].map((name) => ({
    name,
    problem: name,
    optionsWith: (method) => resolveOptions(1, method),
  }));
  const comparison = await runComparison(instances, methodsFor(), { solve, signal: controller.signal });
  const round = (limit) => ['none', 'smooth', 'detour'].map((method) => `a bound ${method} ${limit}`);
  expect(log).toEqual([...round(1), ...round(60), 'b bound none 60'].flatMap((start) => [start, 'done']));
  expect(comparison.complete).toBe(1);
});

test('the command compares both problems, and writes every form', async () => {
  const folder = scratch({
    'r.vrp': writeModel({ problem: generateRouting({ customers: 8, capacity: 3 }) }, 'vrplib').text,
    'l.txt': writeModel({ problem: generateLocation({ customers: 8, facilities: 3 }) }, 'holmberg').text,
  });
  const outputs = ['csv', 'html', 'json', 'svg', 'txt'].flatMap((type) => ['--out', `out/c.${type}`]);
  const flags = ['--protocol', 'paper', '--detours', 'explicit,priced', '--plots', 'plots'];
  const { status, json } = await detourJson(folder, 'compare', 'r.vrp', 'l.txt', ...flags, ...outputs);
  expect([status, json.complete, json.methods]).toEqual([0, 2, ['none', 'smooth', 'detour explicit', 'detour priced']]);
  expect(json.instances[0].runs[3].options).toMatchObject({ detours: 'priced', pricing: 'best', start: 'artificial' });
  expect([readdirSync(join(folder, 'out')).length, readdirSync(join(folder, 'plots')).length]).toEqual([5, 6]);
  expect(readFileSync(join(folder, 'out/c.html'), 'utf8').match(/<svg/g)).toHaveLength(6);
});

test('the command reads every file before it solves any', async () => {
  const folder = scratch({ 'r.vrp': writeModel({ problem: generateRouting() }, 'vrplib').text });
  const { status, json, stderr } = await detourJson(folder, 'compare', 'r.vrp', 'absent.vrp');
  expect([status, json.diagnostics.at(-1).code, stderr.includes('iterations')]).toEqual([2, 'file', false]);
});
