import type { Diagnostic, SourcePosition } from '../../model/diagnostic.js';
import type { Customer, Facility, Place } from '../../model/problem.js';
import { quoted, reading, type Reporter } from '../reporter.js';
import { CellNumbers, type NumberKind } from './cell-numbers.js';
import { checkRowWidth, headerKey } from './headers.js';
import { openTable } from './open-table.js';
import { findPlaceColumns, type PlaceColumns, type Role, type Wanted } from './place-columns.js';
import { cellAt, cellName, cellSpot, nameAt, textAt, type Row, type Sheet } from './sheet.js';

export type Sourced<Item> = Item & { source: SourcePosition };

export interface PlaceOptions {
  /** Whether the model measures on the globe (true) or on a plane (false). Absent where it has a matrix. */
  geographic?: boolean;
}

export interface PlaceTable<Item> {
  /** Latitude is x and longitude y, as in the language. */
  rows: Sourced<Item>[];
  /** Rows of a customers' table that are marked as depots and have no demand. They are not among `rows`. */
  depots: Sourced<Place & { end: boolean }>[];
  /** Whether the coordinates are headed latitude and longitude. */
  geographic: boolean;
}

/** After an error there are no rows. */
export type PlaceResult<Item> = PlaceTable<Item> & { diagnostics: Diagnostic[] };

const KINDS: Partial<Record<Role, NumberKind>> = {
  x: { name: 'coordinate', signed: true },
  y: { name: 'coordinate', signed: true },
  latitude: { name: 'coordinate', signed: true, most: 90 },
  longitude: { name: 'coordinate', signed: true, most: 180 },
  demand: { name: 'demand' },
  capacity: { name: 'capacity' },
  cost: { name: 'cost' },
};

const TOTAL = /^(?:total|totals|grandtotal|subtotal|sum|summe|gesamt|totaal|totale|somme|suma)$/;

function axesOf({ at }: PlaceColumns): Role[] {
  return (['x', 'y', 'latitude', 'longitude'] as const).filter((role) => at[role] !== undefined);
}

function checkAxes(columns: PlaceColumns, geographic: boolean | undefined, reporter: Reporter): void {
  const { sheet, header, at } = columns;
  const spot = cellSpot(sheet, header, at.x ?? at.latitude ?? 0);
  if (geographic !== undefined && axesOf(columns).length === 0) {
    reporter.fail('missing', `No columns are headed ${geographic ? 'latitude and longitude' : 'x and y'}.`, spot);
  }
  if (geographic && at.x !== undefined) {
    const message =
      'Distances are geographic, and x may be the latitude or the longitude. Head the columns latitude and longitude.';
    reporter.fail('bad-value', message, spot);
  }
  if (geographic === false && at.latitude !== undefined) {
    const message =
      'Latitude and longitude are measured as if on a plane. For kilometres, write "distance geographic".';
    reporter.warn('bad-value', message, spot);
  }
}

/** A row is something other than what is wanted only if it is marked so and also lacks the quantity. */
function roleOf(row: Row, { at, quantities }: PlaceColumns, wanted: Wanted): 'wanted' | 'other' | 'depot' | 'enddepot' {
  const quantity = textAt(row, at[quantities[0]]);
  const type = headerKey(textAt(row, at.type));
  if (wanted === 'facilities') return type === 'customer' && quantity === '' ? 'other' : 'wanted';
  if (type === 'facility' && quantity === '') return 'other';
  const mark = /^(?:customer|depot|enddepot)$/.test(type) ? type : headerKey(textAt(row, at.name));
  return (mark === 'depot' || mark === 'enddepot') && /^[0.,]*$/.test(quantity) ? mark : 'wanted';
}

/** The rows below the header, less a row of units, comments and repeats of the header. */
function dataRows(columns: PlaceColumns, wanted: Wanted, reporter: Reporter): Row[] {
  const { sheet, header, at, quantities } = columns;
  const rows: Row[] = [];
  const read = [...quantities, ...axesOf(columns)].map((role) => at[role]!);
  sheet.visit((row) => {
    if (row.number <= header.number || read.every((index) => cellAt(row, index) === cellAt(header, index))) return;
    if (textAt(row, 0).startsWith('# ') && read.every((index) => index === 0 || cellAt(row, index) === '')) return;
    const unnamed = at.name !== undefined && /^(?:-?|[([].*)$/.test(textAt(row, at.name));
    if (row.number === header.number + 1 && unnamed && !row.cells.some((cell) => /\d/.test(String(cell)))) return;
    rows.push(row);
    // One table may hold as many customers as facilities.
    if (rows.length % 1000 === 0) reporter.limit(wanted, Math.floor(rows.length / 2), cellSpot(sheet, row, 0));
  });
  checkWidths(rows, columns, reporter);
  return rows;
}

function checkWidths(rows: Row[], { sheet, header, at }: PlaceColumns, reporter: Reporter): void {
  const width = header.cells.length;
  const full = rows.filter(({ cells }) => cells.length === width).length;
  // If the last column is one that is read, a shifted row shows as a value beyond it.
  const padded = full === 0 || Object.entries(at).some(([role, index]) => role in KINDS && index === width - 1);
  for (const row of rows) checkRowWidth(sheet, header, row, padded, reporter);
  reporter.stopIfFailed();
  const short = rows.find(({ cells }) => cells.length < width);
  if (!short || padded || full <= rows.length / 2) return;
  const message = `This row has ${short.cells.length} cells, and most have ${width}. Check that none is missing from its middle.`;
  reporter.warn('syntax', message, cellSpot(sheet, short, 0));
}

const isCalledTotal = (row: Row, { at }: PlaceColumns): boolean =>
  !/^(?:customer|facility|depot|enddepot)$/.test(headerKey(textAt(row, at.type))) &&
  [textAt(row, 0), textAt(row, at.name)].some((text) => TOTAL.test(headerKey(text)));

/** A customer may be called Total, so the word alone is not enough: the row lacks a place, or holds the sum. */
function endsInTotal(rows: Row[], columns: PlaceColumns, numbers: CellNumbers): boolean {
  const { at, quantities } = columns;
  const placed = (row: Row): boolean => axesOf(columns).some((role) => cellAt(row, at[role]) !== '');
  const [above, last] = [rows.slice(0, -1), rows[rows.length - 1]];
  if (above.length === 0 || !isCalledTotal(last, columns)) return false;
  if (!placed(last) && above.every(placed)) return true;
  const [role] = quantities;
  const amount = (row: Row): number =>
    cellAt(row, at[role]) === '' ? 0 : numbers.read(row, at[role]!, KINDS[role]!, () => `The ${role}`);
  const sum = above.reduce((total, row) => total + amount(row), 0);
  return Math.abs(amount(last) - sum) <= 1e-9 * sum;
}

function dropTotal(rows: Row[], columns: PlaceColumns, numbers: CellNumbers, reporter: Reporter): void {
  const warn = (row: Row, verdict: string): void =>
    reporter.warn('bad-value', `Row ${row.number} ${verdict}`, cellSpot(columns.sheet, row, 0));
  if (endsInTotal(rows, columns, numbers)) warn(rows.pop()!, 'is taken for a total, and left out.');
  const doubtful = rows.find((row) => isCalledTotal(row, columns));
  if (doubtful) warn(doubtful, 'is named like a total, yet is read as a place. Remove it if it is a total.');
}

export function readPlaces<Item extends Place>(
  sheets: Sheet[],
  wanted: Wanted,
  { geographic, depot }: PlaceOptions & { depot?: string },
  reporter: Reporter,
): PlaceTable<Item> {
  const columns = findPlaceColumns(sheets, wanted, geographic, reporter);
  checkAxes(columns, geographic, reporter);
  const { sheet, header, at, quantities } = columns;
  const axes = axesOf(columns);
  const rows = dataRows(columns, wanted, reporter);
  const numbers = new CellNumbers(sheet, reporter);
  for (const role of [...axes, ...quantities])
    for (const row of rows) numbers.observe(cellAt(row, at[role]), KINDS[role]!);

  dropTotal(rows, columns, numbers, reporter);

  const table: PlaceTable<Item> = { rows: [], depots: [], geographic: at.latitude !== undefined };
  const firstRows = new Map<string, number>();
  for (const row of rows) {
    const role = depot !== undefined && nameAt(row, at.name) === depot ? 'depot' : roleOf(row, columns, wanted);
    if (role === 'other') continue;
    const source = reporter.position(cellSpot(sheet, row, at.name ?? 0));
    const name = at.name !== undefined ? nameAt(row, at.name) : role === 'wanted' ? `${table.rows.length + 1}` : role;
    if (name === '') reporter.error('missing', `The name in ${cellName(sheet, row, at.name!)} is empty.`, source);
    else if (firstRows.has(name)) {
      reporter.error(
        'duplicate-name',
        `${quoted(name)} is in row ${firstRows.get(name)} and in row ${row.number}.`,
        source,
      );
    } else firstRows.set(name, row.number);

    const read = (each: Role): number =>
      numbers.read(row, at[each]!, KINDS[each]!, () => `The ${each} of ${quoted(name)}`);
    const placed = geographic !== undefined || axes.some((axis) => cellAt(row, at[axis]) !== '');
    const place = { name, ...(placed && { at: { x: read(axes[0]), y: read(axes[1]) } }), source };
    if (role !== 'wanted') table.depots.push({ ...place, end: role === 'enddepot' });
    else
      table.rows.push({
        ...place,
        ...Object.fromEntries(quantities.map((each) => [each, read(each)])),
      } as Sourced<Item>);
    reporter.limit(wanted, table.rows.length, source);
  }
  reporter.stopIfFailed();
  if (table.rows.length === 0) reporter.fail('missing', `The table has no ${wanted}.`, cellSpot(sheet, header, 0));
  return table;
}

async function readTable<Item extends Place>(
  wanted: Wanted,
  bytes: Uint8Array,
  file: string,
  options: PlaceOptions,
): Promise<PlaceResult<Item>> {
  const { value, diagnostics } = await reading(bytes, file, async (reporter) => {
    const table = readPlaces<Item>(await openTable(bytes, reporter), wanted, options, reporter);
    for (const { name, source } of table.depots) {
      reporter.hint('bad-value', `${quoted(name)} is a depot, so it is not read as a customer.`, source);
    }
    return table;
  });
  return { ...(value ?? { rows: [], depots: [], geographic: false }), diagnostics };
}

export function readCustomers(
  bytes: Uint8Array,
  file: string,
  options: PlaceOptions = {},
): Promise<PlaceResult<Customer>> {
  return readTable('customers', bytes, file, options);
}

export function readFacilities(
  bytes: Uint8Array,
  file: string,
  options: PlaceOptions = {},
): Promise<PlaceResult<Facility>> {
  return readTable('facilities', bytes, file, options);
}
