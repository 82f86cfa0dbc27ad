// What a table's reader works out for itself, what it says about that, and where it asks instead.
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readCustomers, readFacilities } from '../../src/formats/index.js';
import { bytes } from './support.js';

async function tableOf(reader, text, options) {
  const table = await reader(bytes(text), 'table.csv', options);
  const said = table.diagnostics.filter(({ severity }) => severity !== 'hint');
  return { ...table, said: said.map(({ severity, message }) => `${severity}: ${message}`) };
}
const customers = (text, options) => tableOf(readCustomers, text, options);
const facilities = (text, options) => tableOf(readFacilities, text, options);
const demandsOf = ({ rows }) => rows.map(({ demand }) => demand);

describe('headers', () => {
  test('are known by their words', async () => {
    expect(await facilities('site_code,storage_capacity,fixed_operating_cost\nN1,40,7')).toMatchObject({
      rows: [{ name: 'N1', capacity: 40, cost: 7 }],
      said: [],
    });
    const text = 'Location ID,Customer Lat,Customer Lng,dailyDemand,Order Value\nL7,52.5,13.4,3,99';
    expect(await customers(text, { geographic: true })).toMatchObject({
      rows: [{ name: 'L7', former: '1', at: { x: 52.5, y: 13.4 }, demand: 3 }],
      said: [],
    });
  });

  test.each([
    [customers, 'name,Gross weight (kg),Pallets\nA,400,2', 'demand', ['Pallets', 'Gross weight (kg)']],
    [customers, 'name,Order qty,Delivered qty\nA,4,2', 'demand', ['Order qty', 'Delivered qty']],
    [facilities, 'name,capacity,Rent,Labour cost\nA,9,4,2', 'cost', ['Rent', 'Labour cost']],
    [facilities, 'name,Cold capacity,Dry capacity,cost\nA,9,4,2', 'capacity', ['Cold capacity', 'Dry capacity']],
  ])('two that could be meant are refused, and naming either settles it: %#', async (read, text, key, headers) => {
    const { rows, diagnostics } = await read(text);
    expect([rows, diagnostics[0].remedies]).toEqual([[], headers.map((header) => ({ columns: { [key]: header } }))]);
    const [names, cells] = text.split('\n').map((line) => line.split(','));
    for (const header of headers) {
      expect(diagnostics[0].message).toContain(header);
      const named = await read(text, { columns: { [key]: header } });
      expect([named.said, named.rows[0][key]]).toEqual([[], Number(cells[names.indexOf(header)])]);
    }
  });

  test('a weight that is no load is not taken for one', async () => {
    expect((await customers('name,Priority weight\nA,2')).said).toEqual([expect.stringMatching(/^error: No column/)]);
  });

  test('the very header beats the others, and a named one beats that', async () => {
    const text = 'name,weight,Demand,pallets\nA,400,3,2';
    expect(await customers(text)).toMatchObject({ rows: [{ demand: 3 }], said: [] });
    expect(demandsOf(await customers(text, { columns: { demand: 'PALLETS' } }))).toEqual([2]);
  });

  test('a fixed cost beats a lesser one, with a warning', async () => {
    expect(await facilities('name,capacity,Rent,Fixed cost\nA,9,4,2')).toMatchObject({
      rows: [{ cost: 2 }],
      said: [expect.stringMatching(/^warning: .*"Fixed cost" \(D\) stands beside "Rent"/)],
    });
  });

  test.each(['Total amount', 'Volume discount', 'Max weight', 'Unit price', 'Order no', 'Weight class'])(
    '%j is no rival to a demand',
    async (header) =>
      expect(await customers(`name,${header},qty\nA,50,3`)).toMatchObject({ rows: [{ demand: 3 }], said: [] }),
  );

  test('of two alike, one is named by its letter', async () => {
    const text = 'name,qty,qty\nA,4,2';
    const [{ remedies }] = (await customers(text)).diagnostics;
    expect(remedies).toEqual([{ columns: { demand: 'column B' } }, { columns: { demand: 'column C' } }]);
    expect(demandsOf(await customers(text, remedies[1]))).toEqual([2]);
  });

  test('named columns are read in any order, whatever the other headers suggest', () =>
    fc.assert(
      fc.asyncProperty(
        fc.shuffledSubarray(['name', 'demand', 'x', 'y', 'Weight', 'lat', 'Total', 'Größe', 'id'], { minLength: 5 }),
        fc.constantFrom(',', ';', '\t'),
        async (headers, delimiter) => {
          const lines = [headers, ...[10, 20, 35].map((base) => headers.map((_, at) => base + at))];
          const [y, name, demand, x] = headers;
          const text = lines.map((line) => line.join(delimiter)).join('\n');
          const { rows } = await customers(text, { geographic: false, columns: { name, x, y, demand } });
          expect(rows).toMatchObject(
            [10, 20, 35].map((y) => ({ name: `${y + 1}`, at: { x: y + 3, y }, demand: y + 2 })),
          );
        },
      ),
      { seed: 11, numRuns: 150 },
    ));
});

test.each([
  ['name,demand\nA,4 kg\nB,2.5kg', [4, 2.5]],
  ['name;demand\nA;1.250,5 kg\nB;3 kilos', [1250.5, 3]],
  ['name,demand\nA,1 pallet\nB,3 pallets', [1, 3]],
  ['name,demand\nA,400\nB,"1,200"\nC,"1,250,000"', [400, 1200, 1250000]],
  ['name,demand\nA,0.30000000000000004', [0.30000000000000004]],
])('the numbers of %j', async (text, demands) => {
  const table = await customers(text);
  expect([demandsOf(table), table.said]).toEqual([demands, []]);
});

test.each([
  ['name,demand\nA,400 kg\nB,1.2 t', /not in the same unit/],
  ['name,Weight (kg)\nA,2 t', /not in the same unit/],
  ['name,demand\nA,2k', /not a number/],
  ['name,demand\nA,2 million', /not a number/],
  ['name,demand\nA,15%', /not a number/],
  ['name,demand\nA,400\nB,1.200', /"1.200".*ambiguous/],
])('the numbers of %j are refused', async (text, message) => {
  expect(await customers(text)).toMatchObject({ rows: [], said: [expect.stringMatching(message)] });
});

test('quotes inside quotes stay, beside a delimiter too', async () => {
  const { rows } = await customers('name,demand\n"The ""Swan"", Inn",1\n"12"" pizza",2\n"a"", ""b",3');
  expect(rows.map(({ name }) => name)).toEqual(['The "Swan", Inn', '12" pizza', 'a", "b']);
});

describe('a point', () => {
  test.each([
    ['lat;lon', `33°52'30"S;151°12'36"E`],
    ['lat;lon', `S 33° 52.5';E 151° 12.6'`],
    ['lat;lon', '-33:52:30;151:12:36'],
    ['lat;lon', '33,875° S;151,21° E'],
    ['Coordinates', '-33.875, 151.21'],
    ['lng, lat', '(151.21, -33.875)'],
    ['GPS', '151°12′36″E 33°52′30″S'],
    ['geometry', 'POINT (151.21 -33.875)'],
  ])('under %j may be %j', async (header, cells) => {
    const { rows, said } = await customers(`name;${header};demand\nA;${cells};1`, { geographic: true });
    expect([said, rows[0].at]).toEqual([[], { x: expect.closeTo(-33.875, 10), y: expect.closeTo(151.21, 10) }]);
  });

  test.each([
    [`13°24'E;52°31'N`, /is a longitude/],
    [`52°71'N;13°24'E`, /not an angle/],
    [`52°31'N;13°24'O`, /not an angle/],
  ])('is refused as %j', async (cells, message) => {
    const { rows, said } = await customers(`name;lat;lon;demand\nA;${cells};1`, { geographic: true });
    expect([rows, said[0]]).toEqual([[], expect.stringMatching(message)]);
  });
});

describe('totals', () => {
  const STOPS = 'name,x,y,demand\nA,1,2,3\nB,4,5,6\n';

  test.each([
    `${STOPS}Total demand,,,9`,
    `${STOPS}Gesamt:,5,7,9`,
    `${STOPS},,,9`,
    `${STOPS}North subtotal,,,9\nGrand Total,,,9\nAverage,,,4.5`,
    STOPS.replace('A,', 'TOTAL,,,9\nA,'),
  ])('are left out of %j, with a warning', async (text) => {
    const table = await customers(text, { geographic: false });
    expect([demandsOf(table), table.said]).toEqual([[3, 6], [expect.stringMatching(/^warning: .*total/)]]);
  });

  test.each(['name,demand\nA,1\nB,2\nC,4\nAll stops,7', 'name,x,y,demand\nA,1,1,1\nB,2,5,2\nC,3,1,4\nMonday,6,7,7'])(
    'a last row that sums the others under another name is doubted: %j',
    async (text) =>
      expect((await customers(text)).said).toEqual([expect.stringMatching(/^warning: Row 5.*looks like a total/)]),
  );

  test('a customer with the word in its name stays', async () => {
    expect(demandsOf(await customers(`${STOPS}Total Fitness,9,1,9\nC,0,1,2`, { geographic: false }))).toEqual([
      3, 6, 9, 2,
    ]);
  });
});

test.each([
  [customers, 'name,type,demand\nA,delivery,1\nB,Pick-up,2', /marks a pickup in row 3/],
  [customers, 'name,P/D,demand\nA,D,1\nB,P,2', /marks a pickup in row 3/],
  [customers, 'name,demand,Return qty\nA,1,0\nB,2,4', /"Return qty" is not used/],
  [customers, 'name,demand,Order state\nA,1,new\nB,2,Cancelled', /status, as "Cancelled" in row 3/],
  [customers, 'name,demand,Day\nA,1,Mon\nB,2,Tue', /"Day" is not used: its days differ/],
  [facilities, 'name,capacity,Fixed cost (000s)\nA,9,1\nB,9,2', /in thousands/],
  [facilities, 'name,capacity,cost,Is open\nA,9,1,yes\nB,9,2,no', /"Is open" is not used/],
  [facilities, 'name,capacity,Fixed cost,Cost per pallet\nA,9,1,3\nB,9,2,4', /cost per unit/],
])('data of another problem is read with a warning: %#', async (read, text, message) => {
  const { rows, said } = await read(text);
  expect([rows.length, said]).toEqual([2, [expect.stringMatching(message)]]);
  expect(said[0]).toMatch(/^warning/);
});

test('a cost per unit is never the cost of opening', async () => {
  expect((await facilities('name,capacity,Cost (per pallet)\nA,9,1')).said).toEqual([
    expect.stringMatching(/^error: .*cost per unit/),
  ]);
});
