import type { Spot } from '../reporter.js';

/** Text is trimmed, and blank is "". Only a workbook knows that a cell is a number. */
export type Cell = string | number;

export interface Row {
  /** As a spreadsheet numbers it; a quoted line break puts `line` ahead of it. */
  number: number;
  line: number;
  cells: Cell[];
}

export interface Sheet {
  /** Of a workbook's sheet. */
  name?: string;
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

export const textAt = (row: Row, index: number | undefined): string => String(cellAt(row, index));

export function cellName(sheet: Sheet, row: Row, index: number): string {
  let letters = '';
  for (let rest = index; rest >= 0; rest = Math.floor(rest / 26) - 1) {
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  }
  return `cell ${letters}${row.number}${sheet.name === undefined ? '' : ` of sheet ${sheet.name}`}`;
}

/** In a workbook, the row and the column. In text, the line and the character, not counting quotes and padding. */
export function cellSpot(sheet: Sheet, row: Row, index: number): Spot {
  if (sheet.delimiter === undefined) return { line: row.number, column: index + 1 };
  const before = row.cells.slice(0, index).reduce<number>((sum, cell) => sum + String(cell).length + 1, 0);
  return { line: row.line, column: before + 1 };
}

/** A name on one line, without the apostrophe that keeps a spreadsheet from running it as a formula. */
export function nameAt(row: Row, index: number | undefined): string {
  return textAt(row, index)
    .replace(/^'(?='*[=+\-@])/, '')
    .replace(/[\r\n\t\u00a0]+/g, ' ')
    .normalize('NFC');
}
