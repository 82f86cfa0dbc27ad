import { listed, quoted, type Reporter } from '../reporter.js';
import { cellName, cellSpot, textAt, type Row, type Sheet } from './sheet.js';

/** For each role, its headers. Those of an earlier group win over those of a later one. */
export type Synonyms<Role extends string> = Record<Role, string[]>;

export interface Header<Role extends string> {
  row: Row;
  /** For each role that it has, the columns of the best group; more than one is ambiguous. */
  columns: Partial<Record<Role, number[]>>;
}

const UNIT = / (?:kgs?|t|tonnes|tons|lbs?|l|m3|km|mi|m|min|eur|usd|gbp|deg|degrees|pcs|units|pallets)$/;

/** "Demand (kg)", "demand_kg" and "DEMAND" are one header. */
export function headerKey(text: string): string {
  const words = text
    .slice(0, 100)
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/\([^)]*\)|\[[^\]]*\]/g, ' ')
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim();
  return words.replace(UNIT, '').replaceAll(' ', '');
}

function columnsOf<Role extends string>(row: Row, synonyms: Synonyms<Role>): Header<Role>['columns'] {
  const keys = row.cells.map((cell) => (typeof cell === 'string' ? headerKey(cell) : ''));
  const found = Object.entries<string[]>(synonyms).flatMap(([role, groups]) => {
    const matches = groups.map((group) => new Set(group.split(' ')));
    const columns = matches
      .map((group) => [...keys.keys()].filter((at) => group.has(keys[at])))
      .find((at) => at.length);
    return columns ? [[role, columns]] : [];
  });
  return Object.fromEntries(found);
}

export const roleCount = (header: Header<string>): number => Object.keys(header.columns).length;

/** The row near the top that names the most roles. Whatever stands above it is a title. */
export function findHeader<Role extends string>(sheet: Sheet, synonyms: Synonyms<Role>): Header<Role> {
  const headers = sheet.head.map((row) => ({ row, columns: columnsOf(row, synonyms) }));
  return headers.reduce((best, header) => (roleCount(header) > roleCount(best) ? header : best));
}

export function soleColumn<Role extends string>(
  sheet: Sheet,
  { row, columns }: Header<Role>,
  role: Role,
  reporter: Reporter,
): number | undefined {
  const found = columns[role] ?? [];
  if (found.length > 1) {
    const which = listed(found.map((at) => `${quoted(textAt(row, at))} (${cellName(sheet, row, at)})`));
    const message = `The columns ${which} could each be the ${role}. Head the right one "${role}", and only that one.`;
    reporter.fail('duplicate-name', message, cellSpot(sheet, row, found[1]));
  }
  return found[0];
}

/**
 * A stray delimiter, as in an unquoted 12,5, moves every later cell under the wrong header. Blank cells beyond the
 * header are harmless only if `padded`, that is if the other rows have them too.
 */
export function checkRowWidth(sheet: Sheet, header: Row, row: Row, padded: boolean, reporter: Reporter): boolean {
  const width = header.cells.length;
  const last = row.cells.findLastIndex((cell) => cell !== '');
  if (row.cells.length <= width || last < (padded ? width : width - 1)) return true;
  const message = `This row has ${row.cells.length} cells, but the header has ${width}. Put quotes around a value that holds ${quoted(sheet.delimiter ?? '')}.`;
  reporter.error('syntax', message, cellSpot(sheet, row, width));
  return false;
}
