import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import writeWorkbook from 'write-excel-file/node';
import { decodeText, readCustomers, readFacilities, readMatrix } from '../../src/formats/index.js';
import { bytes } from './support.js';

const read = (text, options) => readCustomers(bytes(text), 'stops.csv', options);
const plainRows = ({ rows }) => rows.map(({ name, at, demand }) => [name, at?.x, at?.y, demand]);
const demandsOf = async (text) => (await read(text)).rows.map(({ demand }) => demand);

const STOPS = 'name,x,y,demand\nAnna,12,80,4\nCafé €,-30,65.5,1250.5\n';
const ROWS = [
  ['Anna', 12, 80, 4],
  ['Café €', -30, 65.5, 1250.5],
];

test.each([
  ['plain', STOPS],
  ['a mark and CRLF', `\ufeff${STOPS.replaceAll('\n', '\r\n')}`],
  ['UTF-16 with tabs', Buffer.from(`\ufeff${STOPS.replaceAll(',', '\t')}`, 'utf16le')],
  ['UTF-16, big end first', Buffer.from(`\ufeff${STOPS}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from(STOPS.replace('€', '\x80'), 'latin1')],
  ['a decomposed accent', STOPS.normalize('NFD')],
  ['semicolons and decimal commas', 'name;x;y;demand\nAnna;12;80;4\nCafé €;-30;65,5;1.250,5\n'],
  ['quoted decimal commas', 'name,x,y,demand\nAnna,12,80,4\nCafé €,−30,"65,5","1\u202f250,5"\n'],
  ['thousands marks', STOPS.replace('1250.5', '"1,250.50"')],
  ['Swiss thousands', STOPS.replace('1250.5', '1’250.5')],
  ['sep=', `sep=|\n${STOPS.replaceAll(',', '|')}`],
  ['a title and empty rows', `Stops; Monday, week 3\n\n,,,\n${STOPS.replace('4\n', '4\n,,,\n\n')},,,\n`],
  ['spaces after commas', 'name, x, y, demand\nAnna, 12, 80, 4\nCafé €, -30, "65.5", "1,250.5"'],
  [
    'other columns, in another order',
    ',Qty (kg),Note,Y,Customer Name,X,ID\n,4,"a; b\nc",80,Anna,12,7\n,1250.5,a; b,65.5,Café €,-30,8',
  ],
  ['the header again', STOPS.replace('Café', 'name,x,y,demand\nCafé')],
  ['a total', `${STOPS}Total,,,1254.5\n`],
  ['a total that also sums the coordinates', `${STOPS}Total,-18,145.5,1254.5\n`],
  ['a row of units', STOPS.replace('Anna', ',km,km,(kg)\nAnna')],
  ['a stray byte in UTF-8', Buffer.concat([Uint8Array.of(0xe9, 10), Buffer.from(STOPS)])],
  ['a depot row', `${STOPS}Depot,0,0,\n`],
])('a table with %s', async (_, text) => {
  expect(plainRows(await read(text, { geographic: false }))).toEqual(ROWS);
});

test('decodeText reads the characters in which Windows-1252 differs from Latin-1', () => {
  expect(decodeText(Uint8Array.of(0x93, 0x8a, 0x80, 0x9f, 0xe9, 0x94))).toBe('“Š€Ÿé”');
});

test('a row keeps its line, past a quoted line break', async () => {
  const { rows } = await read('Title\n\nnote,name,demand\n"a\nb",Anna,1\n\n,Bo,2');
  expect(rows.map(({ source }) => source.line)).toEqual([4, 7]);
});

describe('1.234 and 1,234', () => {
  test.each([
    ['name,demand\nA,1.234', [1.234]],
    ['name;demand\nA;1.234\nB;2,5', [1234, 2.5]],
    ['name;demand\nA;1.234\nB;2.5', [1.234, 2.5]],
    ['name;demand\nA;1,234\nB;0,125', [1.234, 0.125]],
    ['name;demand\nA;1.234\nB;1.000.000', [1234, 1e6]],
    ['name,demand\nA,"1,234"\nB,"1,00,000"', [1234, 1e5]],
    ['name;x;y;demand\nA;0,5;1;1.234', [1234]],
    ['name,x,y,demand\nA,0.5,1,"1,234"', [1234]],
  ])('%j is settled', async (text, expected) => {
    expect(await demandsOf(text)).toEqual(expected);
  });

  test.each(['name;demand\nA;7\nB;1.234', 'name\tdemand\nA\t7\nB\t1,234', 'name,demand\nA,7\nB,"1,234"'])(
    '%j is refused with its cell',
    async (text) => {
      const { rows, diagnostics } = await read(text);
      expect(rows).toEqual([]);
      expect(diagnostics).toMatchObject([
        { code: 'bad-value', line: 3, message: expect.stringMatching(/cell B3.*ambiguous.*1234/) },
      ]);
    },
  );

  test('points in pasted coordinates settle a demand only with a warning', async () => {
    const { diagnostics } = await read('name;x;y;demand\nA;0.5;1;1.200');
    expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/D2 is read as 1.2,/) }]);
  });

  test('degrees are never thousands', async () => {
    expect(plainRows(await read('name;lng;lat;qty\nA;13.405;52,520;1', { geographic: true }))).toEqual([
      ['A', 52.52, 13.405, 1],
    ]);
  });
});

test('a customer called Total or Depot stays one', async () => {
  expect(await demandsOf('name,demand\nDepot,2\nShell,3\nTotal,4')).toEqual([2, 3, 4]);
  expect(await demandsOf('name,demand\nEsso,2\nShell,3\nTotal,5')).toEqual([2, 3]);
  expect(await demandsOf('name,type,demand\nHome,facility,2\nStore,depot,3')).toEqual([2, 3]);
});

test.each([
  ['name,lat,lon,demand\nA,1,2,3', /as if on a plane/],
  ['name,x,y,demand\nA,1,2,3\nSubtotal,1,2,3\nB,1,2,3', /Row 3, "Subtotal", looks like a total/],
  [Buffer.from('name,x,y,demand\nA,1,2,3\n\xcc\xee\xf1\xea\xe2\xe0,1,2,3', 'latin1'), /save it as UTF-8/],
  ['name,x,y,demand,zip\nA,1,2,3,9\nB,1,2,3,9\nC,1,3,9', /4 cells, and most have 5/],
  ['name,x,y,demand,Ready time\nA,1,2,3,9', /"Ready time" is not used/],
])('warning %#: $1', async (text, message) => {
  const { rows, diagnostics } = await read(text, { geographic: false });
  expect([rows[0].name, diagnostics]).toMatchObject([
    'A',
    [{ severity: 'warning', message: expect.stringMatching(message) }],
  ]);
});

test.each([
  [STOPS.replace('65.5', '65,5'), {}, 'syntax', /5 cells.*header has 4/],
  ['name,x,y,demand,note\nA,1,2,3,\nB,1,5,2,3,\n', {}, 'syntax', /6 cells.*header has 5/],
  [STOPS.replace('Anna', '"Anna'), {}, 'syntax', /quote/],
  [STOPS.replace(',4', ','), {}, 'missing', /demand of "Anna" in cell D2 is empty/],
  [STOPS.replace(',4', ',-4'), {}, 'bad-value', /D2.*negative/],
  [STOPS.replace(',4', ',4 kg'), {}, 'bad-value', /"4 kg".*has a unit, and "1250.5" in cell D3 has none/],
  [STOPS.replace(',4', ',#N/A'), {}, 'bad-value', /not a number/],
  [STOPS.replace('Café €', 'Anna'), {}, 'duplicate-name', /row 2 and in row 3/],
  [STOPS.replace('Anna', ''), {}, 'missing', /name in cell A2/],
  [STOPS.replace('demand', 'size'), {}, 'missing', /No column is headed demand.*"size"/],
  [STOPS.replace(',y,', ',z,'), {}, 'missing', /headed y/],
  ['name,weight,qty\nA,1,2', {}, 'duplicate-name', /"weight".*"qty"/],
  ['name,demand\nA,1', { geographic: false }, 'missing', /x and y/],
  [STOPS, { geographic: true }, 'bad-value', /latitude and longitude/],
  ['name,lat,lon,demand\nA,139.7,35.6,1', { geographic: true }, 'bad-value', /latitude.*90/],
  ['name,demand\n', {}, 'missing', /no customers/],
  ['\n,,\n', {}, 'missing', /empty/],
  [`demand\n${'1\n'.repeat(20_001)}`, {}, 'too-large', /20,000/],
  [Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 1), {}, 'unsupported', /\.xls/],
])('refusal %#: $2', async (text, options, code, message) => {
  const { rows, diagnostics } = await read(text, options);
  expect(rows).toEqual([]);
  expect(diagnostics[0]).toMatchObject({ severity: 'error', code, message: expect.stringMatching(message) });
});

test('facilities need their cost, which may carry a currency', async () => {
  const { rows } = await readFacilities(bytes('Site;Capacity;Fixed cost\nNorth;100;1.200,50 €'), 'sites.csv');
  expect(rows).toMatchObject([{ name: 'North', capacity: 100, cost: 1200.5 }]);
  const { diagnostics } = await readFacilities(bytes('site,capacity,staff\nNorth,100,5'), 'sites.csv');
  expect(diagnostics).toMatchObject([{ code: 'missing' }]);
});

describe('workbooks', () => {
  const workbook = (sheets) =>
    writeWorkbook(Object.entries(sheets).map(([sheet, data]) => ({ sheet, data }))).toBuffer();
  const stops = [['Week 3'], [], ['Name', 'X', 'Y', 'Weight'], ...ROWS];

  test('each reader finds its sheet, and numbers need no settling', async () => {
    const file = await workbook({
      Notes: [['Ask Bo']],
      Monday: [...stops, [17, 1.234, 0, 0.1 + 0.2]],
      Sites: [
        ['site', 'capacity', 'cost'],
        ['North', 9, 5],
      ],
      Km: [
        [null, 'A', 'B'],
        ['A', 0, 1.234],
        ['B', 2, 0],
      ],
    });
    expect(plainRows(await read(file))).toEqual([...ROWS, ['17', 1.234, 0, 0.3]]);
    expect((await readFacilities(file, 'a.xlsx')).rows).toMatchObject([{ name: 'North', source: { line: 2 } }]);
    expect([...(await readMatrix(file, 'a.xlsx', { places: ['B', 'A'] })).values]).toEqual([0, 2, 1.234, 0]);
  });

  test('two sheets that would do are not guessed between', async () => {
    expect((await read(await workbook({ Monday: stops, Tuesday: stops }))).diagnostics[0].message).toMatch(
      /"Monday" and "Tuesday"/,
    );
    expect((await read(await workbook({ Old: stops, Customers: stops.slice(0, -1) }))).rows).toHaveLength(1);
  });

  test('a number that the spreadsheet turned into a date is refused', async () => {
    const { diagnostics } = await read(
      await workbook({
        Stops: [...stops, ['Bo', 1, 2, { value: new Date('2024-05-06'), type: Date, format: 'dd/mm/yyyy' }]],
      }),
    );
    expect(diagnostics[0].message).toMatch(/"2024-05-06" in cell D6 of sheet Stops/);
  });

  test('a damaged one, and one that spans too much, are refused', async () => {
    const file = await workbook({ Stops: stops });
    expect((await read(file.subarray(0, 900))).diagnostics).toMatchObject([{ code: 'syntax' }]);
    const far = strToU8(
      '<worksheet><sheetData><row r="1000000"><c r="XFD1000000"><v>1</v></c></row></sheetData></worksheet>',
    );
    expect((await read(zipSync({ ...unzipSync(file), 'xl/worksheets/sheet1.xml': far }))).diagnostics).toMatchObject([
      { code: 'too-large' },
    ]);
  });
});
