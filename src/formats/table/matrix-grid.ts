import { counted } from '../../model/number-text.js';
import { LIMITS } from '../limits.js';
import { listed, quoted, type Reporter } from '../reporter.js';
import { isNumeric } from './cell-numbers.js';
import { nameFinder, type Axes } from './matrix-names.js';
import { cellAt, cellSpot, nameAt, type Cell, type Row, type Sheet } from './sheet.js';

/** Which row of the sheet, and which cell of a row, each wanted name has. */
export interface Grid {
  /** Row numbers. */
  rows: number[];
  cells: number[];
  /** The sheet has a row a customer, and a column a facility. */
  transposed: boolean;
  /** Whether any name in the sheet backs the order. */
  named: boolean;
}

export interface GridFault {
  code: 'matrix-shape' | 'unknown-name' | 'duplicate-name';
  message: string;
  row: Row;
  cell: number;
}

/** A row cut down to the cells that may be its name, and how far it reaches. */
interface Outline extends Row {
  first: number;
  last: number;
  filled: number;
  /** It has neither a number nor a wanted name, or it starts with other text. */
  prose: boolean;
}

/** The matrix without the title above it and the remarks below. */
interface Body {
  top: Row;
  second?: Row;
  rows: Outline[];
  left: number;
  right: number;
  /** The column in which names down the side would be. */
  side: number;
}

/** Dashes and the like stand on diagonals. */
const isText = (cell: Cell): boolean => !isNumeric(cell) && !/^(?:[-–—x∞]?|inf|n\/?a)$/i.test(String(cell));

function bodyOf(sheet: Sheet, { rows, columns }: Axes, reporter: Reporter): Body {
  const find = nameFinder([...rows, ...columns]);
  const outlines: Outline[] = [];
  // Names down the side are nearly always first, but a column of them can be told anywhere.
  const isName = (cell: Cell): boolean => isText(cell) && find(String(cell)).length > 0;
  const moved = sheet.head.length > 1 ? sheet.head[sheet.head.length - 1].cells.findIndex(isName) : -1;
  sheet.visit((row) => {
    const filled = row.cells.filter((cell) => cell !== '');
    const first = row.cells.indexOf(filled[0]);
    const last = row.cells.findLastIndex((cell) => cell !== '');
    const prose = isText(filled[0]) && !filled.some(isName);
    const cells = Object.assign([], { [first]: filled[0] }, moved >= 0 && { [moved]: row.cells[moved] });
    outlines.push({ ...row, cells, first, last, filled: filled.length, prose });
    if (outlines.length > 2 * LIMITS.customers) reporter.limit('customers', outlines.length, cellSpot(sheet, row, 0));
  });
  const widest = outlines.reduce((most, { filled }) => Math.max(most, filled), 0);
  const inside = ({ prose, filled }: Outline): boolean => !prose || filled >= widest - 1;
  const kept = outlines.slice(outlines.findIndex(inside), outlines.findLastIndex(inside) + 1);
  const whole = (outline?: Outline): Row | undefined => sheet.head.find(({ number }) => number === outline?.number);
  const left = kept.reduce((least, { first }) => Math.min(least, first), Infinity);
  return {
    top: whole(kept[0]) ?? kept[0],
    second: whole(kept[1]),
    rows: kept,
    left,
    side: Math.max(left, moved),
    right: kept.reduce((most, { last }) => Math.max(most, last), 0),
  };
}

const range = (from: number, below: number): number[] => Array.from({ length: below - from }, (_, at) => from + at);

/** For each name, the index of its label, or -1; and the first label that repeats a name. */
function match(names: string[], labels: string[]): { found: number[]; repeated?: number } {
  const find = nameFinder(names);
  const found = names.map(() => -1);
  let repeated: number | undefined;
  labels.forEach((label, at) => {
    for (const index of find(label)) {
      if (found[index] >= 0) repeated ??= at;
      found[index] = at;
    }
  });
  return { found, repeated };
}

/** Tries one way to read the body: with or without names across the top, and with or without them down the side. */
function lay(body: Body, axes: Axes, header: boolean, labels: boolean): Omit<Grid, 'transposed'> | GridFault {
  const { top, left, right, side } = body;
  const rows = body.rows.slice(Number(header));
  const cells = range(left, right + 1).filter((cell) => !labels || cell !== side);
  const fault = (code: GridFault['code'], message: string, row: Row = top, cell = left): GridFault => ({
    code,
    message,
    row,
    cell,
  });

  const sides = [
    { named: header, noun: 'column', names: axes.columns, labels: cells.map((cell) => nameAt(top, cell)) },
    { named: labels, noun: 'row', names: axes.rows, labels: rows.map((row) => nameAt(row, side)) },
  ];
  const orders: number[][] = [];
  for (const { named, noun, names, labels: written } of sides) {
    const { found, repeated } = named ? match(names, written) : { found: range(0, names.length), repeated: undefined };
    const absent = names.filter((_, index) => found[index] < 0).map(quoted);
    if (absent.length > 0) return fault('unknown-name', `The matrix has no ${noun} for ${listed(absent)}.`);
    if (repeated !== undefined) {
      const [row, cell] = noun === 'row' ? [rows[repeated], side] : [top, cells[repeated]];
      return fault('duplicate-name', `The matrix has a second ${noun} for ${quoted(written[repeated])}.`, row, cell);
    }
    orders.push(found);
  }
  const long = header ? rows.find(({ last }) => last > Math.max(side, body.rows[0].last)) : undefined;
  if (long) return fault('matrix-shape', 'This row has more cells than the header has names.', long, 0);

  // A side without names follows the other side if the matrix is square, and else the model.
  const follows = axes.square && header !== labels;
  const [across, down] = follows ? [0, 1].map(() => orders[header ? 0 : 1]) : orders;
  // Spare rows or columns are safe only with names on both sides: else one may hold names that the model lacks.
  const fits = (header && labels) || (cells.length === axes.columns.length && rows.length === axes.rows.length);
  if (follows ? cells.length !== rows.length : !fits) {
    const has = `${counted(rows.length, 'row')} of ${counted(cells.length, 'value')}`;
    return fault(
      'matrix-shape',
      `The matrix has ${has}, but the model needs ${axes.rows.length} of ${axes.columns.length}.`,
    );
  }
  return { rows: down.map((at) => rows[at].number), cells: across.map((at) => cells[at]), named: header || labels };
}

/** Text shows where names are. Names that are numbers show only by fitting, so each possible reading is tried. */
export function findGrid(sheet: Sheet, axes: Axes, reporter: Reporter): Grid | GridFault {
  const body = bodyOf(sheet, axes, reporter);
  const { top, second, left, side } = body;
  const corner = cellAt(top, side);
  const textAcross = top.cells.filter((cell, at) => at !== side && isText(cell)).length * 2 > body.right - left;
  const textDown = body.rows.slice(1).filter((row) => isText(cellAt(row, side))).length * 2 > body.rows.length - 1;
  const onDiagonal = axes.square && second !== undefined && cellAt(second, left + 1) === corner;
  const cornerIsData = isNumeric(corner) || onDiagonal;

  const readings = [
    [true, true],
    [true, false],
    [false, true],
    [false, false],
  ].filter(
    ([header, labels]) => (header || !textAcross) && (labels || !textDown) && (header || labels || cornerIsData),
  );
  const flipped = { ...axes, rows: axes.columns, columns: axes.rows };
  for (const transposed of axes.square ? [false] : [false, true]) {
    for (const [header, labels] of readings) {
      const grid = lay(body, transposed ? flipped : axes, header, labels);
      if (!('code' in grid) && (grid.named || !transposed)) return { ...grid, transposed };
    }
  }
  const [header, labels] = [textAcross, textDown].map(
    (text) => text || corner === '' || (!cornerIsData && textAcross === textDown),
  );
  const meant = lay(body, axes, header, labels);
  return 'code' in meant ? meant : { ...meant, transposed: false };
}
