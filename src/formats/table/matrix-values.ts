// The numbers of a matrix, once it is known where they are.
import { FILE_START, quoted, type Reporter } from '../reporter.js';
import { CellNumbers, type NumberKind } from './cell-numbers.js';
import { isPlaceholder } from './matrix-body.js';
import type { Entries } from './matrix-layout.js';
import type { Axes } from './matrix-names.js';
import { cellAt, cellSpot, type Sheet } from './sheet.js';
import { LengthCells } from './time/length-cells.js';
import type { ColumnUnit } from './time/time-cells.js';
import { isTriangle, isTriangleOfZeros, mirror } from './triangle.js';

export interface MatrixValues {
  values: Float64Array;
  mirrored: boolean;
  /** For the note, as "in km". */
  manner?: string;
}

export function readValues(
  sheet: Sheet,
  entries: Entries,
  axes: Axes,
  kind: NumberKind & { time?: ColumnUnit },
  reporter: Reporter,
): MatrixValues {
  const [rows, columns] = [axes.rows.names, axes.columns.names];
  const unused = (from: number, to: number): boolean => axes.square && rows[from] === columns[to];
  const describe = (from: number, to: number): string =>
    `The ${kind.name} from ${quoted(rows[from])} to ${quoted(columns[to])}`;
  const numbers = new CellNumbers(sheet, reporter);
  const lengths = kind.time && new LengthCells(sheet, kind, kind.time, numbers, reporter);
  entries((row, cell) => (lengths ? lengths.observe(row, cell) : numbers.observe(cellAt(row, cell), kind)));

  const values = new Float64Array(rows.length * columns.length).fill(NaN);
  let hasSigns = false;
  entries((row, index, from, to) => {
    const cell = cellAt(row, index);
    if (unused(from, to) || cell === '') return;
    if (isPlaceholder(cell)) return void (hasSigns = true);
    const what = (): string => describe(from, to);
    const value = lengths ? lengths.read(row, index, what) : numbers.read(row, index, kind, what);
    const earlier = values[from * columns.length + to];
    if (earlier < value || earlier > value) {
      const message = `${describe(from, to)} is given twice: ${earlier} and ${value}.`;
      reporter.error('duplicate-name', message, cellSpot(sheet, row, index));
    }
    values[from * columns.length + to] = value;
  });
  lengths?.conclude();
  const unit = lengths ? undefined : numbers.unitOf(kind);
  const manner = lengths?.manner ?? (unit && `in ${unit}`);
  reporter.stopIfFailed();
  rows.forEach((_, from) => columns.forEach((_, to) => unused(from, to) && (values[from * columns.length + to] = 0)));

  const gap = values.findIndex(Number.isNaN);
  const mirrored = axes.square && (gap < 0 ? isTriangleOfZeros(values, rows) : isTriangle(values, rows, hasSigns));
  if (mirrored) {
    mirror(values, rows);
    const zeros =
      'One half of the matrix is all zeros. It is read as a triangle, so the way back is the same as the way there.';
    if (gap < 0) reporter.warn('matrix-shape', zeros, FILE_START);
    else
      reporter.hint(
        'matrix-shape',
        `Each ${lengths ? 'time' : 'distance'} is given one way only, so the way back is taken to be the same.`,
        FILE_START,
      );
  }
  if (mirrored || gap < 0) return { values, mirrored, manner };

  entries((row, cell, from, to) => {
    if (Number.isNaN(values[from * columns.length + to])) numbers.read(row, cell, kind, () => describe(from, to));
  });
  reporter.stopIfFailed();
  return reporter.fail(
    'matrix-shape',
    `${describe(Math.floor(gap / columns.length), gap % columns.length)} is not given.`,
  );
}
