// A workbook is read as its user sees it.
import { describe, expect, test } from 'vitest';
import { readCustomers, readMatrix } from '../../src/formats/index.js';
import { workbook } from '../support/workbook.mjs';

const HEADER = ['name', 'x', 'y', 'demand'];
const ROWS = [
  ['Anna', 1, 2, 3],
  ['Bo 🚚', 4, 5, 6],
  ['Cy & <Co>', 7, 8, 2],
];
const STOPS = [HEADER, ...ROWS];
const OLD = [HEADER, ['Gone', 9, 9, 9]];

async function read(sheets, options = {}, flags = {}) {
  const table = await readCustomers(workbook(sheets, flags), 'stops.xlsx', { geographic: false, ...options });
  const said = table.diagnostics.map(({ severity, message }) => `${severity}: ${message}`);
  return { ...table, said, plain: table.rows.map(({ name, at, demand }) => [name, at?.x, at?.y, demand]) };
}

const withDemands = (...cells) => [HEADER, ...ROWS.map((row, at) => [...row.slice(0, 3), cells[at]])];

test.each([
  [
    'a header merged down',
    {
      S: {
        rows: [['Name', 'Position', null, 'Demand'], [null, 'x', 'y'], ...ROWS],
        merges: ['A1:A2', 'B1:C1', 'D1:D2'],
      },
    },
  ],
  ['a title merged across', { S: { rows: [['Demand, week 3'], ...STOPS], merges: ['A1:D1'] } }],
  ['cells with no address', { S: { rows: STOPS, addressed: false } }],
  ['a formatted blank far below', { S: { rows: { ...STOPS, 1_048_000: Array(26).fill({ format: '0.00' }) } } }],
  [
    'a link over the whole sheet',
    { S: { rows: STOPS, after: '<hyperlinks><hyperlink ref="A1:XFD1048576" r:id="rId9"/></hyperlinks>' } },
  ],
  ['a chart sheet first', { Chart: { chart: true }, S: STOPS }],
  ['a hidden sheet that is even called Customers', { Customers: { rows: OLD, hidden: true }, Monday: STOPS }],
  ['formulas with their values', { S: withDemands({ formula: '1+2', value: 3 }, { formula: '2*3', value: 6 }, 2) }],
  ['a unit in the format', { S: withDemands(...[3, 6, 2].map((value) => ({ value, format: '0 "kg"' }))) }],
  ['numbers stored as text', { S: withDemands('3', ' 6 ', '2,0') }],
])('with %s', async (_, sheets) => {
  expect(await read(sheets)).toMatchObject({ plain: ROWS, said: [] });
});

test('the note says what was taken for what', async () => {
  const { note } = await read({ Notes: [['Ask Bo']], Monday: [['Week 3'], [], ['Shop', 'X', 'Y', 'Crates'], ...ROWS] });
  expect(note).toBe(
    'Table stops.xlsx, sheet "Monday": 3 customers; header in row 3; name "Shop" (A), x "X" (B), y "Y" (C), demand "Crates" (D).',
  );
});

test('an id is what its cell shows, and a quantity what it stores', async () => {
  const { rows } = await read({ S: [HEADER, [{ value: 7, format: '000' }, 0, 0, { value: 2.4, format: '0' }]] });
  expect(rows).toMatchObject([{ name: '007', former: '7', demand: 2.4 }]);
});

describe('what is hidden', () => {
  test('a row is read, with a warning', async () => {
    const { plain, said } = await read({ S: { rows: STOPS, hiddenRows: [2, 4] } });
    expect([plain, said]).toEqual([ROWS, [expect.stringMatching(/^warning: The hidden rows 2 and 4/)]]);
  });

  test('so is a column of demands', async () => {
    const { plain, said } = await read({ S: { rows: STOPS, hiddenColumn: 4 } });
    expect([plain, said]).toEqual([ROWS, [expect.stringMatching(/^warning: .*"demand" \(D\) is hidden/)]]);
  });

  test('a sheet is read if it is named, or with a warning if nothing else would do', async () => {
    const hidden = { rows: STOPS, hidden: true };
    expect(await read({ Now: OLD, Then: hidden }, { sheet: 'then' })).toMatchObject({ plain: ROWS, said: [] });
    expect(await read({ Notes: [['Ask Bo']], Then: hidden })).toMatchObject({
      plain: ROWS,
      said: [expect.stringMatching(/^warning: The sheet "Then" is hidden/)],
    });
  });

  test('a hidden matrix does not beat a visible one', async () => {
    const matrix = (value) => [
      [null, 'A', 'B'],
      ['A', 0, value],
      ['B', value, 0],
    ];
    const file = workbook({ Distances: { rows: matrix(9), hidden: true }, Km: matrix(4) });
    expect([...(await readMatrix(file, 'km.xlsx', { places: ['A', 'B'] })).values]).toEqual([0, 4, 4, 0]);
  });
});

describe('a formula that was never calculated', () => {
  const formulas = (value) => withDemands(...['1+2', '2*3', '1+1'].map((formula) => ({ formula, value })));

  test.each([
    ['has no value', formulas(undefined), {}],
    ['has 0, in a workbook that asks to be calculated', formulas(0), { recalculates: true }],
  ])('is refused if it %s', async (_, rows, flags) => {
    const { plain, said } = await read({ S: rows }, {}, flags);
    expect([plain, said[0]]).toEqual([[], expect.stringMatching(/^error: .*"=1\+2" in cell D2.*never calculated/)]);
  });

  test('is doubted if it has 0 beside formulas with values', async () => {
    const rows = withDemands({ formula: '1+2', value: 3 }, { formula: '2*3', value: 0 }, 2);
    expect((await read({ S: rows }, {}, { recalculates: true })).said).toEqual([
      expect.stringMatching(/^warning: .*D3.*formula/),
    ]);
  });

  test('is no blank in a matrix, which would be mirrored', async () => {
    const file = workbook({
      Km: [
        [null, 'A', 'B'],
        ['A', 0, 4],
        ['B', { formula: 'C2*2' }, 0],
      ],
    });
    const { values, diagnostics } = await readMatrix(file, 'km.xlsx', { places: ['A', 'B'] });
    expect([values, diagnostics[0].message]).toEqual([undefined, expect.stringMatching(/B3.*never calculated/)]);
  });
});

test.each([
  [{ S: withDemands(3, { error: '#REF!' }, 2) }, /D3 .*holds #REF!/],
  [{ S: { rows: withDemands(3, null, 2), merges: ['D2:D3'] } }, /D3 .*merged/],
  [{ S: withDemands({ value: 3, format: '0 "kg"' }, { value: 6, format: '0 "t"' }, 2) }, /not in the same unit/],
  [{ Chart: { chart: true } }, /empty|no table/],
])('refusal %#: $1', async (sheets, message) => {
  expect(await read(sheets)).toMatchObject({ plain: [], said: [expect.stringMatching(message)] });
});

test('a row that sums its column is a total, whatever it is called', async () => {
  const { plain, said } = await read({ S: [...STOPS, ['Monday', null, null, { formula: 'SUM(D2:D4)', value: 11 }]] });
  expect([plain, said]).toEqual([ROWS, [expect.stringMatching(/row 5.*total/)]]);
});
