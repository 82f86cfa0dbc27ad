// What the text of one cell can be worth, before its neighbours are asked.
import { plainNumber } from '../numbers.js';
import type { Cell } from './sheet.js';
import { isKnownUnit, splitUnit } from './units.js';

export type Mark = '.' | ',';

/** What a cell is worth under each decimal mark; NaN where it cannot be read so. */
export interface Readings extends Record<Mark, number> {
  unit?: string;
}

/** Thousands in threes, or in India's twos and then three. */
const GROUPED: Record<Mark, RegExp> = {
  '.': /^[+-]?[1-9](?:\d{0,2}(?:[, ]\d{3})+|\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:(?:\.\d{3})+|(?: \d{3})+)(?:,\d*)?$/,
};

export function readingsOf(cell: string): Readings {
  // No number is this long, and the patterns are kept from long texts.
  if (cell.length > 64) return { '.': NaN, ',': NaN };
  // Most cells of a large matrix: a point that cannot mark thousands.
  if (/^-?\d+\.(?:\d\d?|\d{4,})$/.test(cell)) return { '.': Number(cell) + 0, ',': NaN };
  const { number, unit } = splitUnit(
    cell
      .normalize('NFKC')
      .replace(/\u2212/g, '-')
      .replace(/^'|\s*°$/g, ''),
  );
  // Prices are also written 1.200,- for 1.200,00.
  const text = number.replace(/['’]/g, ' ').replace(/(?<=\d[.,])[-–]$/, '00');
  const point = GROUPED['.'].test(text) ? text.replace(/[, ]/g, '') : text;
  const comma = GROUPED[','].test(text) ? text.replace(/[. ]/g, '') : text;
  return { '.': plainNumber(point), ',': comma.includes('.') ? NaN : plainNumber(comma.replace(',', '.')), unit };
}

export const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

const hasValue = (readings: Readings): boolean => !Number.isNaN(readings['.']) || !Number.isNaN(readings[',']);

/** A number, with any word for its unit. */
export const isAmount = (cell: Cell): boolean =>
  typeof cell === 'number' || (/\d/.test(cell) && hasValue(readingsOf(cell)));

/** A number, bare or with a well-known unit, so that "12 Oaks" is a name. */
export function isNumeric(cell: Cell): boolean {
  if (typeof cell === 'number' || isWhole(cell)) return true;
  const readings = /\d/.test(cell) && readingsOf(cell);
  return readings && hasValue(readings) && (!readings.unit || isKnownUnit(readings.unit));
}
