import { listed, type Spot } from '../reporter.js';

/**
 * Text is trimmed. Blank is "", as is an error such as #N/A. Only a workbook knows that a cell is a number, and NaN
 * there is a formula that was never calculated.
 */
export type Cell = string | number;

/** A number that is formatted as a date or a time. */
export interface StoredTime {
  /** From the start of the workbook's calendar. */
  seconds: number;
  /** A `length` is a format such as [h]:mm, which runs past 24 hours. */
  shows: 'date' | 'date and time' | 'time' | 'length';
}

/** What a workbook knows of a row's cells beyond their values. */
export interface RowLook {
  hidden: boolean;
  /** A number as its format shows it, if it has one. */
  shown(index: number): string | undefined;
  format(index: number): string | undefined;
  /** Also that of a merged area that covers this cell. */
  time(index: number): StoredTime | undefined;
  formula(index: number): string | undefined;
  error(index: number): string | undefined;
  /** The value of the merged area that covers this cell, unless the cell is its first. */
  merged(index: number): Cell | undefined;
}

export interface Row {
  /** As a spreadsheet numbers it; a quoted line break puts `line` ahead of it. */
  number: number;
  line: number;
  cells: Cell[];
  look?: RowLook;
}

export interface Sheet {
  /** Of a workbook's sheet. */
  name?: string;
  hidden?: boolean;
  hiddenColumns?: ReadonlySet<number>;
  /** Whether a formula's stored 0 may stand for a value that was never calculated. */
  doubtfulZeros?: boolean;
  /** Of a CSV file. */
  delimiter?: string;
  /** The first rows that are not empty, to look for a header in. */
  head: Row[];
  /** Every row that is not empty. Rows are not kept, since a matrix may have millions of cells. */
  visit(visitor: (row: Row) => void): void;
}

export const HEAD_ROWS = 30;

export const cellAt = (row: Row, index: number | undefined): Cell =>
  index === undefined ? '' : (row.cells[index] ?? '');

/** A merged cell counts for all that it covers. That suits labels and places, but would double a quantity. */
export function seenAt(row: Row, index: number | undefined): Cell {
  const cell = cellAt(row, index);
  return cell === '' && index !== undefined ? (row.look?.merged(index) ?? '') : cell;
}

export const isUncalculated = (cell: Cell): boolean => Number.isNaN(cell);

export function textAt(row: Row, index: number | undefined): string {
  const cell = seenAt(row, index);
  return isUncalculated(cell) ? `=${row.look?.formula(index!) ?? ''}` : String(cell);
}

export function columnLetters(index: number): string {
  let letters = '';
  for (let rest = index; rest >= 0; rest = Math.floor(rest / 26) - 1) {
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  }
  return letters;
}

export function cellName(sheet: Sheet, row: Row, index: number): string {
  return `cell ${columnLetters(index)}${row.number}${sheet.name === undefined ? '' : ` of sheet ${sheet.name}`}`;
}

/** "row 3", or "rows 3, 5 and 8". */
export const rowNames = (rows: Row[]): string =>
  `row${rows.length > 1 ? 's' : ''} ${listed(rows.map(({ number }) => number))}`;

/** In a workbook, the row and the column. In text, the line and the character, not counting quotes and padding. */
export function cellSpot(sheet: Sheet, row: Row, index: number): Spot {
  if (sheet.delimiter === undefined) return { line: row.number, column: index + 1 };
  const before = row.cells.slice(0, index).reduce<number>((sum, cell) => sum + String(cell).length + 1, 0);
  return { line: row.line, column: before + 1 };
}

/** A name on one line, without the apostrophe that keeps a spreadsheet from running it as a formula. */
export function storedNameAt(row: Row, index: number | undefined): string {
  return textAt(row, index)
    .replace(/^'(?='*[=+\-@])/, '')
    .replace(/[\r\n\t\u00a0]+/g, ' ')
    .normalize('NFC');
}

/** An id is what its format shows, as 007 or C-12, unless that is only another way to write the number. */
export function nameAt(row: Row, index: number | undefined): string {
  const shown = index !== undefined && Number.isInteger(cellAt(row, index)) ? row.look?.shown(index) : undefined;
  const isPlain = !shown || /^-?(?:0|[1-9][\d,]*)(?:\.\d*)?(?:E[+-]\d+)?$/.test(shown);
  return isPlain ? storedNameAt(row, index) : shown.normalize('NFC');
}
