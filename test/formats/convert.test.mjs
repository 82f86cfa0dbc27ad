import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { detour, scratch } from '../support/command-line.mjs';
import { LOCATION_TEXTS, SMALL_SOLOMON, SMALL_VRP } from './support.js';

const contents = (folder, name) => readFileSync(join(folder, name), 'utf8');

test('a benchmark file and its solution become a model, and come back', async () => {
  const folder = scratch({ 'a.vrp': SMALL_VRP, 'a.sol': 'Route #1: 2 1\nRoute #2: 3\nCost 31\n' });
  expect((await detour(folder, 'convert', 'a.vrp', 'a.cvrp', '--plan', 'a.sol')).status).toBe(0);
  expect(contents(folder, 'a.cvrp')).toMatch(/round nearest[^]*customer 4 at \(1.5, 2\) demand 6[^]*route 3, 2/);
  const back = await detour(folder, 'convert', 'a.cvrp', 'b.vrp');
  expect([contents(folder, 'b.vrp'), back.stderr]).toEqual([
    SMALL_VRP.replace('TYPE', 'COMMENT : Written by Detour\nTYPE'),
    expect.stringContaining('cannot hold the plan'),
  ]);
  await detour(folder, 'convert', 'a.cvrp', 'b.sol');
  expect(contents(folder, 'b.sol')).toBe(contents(folder, 'a.sol'));
});

test('a limit on stops is written, or the target is refused', async () => {
  const model =
    'cvrp\n\ndepot D at (0, 0)\nvehicle "7" capacity 9 count exactly 1 stops 2\ndistance euclidean\n\ncustomer A at (3, 4) demand 1\n';
  const folder = scratch({ 'a.cvrp': model });
  await detour(folder, 'convert', 'a.cvrp', 'b.cvrp');
  expect(contents(folder, 'b.cvrp')).toBe(model);
  for (const target of ['b.vrp', 'b.csv']) {
    const { status, stderr } = await detour(folder, 'convert', 'a.cvrp', target);
    expect([status, existsSync(join(folder, target))]).toEqual([2, false]);
    expect(stderr).toContain("cannot hold the rule 'stops 2'");
  }
});

test('a location layout goes through CSV into another layout', async () => {
  const folder = scratch({ p1: LOCATION_TEXTS.diaz });
  await detour(folder, 'convert', 'p1', 'sites.csv');
  await detour(folder, 'convert', 'sites.csv', 'out.txt', '--to', 'holmberg', '--matrix', 'sites-matrix.csv');
  expect(contents(folder, 'out.txt')).toBe(LOCATION_TEXTS.holmberg);
});

test('a table takes its depot and fleet from flags, and may be infeasible', async () => {
  const folder = scratch({ 'stops.csv': 'Stop;Lat;Lon;Kg\nAnna;52,5;13,4;4\nYard;52,4;13,3;\n' });
  const run = await detour(
    folder,
    'convert',
    'stops.csv',
    'm.cvrp',
    '--depot',
    'Yard',
    '--capacity',
    '3',
    '--vehicles',
    'exactly 1',
  );
  expect([run.status, contents(folder, 'm.cvrp')]).toEqual([
    0,
    'cvrp\n\ndepot Yard at (52.4, 13.3)\nvehicles exactly 1\ncapacity 3\ndistance geographic\n\ncustomer Anna at (52.5, 13.4) demand 4\n',
  ]);
});

test.each([
  [['a.vrp', 'a.vrp'], /it is an input/],
  [['m.cvrp', 'a.vrp'], /it is an input/],
  [['a.vrp', 'out.sscflp'], /routing problem cannot be written/],
  [['a.vrp', 'out.txt'], /--to/],
  [['a.vrp', 'out.cvrp', '--speed', '30'], /--speed does not apply/],
  [['stops.csv', 'out.vrp'], /--depot[^]*--capacity/],
])('convert %j is refused, and writes nothing', async (args, message) => {
  const folder = scratch({ 'a.vrp': SMALL_VRP, 'm.cvrp': 'cvrp import "a.vrp"', 'stops.csv': 'x,y,demand\n1,2,3' });
  expect(await detour(folder, 'convert', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect([contents(folder, 'a.vrp'), args[1] !== 'a.vrp' && existsSync(join(folder, args[1]))]).toEqual([
    SMALL_VRP,
    false,
  ]);
});

test("Solomon's layout is solved, and its plan holds in every form that it is converted to", async () => {
  const folder = scratch({ 'a.txt': SMALL_SOLOMON });
  const run = (...args) => detour(folder, ...args);
  // The windows allow one order: 10 + 9 + 1.8 + 5.
  await run('solve', 'a.txt', '--out', 'a.sol');
  expect(contents(folder, 'a.sol')).toBe('Route #1: 2 3 1\nCost 25.8\n');
  const { stderr } = await run('convert', 'a.txt', 'b.csv');
  const flags = /add (--.*)\. \[/.exec(stderr)[1].split(' ');
  await run('convert', 'b.csv', 'c.cvrp', ...flags);
  await run('convert', 'c.cvrp', 'd.vrp');
  await run('convert', 'd.vrp', 'e.txt', '--to', 'solomon');
  const numbers = (text) => text.match(/(?<=\s)-?[\d.]+(?=\s)/g);
  expect(numbers(contents(folder, 'e.txt'))).toEqual(numbers(SMALL_SOLOMON));
  expect((await run('check', 'd.vrp', '--plan', 'a.sol')).stdout).toContain('The plan is valid: 1 route, cost 25.8.');
});
