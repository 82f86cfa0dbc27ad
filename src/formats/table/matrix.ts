import type { Diagnostic } from '../../model/diagnostic.js';
import { FILE_START, quoted, reading, type Reporter } from '../reporter.js';
import { CellNumbers } from './cell-numbers.js';
import { checkRowWidth, findHeader, roleCount, soleColumn, type Header } from './headers.js';
import { findGrid, type Grid } from './matrix-grid.js';
import { axesOf, nameFinder, type Axes, type MatrixNames } from './matrix-names.js';
import { chooseSheet, openTable } from './open-table.js';
import { cellAt, cellSpot, nameAt, type Row, type Sheet } from './sheet.js';

/** A matrix may also be a list, with a row for each pair. */
const LIST_HEADERS = {
  from: ['from', 'origin source facility site'],
  to: ['to', 'destination target customer client'],
  cost: ['cost', 'distance dist', 'km miles value', 'time duration minutes'],
};

type ListHeader = Header<keyof typeof LIST_HEADERS>;

/** Hands over each wanted entry: its cell, and its row and column in the matrix. */
type Entries = (visit: (row: Row, cell: number, from: number, to: number) => void) => void;

function gridEntries(sheet: Sheet, { rows, cells, transposed }: Grid): Entries {
  const wanted = new Map<number, number[]>();
  rows.forEach((number, index) => wanted.set(number, [...(wanted.get(number) ?? []), index]));
  return (visit) =>
    sheet.visit((row) => {
      for (const down of wanted.get(row.number) ?? []) {
        cells.forEach((cell, across) => (transposed ? visit(row, cell, across, down) : visit(row, cell, down, across)));
      }
    });
}

function listEntries(sheet: Sheet, header: ListHeader, axes: Axes, reporter: Reporter): Entries {
  const [from, to, cost] = (['from', 'to', 'cost'] as const).map((role) => soleColumn(sheet, header, role, reporter)!);
  const [findRow, findColumn] = [nameFinder(axes.rows), nameFinder(axes.columns)];
  return (visit) =>
    sheet.visit((row) => {
      if (row.number <= header.row.number) return;
      if (!checkRowWidth(sheet, header.row, row, true, reporter)) reporter.stopIfFailed();
      for (const i of findRow(nameAt(row, from))) for (const j of findColumn(nameAt(row, to))) visit(row, cost, i, j);
    });
}

/** Half a matrix, with each pair given one way only, is how people write a symmetric one. */
function mirror(values: Float64Array, names: string[]): boolean {
  const size = names.length;
  const eachPair = (step: (there: number, back: number) => boolean): boolean =>
    names.every((name, i) => names.every((other, j) => j >= i || name === other || step(i * size + j, j * size + i)));
  if (!eachPair((there, back) => Number.isNaN(values[there]) !== Number.isNaN(values[back]))) return false;
  return eachPair((there, back) => {
    values[there] = values[back] = Number.isNaN(values[there]) ? values[back] : values[there];
    return true;
  });
}

function fill(sheet: Sheet, entries: Entries, { rows, columns, square }: Axes, reporter: Reporter): Float64Array {
  const kind = { name: square ? 'distance' : 'cost' };
  const unused = (from: number, to: number): boolean => square && rows[from] === columns[to];
  const describe = (from: number, to: number): string =>
    `The ${kind.name} from ${quoted(rows[from])} to ${quoted(columns[to])}`;
  const numbers = new CellNumbers(sheet, reporter);
  entries((row, cell) => numbers.observe(cellAt(row, cell), kind));

  const values = new Float64Array(rows.length * columns.length).fill(NaN);
  entries((row, cell, from, to) => {
    if (unused(from, to) || cellAt(row, cell) === '') return;
    const value = numbers.read(row, cell, kind, () => describe(from, to));
    const earlier = values[from * columns.length + to];
    if (earlier < value || earlier > value) {
      reporter.error(
        'duplicate-name',
        `${describe(from, to)} is given twice: ${earlier} and ${value}.`,
        cellSpot(sheet, row, cell),
      );
    }
    values[from * columns.length + to] = value;
  });
  reporter.stopIfFailed();
  rows.forEach((_, from) => columns.forEach((_, to) => unused(from, to) && (values[from * columns.length + to] = 0)));

  const gap = values.findIndex(Number.isNaN);
  if (gap < 0) return values;
  if (square && mirror(values, rows)) {
    reporter.hint(
      'matrix-shape',
      'Each distance is given one way only, so the way back is taken to be the same.',
      FILE_START,
    );
    return values;
  }
  entries((row, cell, from, to) => {
    if (Number.isNaN(values[from * columns.length + to])) numbers.read(row, cell, kind, () => describe(from, to));
  });
  reporter.stopIfFailed();
  return reporter.fail(
    'matrix-shape',
    `${describe(Math.floor(gap / columns.length), gap % columns.length)} is not given.`,
  );
}

export function matrixFrom(sheets: Sheet[], names: MatrixNames, reporter: Reporter): Float64Array {
  const axes = axesOf(names);
  reporter.limit('matrixEntries', axes.rows.length * axes.columns.length);
  const candidates = (sheets[0].name === undefined ? sheets.slice(0, 1) : sheets).map((sheet) => {
    const header = findHeader(sheet, LIST_HEADERS);
    return { sheet, shape: roleCount(header) === 3 ? header : findGrid(sheet, axes, reporter) };
  });
  const sheetNames = axes.square ? ['distances', 'distance', 'matrix'] : ['costs', 'service', 'matrix'];
  const fitting = candidates.filter(({ shape }) => !('code' in shape)).map(({ sheet }) => sheet);
  const chosen = chooseSheet(fitting.length > 0 ? fitting : [likeliest(sheets, sheetNames)], sheetNames, reporter);
  const { sheet, shape } = candidates.find((each) => each.sheet === chosen)!;

  if ('code' in shape) reporter.fail(shape.code, shape.message, cellSpot(sheet, shape.row, shape.cell));
  if ('columns' in shape) return fill(sheet, listEntries(sheet, shape, axes, reporter), axes, reporter);
  if (!shape.named) {
    const order = axes.square
      ? 'the depot, the customers as declared, then any end depot'
      : 'a row a facility and a column a customer, as declared';
    reporter.hint('matrix-shape', `The matrix has no names, so its order is taken to be: ${order}.`, FILE_START);
  }
  return fill(sheet, gridEntries(sheet, shape), axes, reporter);
}

/** The sheet whose fault is worth telling. */
function likeliest(sheets: Sheet[], names: string[]): Sheet {
  return sheets.find(({ name }) => names.includes(name?.trim().toLowerCase() ?? '')) ?? sheets[0];
}

/** The values come row after row, in the order of `names`, whatever the order in the file. */
export async function readMatrix(
  bytes: Uint8Array,
  file: string,
  names: MatrixNames,
): Promise<{ values?: Float64Array; diagnostics: Diagnostic[] }> {
  const { value, diagnostics } = await reading(bytes, file, async (reporter) =>
    matrixFrom(await openTable(bytes, reporter), names, reporter),
  );
  return { values: value, diagnostics };
}
