import { expect, test } from 'vitest';
import { readMatrix } from '../../src/formats/index.js';
import { bytes } from './support.js';

const PLACES = { places: ['Depot', 'Anna', 'Bo'] };
const SERVICE = { facilities: ['North', 'South'], customers: ['Anna', 'Bo', 'Cy'] };
const read = (text, names = PLACES) => readMatrix(bytes(text), 'km.csv', names);
const valuesOf = async (text, names) => {
  const { values, diagnostics } = await read(text, names);
  return values ? [...values] : diagnostics;
};

test.each([
  ['names', ',Depot,Anna,Bo\nDepot,0,12,13\nAnna,21,0,23.5\nBo,31,32,0'],
  ['names in other orders and cases', 'km;bo;DEPOT;Anna\nAnna;23,5;21;-\nBo;;31;32\nDepot;13;x;12'],
  ['more places than the model', 'From/To,Cy,Depot,Anna,Bo\nDepot,?,0,12,13\nCy,,,,\nAnna,1,21,0,23.5\nBo,1,31,32,0'],
  [
    'a title, a margin and a remark',
    'Distances, 2024\n\n,,Depot,Anna,Bo\n,Depot,0,12,13\n,Anna,21,0,23.5\n,Bo,31,32,0\nSource: map',
  ],
  ['its names down the far side', 'Bo,Anna,Depot,from\n13,12,0,Depot\n23.5,0,21,Anna\n0,32,31,Bo'],
  ['names across only', 'Bo,Depot,Anna\n0,31,32\n13,0,12\n23.5,21,0'],
  ['names down only', 'Bo,0,31,32\nDepot,13,0,12\nAnna,23.5,21,0'],
  ['no names', '9999,12,13\n21,9999,23.5\n31,32,9999'],
  ['no names and a blank diagonal', ',12,13\n21,,23.5\n31,32,'],
  [
    'a row a pair',
    'From,To,Distance (km)\nDepot,Anna,12\nDepot,Bo,13\nAnna,Depot,21\nAnna,Bo,23.5\nBo,Depot,31\nBo,Anna,32\nCy,Bo,1',
  ],
])('a distance matrix with %s', async (_, text) => {
  expect(await valuesOf(text)).toEqual([0, 12, 13, 21, 0, 23.5, 31, 32, 0]);
});

test.each([
  ',Bo,Depot,Anna\nBo,0\nDepot,13,0\nAnna,23,12,0',
  '0,12,13\n,0,23\n,,0',
  'from,to,km\nDepot,Anna,12\nBo,Depot,13\nAnna,Bo,23',
])('half a matrix is mirrored, and says so: %j', async (text) => {
  const { values, diagnostics } = await read(text);
  expect([...values]).toEqual([0, 12, 13, 12, 0, 23, 13, 23, 0]);
  expect(diagnostics[0].message).toMatch(/one way only/);
});

test('names that are numbers are told from distances', async () => {
  const names = { places: ['1', '2', '3'] };
  expect(await valuesOf(',3,1,2\n3,0,31,32\n1,13,0,12\n2,21,21,0', names)).toEqual([0, 12, 13, 21, 0, 21, 31, 32, 0]);
  expect(await valuesOf('0,1,2\n1,0,1\n2,1,0', { places: ['0', '1', '2'] })).toEqual([0, 1, 2, 1, 0, 1, 2, 1, 0]);
  expect(await valuesOf(',1,2\n1,0,5\n2,5,0', names)).toMatchObject([{ code: 'unknown-name' }]);
});

test.each([
  ',Anna,Bo,Cy\nSouth,4,5,6\nNorth,1,2,3',
  'customer,South,North\nCy,6,3\nAnna,4,1\nBo,5,2',
  'South,4,5,6\nNorth,1,2,3',
  '1,2,3\n4,5,6',
])('a service matrix: %j', async (text) => {
  expect(await valuesOf(text, SERVICE)).toEqual([1, 2, 3, 4, 5, 6]);
});

test.each([
  [',Depot,Ana,Bo\nDepot,0,1,1\nAna,1,0,1\nBo,1,1,0', PLACES, 'unknown-name', /no column for "Anna"/],
  ['P,Q,R\n0,1,1\n1,0,1\n1,1,0', PLACES, 'unknown-name', /no column/],
  [',5,6,7\n5,0,1,1\n6,1,0,1\n7,1,1,0', PLACES, 'unknown-name', /no column/],
  [',Depot,Anna,Bo\nDepot,0,1,1\nAnna,1,0,1\nBo,1,1,0\nBo,2,2,0', PLACES, 'duplicate-name', /second row for "Bo"/],
  [',Depot,Anna,Bo\nDepot,0,1,5,1\nAnna,1,0,1\nBo,1,1,0', PLACES, 'matrix-shape', /more cells/],
  [',Depot,Anna,Bo\nDepot,0,1,\nAnna,1,0,1\nBo,1,1,0', PLACES, 'missing', /"Depot" to "Bo" in cell D2 is empty/],
  [',Depot,Anna,Bo\nDepot,0,1,-1\nAnna,1,0,1\nBo,1,1,0', PLACES, 'bad-value', /D2.*negative/],
  ['0;1.200;1\n1;0;1\n1;1;0', PLACES, 'bad-value', /B1.*ambiguous/],
  [',103,102,101\nNorth,1,2,3\nSouth,4,5,6', SERVICE, 'unknown-name', /no column/],
  [',Anna,Bo,Cy\n102,1,2,3\n101,4,5,6', SERVICE, 'unknown-name', /no row/],
  ['0,1\n1,0', PLACES, 'matrix-shape', /2 rows of 2 values.*3 of 3/],
  ['1,4\n2,5\n3,6', SERVICE, 'matrix-shape', /3 rows of 2 values.*2 of 3/],
  ['from,to,km\nDepot,Anna,1\nDepot,Anna,2', PLACES, 'duplicate-name', /twice/],
  ['from,to,km\nDepot,Anna,1', PLACES, 'matrix-shape', /"Depot" to "Bo" is not given/],
  ['0', { places: Array.from({ length: 8000 }, (_, at) => `${at}`) }, 'too-large', /64,000,000/],
])('refusal %#: $2', async (text, names, code, message) => {
  const { values, diagnostics } = await read(text, names);
  expect(values).toBeUndefined();
  expect(diagnostics.find(({ severity }) => severity === 'error')).toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

const ONE_WAY = [0, 12, 13, 21, 0, 23, 31, 32, 0];
const warningsOf = ({ diagnostics }) =>
  diagnostics.filter(({ severity }) => severity !== 'hint').map(({ message }) => message);

test.each([
  ['the labels 0 to n − 1', ',0,1,2\n0,0,12,13\n1,21,0,23\n2,31,32,0'],
  ['those labels across only', '0,1,2\n0,12,13\n21,0,23\n31,32,0'],
  ['a corner "to \\ from"', 'to \\ from,Depot,Anna,Bo\nDepot,0,21,31\nAnna,12,0,32\nBo,13,23,0'],
  ['a corner "From \\ To"', 'From \\ To,Depot,Anna,Bo\nDepot,0,12,13\nAnna,21,0,23\nBo,31,32,0'],
  ['a corner "Destination / Origin"', 'Destination / Origin,Depot,Anna,Bo\nDepot,0,21,31\nAnna,12,0,32\nBo,13,23,0'],
  [
    'durations before the distances',
    'origin_id,destination_id,duration_s,distance_m\nDepot,Anna,1,12\nDepot,Bo,1,13\nAnna,Depot,1,21\nAnna,Bo,1,23\nBo,Depot,1,31\nBo,Anna,1,32',
  ],
])('one-way distances keep their direction with %s', async (_, text) => {
  expect(await valuesOf(text)).toEqual(ONE_WAY);
});

test('labels may be the ids of places that have names too', async () => {
  const places = [
    ['Depot', 'D0'],
    ['Anna', 'K7'],
    ['Bo', 'K2'],
  ].map(([name, id]) => ({ name, ids: { 'Customer no': id } }));
  const table = await read(',K2,K7,D0\nK2,0,32,31\nK7,23,0,21\nD0,13,12,0', { places });
  expect([[...table.values], table.note]).toEqual([ONE_WAY, expect.stringContaining('matched by "Customer no"')]);
});

test.each([
  ['dashes', ',Depot,Anna,Bo\nDepot,-,12,13\nAnna,-,-,23\nBo,-,-,-', []],
  ['NA', ',Depot,Anna,Bo\nDepot,0,NA,NA\nAnna,12,0,NA\nBo,13,23,0', []],
  ['zeros', ',Depot,Anna,Bo\nDepot,0,0,0\nAnna,12,0,0\nBo,13,23,0', [expect.stringMatching(/triangle/)]],
])('a triangle beside %s', async (_, text, warnings) => {
  const table = await read(text);
  expect([[...table.values], warningsOf(table)]).toEqual([[0, 12, 13, 12, 0, 23, 13, 23, 0], warnings]);
});

test('of two columns of distances, the model must name one', async () => {
  const text = 'from,to,Road km,Straight km\nDepot,Anna,5,4\nDepot,Bo,7,6\nAnna,Bo,9,8';
  const [{ message, remedies }] = (await read(text)).diagnostics;
  expect(message).toMatch(/"Road km".*"Straight km"/);
  const { values } = await readMatrix(bytes(text), 'km.csv', PLACES, remedies[1]);
  expect([...values]).toEqual([0, 4, 6, 4, 0, 8, 6, 8, 0]);
});

test('a matrix without names is doubted where its distances do not follow the coordinates', async () => {
  const xs = [0, 50, 3, 90, 20, 71, 8];
  const places = xs.map((x, at) => ({ name: 'DABCEFG'[at], at: { x, y: 0 } }));
  const along = (order) => order.map((from) => order.map((to) => Math.abs(from - to))).join('\n');
  expect(warningsOf(await read(along(xs), { places }))).toEqual([]);
  expect(warningsOf(await read(along([...xs.slice(1), 0]), { places }))).toEqual([
    expect.stringMatching(/another order/),
  ]);
});

test('times stand in for distances only with a warning', async () => {
  const table = await read('from,to,Travel time\nDepot,Anna,5\nDepot,Bo,7\nAnna,Bo,9');
  expect([table.values[1], warningsOf(table)]).toEqual([5, [expect.stringMatching(/"Travel time".*holds times/)]]);
});
