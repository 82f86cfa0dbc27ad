import { listed, type Reporter } from '../reporter.js';
import type { Sheet } from './sheet.js';

const startsWith = (bytes: Uint8Array, mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);

/** A workbook's sheets, or a text's readings. The content decides, and each library is loaded only when needed. */
export async function openTable(bytes: Uint8Array, reporter: Reporter): Promise<Sheet[]> {
  if (startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0])) {
    reporter.fail(
      'unsupported',
      'This is an old .xls workbook, or one with a password. Save it as plain .xlsx or .csv.',
    );
  }
  const sheets = startsWith(bytes, [0x50, 0x4b, 3, 4])
    ? await (await import('./xlsx.js')).workbookSheets(bytes, reporter)
    : (await import('./csv.js')).csvReadings(bytes, reporter);
  const filled = sheets.filter(({ head }) => head.length > 0);
  return filled.length > 0 ? filled : reporter.fail('missing', 'The table is empty.');
}

/** Of the readings of a text, the first. Of several sheets that would do, only one that its name singles out. */
export function chooseSheet(fitting: Sheet[], names: string[], reporter: Reporter): Sheet {
  if (fitting.length === 1 || fitting[0].name === undefined) return fitting[0];
  const named = fitting.filter(({ name }) => names.includes(name!.trim().toLowerCase()));
  if (named.length === 1) return named[0];
  const sheets = listed(fitting.map(({ name }) => `"${name}"`));
  return reporter.fail('bad-value', `The sheets ${sheets} would each do. Name the one to read "${names[0]}".`);
}
