import { expect, test } from 'vitest';
import { readInstance } from '../../src/formats/index.js';
import { bytes, LOCATION_TEXTS, modelOf, refusalOf } from './support.js';

const { holmberg, orlib, diaz } = LOCATION_TEXTS;

const PROBLEM = {
  kind: 'sscflp',
  facilities: [
    { name: '1', capacity: 10, cost: 100 },
    { name: '2', capacity: 20, cost: 200 },
  ],
  customers: [1, 2, 3, 4].map((demand) => ({ name: String(demand), demand })),
  service: { kind: 'matrix', values: Float64Array.of(11, 12, 13, 14, 21, 22, 23, 24) },
};

test.each([
  ['Holmberg', holmberg],
  ['OR-Library', orlib],
  ['Díaz', diaz],
  ['Holmberg', holmberg.replace('13 14', '13\n14').replaceAll('\n', '\r\n')],
  ['Díaz', `${diaz}\x1a\n`],
  ['Holmberg', `${holmberg}\0\0\0`],
])('the %s layout is told from its lines', async (name, text) => {
  const { problem, notes } = await modelOf(text);
  expect(problem).toEqual(PROBLEM);
  expect(notes[0]).toContain(name);
});

test('what follows padding is left out, with a warning', async () => {
  const { model, diagnostics } = await readInstance(bytes(`${holmberg}\0\0\0 39. 336.\n`), 'file');
  expect(model.problem).toEqual(PROBLEM);
  expect(diagnostics).toMatchObject([{ severity: 'warning', line: 7 }]);
});

test.each(Object.entries(LOCATION_TEXTS))('%s without its line breaks needs --format', async (format, text) => {
  const flat = text.replaceAll('\n', ' ');
  expect((await refusalOf(flat)).message).toContain(`--format ${format}`);
  expect((await modelOf(flat, { format })).problem).toEqual(PROBLEM);
});

test('lines that fit two layouts are not guessed at', async () => {
  expect((await refusalOf('2 2\n9 1\n9 2\n3 4\n5 6\n7 8\n')).message).toMatch(/--format holmberg or --format diaz/);
});

test('--format is obeyed against the look of the lines, with a warning', async () => {
  const { model, diagnostics } = await readInstance(bytes(orlib), 'file', { format: 'yang' });
  expect(model.problem.customers.map(({ demand }) => demand)).toEqual([1, 11, 21, 2]);
  expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringContaining('OR-Library') }]);
});

test("the word capacity takes the user's value", async () => {
  const text = orlib.replace(/^[12]0 /gm, 'capacity ');
  expect(await refusalOf(text)).toMatchObject({
    code: 'missing',
    line: 2,
    message: expect.stringContaining('--capacity'),
  });
  expect((await modelOf(text, { capacity: 7 })).problem.facilities.map(({ capacity }) => capacity)).toEqual([7, 7]);
});

test.each([
  [holmberg.replace(' 24', ''), 'matrix-shape', /15 numbers.*need 16/],
  [`${holmberg}5\n`, 'matrix-shape', /17 numbers/],
  [holmberg.replace('22', '-22'), 'bad-value', /customer 2 from facility 2.*negative/],
  [diaz.replace('100', 'NaN'), 'bad-value', /opening cost of facility 1/],
  ['2.5 4\n', 'bad-value', /not a count/],
  ['10 20001\n', 'too-large', /20,000/],
  ['15000 15000\n', 'too-large', /matrix entries/],
])('refusal %#: $1', async (text, code, message) => {
  expect(await refusalOf(text)).toMatchObject({ code, message: expect.stringMatching(message) });
});
