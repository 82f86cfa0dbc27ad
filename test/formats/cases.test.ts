// Kinds of fault met in other routing tools, from the file to the proof.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { load } from '../../src/load/load.js';
import { solveModel } from '../../src/run/solve-model.js';
import { hasShared, shared } from '../support/shared.js';

const solve = async (source, flags = {}) => solveModel(await load(source), { flags: { threads: 1, ...flags } });

/** `nodes` are [x, y, demand], or only demands beside a matrix. */
function vrp({ nodes, matrix, capacity, vehicles, depot = 1 }) {
  const lines = (values) => nodes.map((node, at) => `${at + 1} ${values(node)}`);
  return [
    `DIMENSION : ${nodes.length}`,
    `CAPACITY : ${capacity}`,
    ...(vehicles ? [`VEHICLES : ${vehicles}`] : []),
    ...(matrix
      ? ['EDGE_WEIGHT_TYPE : EXPLICIT', 'EDGE_WEIGHT_FORMAT : FULL_MATRIX', 'EDGE_WEIGHT_SECTION', ...matrix]
      : ['EDGE_WEIGHT_TYPE : EUC_2D', 'NODE_COORD_SECTION', ...lines(([x, y]) => `${x} ${y}`)]),
    'DEMAND_SECTION',
    ...lines((node) => node[2] ?? node),
    `DEPOT_SECTION\n${depot}\n-1\nEOF\n`,
  ].join('\n');
}

// On a line, each route costs twice the way to its far end.
const LINE = vrp({
  nodes: [
    [10, 0, 5],
    [20, 0, 5],
    [0, 0, 0],
    [-7, 0, 6],
  ],
  capacity: 10,
  depot: 3,
});
const optimal = (cost) => ({ status: 'optimal', cost, lowerBound: cost });
const refused = (status, code, message) => ({
  status,
  diagnostics: [{ code, message: expect.stringMatching(message) }],
});

test.each([
  ['the depot is not the first node', LINE, optimal(54)],
  ['colons follow the sections', LINE.replaceAll('_SECTION', '_SECTION:'), optimal(54)],
  [
    'no terminators, with tabs and CRLF',
    LINE.replace('\n-1\nEOF\n', '').replaceAll(' ', '\t').replaceAll('\n', '\r\n'),
    optimal(54),
  ],
  [
    'a demand is above the capacity',
    LINE.replace('4 6', '4 11'),
    refused('infeasible', 'demand-over-capacity', /4.*11/),
  ],
  ['the fleet is too small', `VEHICLES : 1\n${LINE}`, refused('infeasible', 'total-over-capacity', /16/)],
  ['the demand list is short', LINE.replace('4 6\n', ''), refused('invalid', 'missing', /DEMAND_SECTION/)],
  [
    'one customer',
    vrp({
      nodes: [
        [0, 0, 0],
        [8, 15, 1],
      ],
      capacity: 1,
    }),
    optimal(34),
  ],
  [
    'far customers with no demand still need a route from the depot',
    vrp({
      nodes: [
        [0, 0, 0],
        [1, 0, 1],
        [100, 0, 0],
        [101, 0, 0],
        [102, 0, 0],
      ],
      capacity: 1,
    }),
    optimal(204),
  ],
  [
    'each edge is rounded, not the sum',
    vrp({
      nodes: [
        [0, 0, 0],
        [1, 1, 1],
        [2, 0, 1],
      ],
      capacity: 2,
    }),
    optimal(4),
  ],
  [
    'a matrix row is where one comes from',
    vrp({ nodes: [0, 1, 1], matrix: ['0 9 1', '1 0 9', '9 1 0'], capacity: 2 }),
    { ...optimal(3), routes: [{ stops: ['3', '2'] }] },
  ],
])('%s', async (_, text, expected) => {
  expect(await solve({ file: 'case.vrp', text })).toMatchObject(expected);
});

// In each, a visit to a second customer makes a route cheaper than the straight way, or a detour cheaper than a route.
describe.each([
  [
    'rounding',
    vrp({
      nodes: [
        [0, 0, 0],
        [1.4, 0, 1],
        [2.8, 0, 1],
        [-1.4, 0, 1],
        [-2.8, 0, 1],
      ],
      capacity: 1,
    }),
    16,
  ],
  ['a matrix', vrp({ nodes: [0, 1, 1], matrix: ['0 1 50', '1 0 1', '50 1 0'], capacity: 1 }), 102],
])('where %s breaks the triangle inequality', (_, text, value) => {
  test.each([{ detours: 'explicit' }, { stabilization: 'smooth' }])('the LP bound holds with %j', async (flags) => {
    expect((await solve({ file: 'case.vrp', text }, { goal: 'bound', ...flags })).lpBound).toBeCloseTo(value, 5);
  });

  test('the optimum is proved', async () => {
    expect(await solve({ file: 'case.vrp', text })).toMatchObject(optimal(value));
  });
});

test.skipIf(!hasShared)('every row of the public cases holds', async () => {
  const rows = readFileSync(shared('cases/expected.tsv'), 'utf8').trim().split('\n').slice(1);
  expect(rows.length).toBeGreaterThan(10);
  for (const [name, status, cost, lpBound] of rows.map((row) => row.split('\t'))) {
    const source = { file: shared('cases', name) };
    const result = await solve(source);
    expect([result.status, result.cost], name).toEqual([status, cost ? Number(cost) : null]);
    if (lpBound) expect((await solve(source, { goal: 'bound' })).lpBound, name).toBeCloseTo(Number(lpBound), 5);
    if (name.startsWith('asymmetric'))
      expect(result.routes.map(({ stops }) => stops.join(' ')).sort()).toEqual(['2 3 4', '5 6']);
  }
});
