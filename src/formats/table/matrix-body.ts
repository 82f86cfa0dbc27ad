// Finds the extent of a grid in its sheet, without keeping its cells.
import { LIMITS } from '../limits.js';
import type { Reporter } from '../reporter.js';
import { nameFinder, type Axes } from './matrix-names.js';
import { cellSpot, type Cell, type Row, type Sheet } from './sheet.js';
import { lengthIn } from './time/written-lengths.js';
import { isNumeric } from './written-numbers.js';

/** A row cut down to the cells that may be its name, and how far it reaches. */
interface Outline extends Row {
  first: number;
  last: number;
  filled: number;
  /** It has neither a number nor a wanted name, or it starts with other text. */
  prose: boolean;
}

/** The matrix without the title above it and the remarks below. */
export interface Body {
  /** The rows above it, the nearest last. */
  titles: Row[];
  top: Row;
  second?: Row;
  rows: Outline[];
  left: number;
  right: number;
  /** The column in which names down the side would be. */
  side: number;
}

/** What people and programs put on a diagonal, or in the half of a triangle that is not used. */
export const isPlaceholder = (cell: Cell): boolean =>
  typeof cell === 'string' && /^(?:[-–—]{1,3}|[x×∞.*/]|inf|infinity|#?n\/?a|nan|null|none)$/i.test(cell);

export const isValue = (cell: Cell, { holdsTimes }: Axes): boolean =>
  isNumeric(cell) || (!!holdsTimes && lengthIn(String(cell)) !== undefined);

export const isText = (cell: Cell, axes: Axes): boolean => cell !== '' && !isValue(cell, axes) && !isPlaceholder(cell);

export function bodyOf(sheet: Sheet, axes: Axes, reporter: Reporter): Body {
  const { rows, columns } = axes;
  const find = nameFinder([...new Set([...rows.allLabels, ...columns.allLabels])]);
  const outlines: Outline[] = [];
  // Names down the side are nearly always first, but a column of them can be told anywhere.
  const isName = (cell: Cell): boolean => isText(cell, axes) && find(String(cell)).length > 0;
  const moved = sheet.head.length > 1 ? sheet.head[sheet.head.length - 1].cells.findIndex(isName) : -1;
  sheet.visit((row) => {
    const filled = row.cells.filter((cell) => cell !== '');
    const first = row.cells.indexOf(filled[0]);
    const last = row.cells.findLastIndex((cell) => cell !== '');
    const prose = isText(filled[0], axes) && !filled.some(isName);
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
    titles: sheet.head.filter(({ number }) => number < kept[0].number),
    top: whole(kept[0]) ?? kept[0],
    second: whole(kept[1]),
    rows: kept,
    left,
    side: Math.max(left, moved),
    right: kept.reduce((most, { last }) => Math.max(most, last), 0),
  };
}
