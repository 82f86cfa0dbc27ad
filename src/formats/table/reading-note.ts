import { quoted } from '../reporter.js';
import { columnName, type Column } from './headers.js';
import { rowNames, type Row, type Sheet } from './sheet.js';

/** `demand "Crates" (D)` */
export const takenFor = (role: string, column: Column): string => `${role} ${columnName(column)}`;

export const headerPlace = (rows: Row[]): string => `header in ${rowNames(rows)}`;

/** The one note on a table that was read: where, how much, and all that was taken for granted. */
export function readingNote(file: string, sheet: Sheet, facts: (string | false | undefined)[]): string {
  const where = `${file.split(/[\\/]/).at(-1)}${sheet.name === undefined ? '' : `, sheet ${quoted(sheet.name)}`}`;
  return `Table ${where}: ${facts.filter(Boolean).join('; ')}.`;
}
