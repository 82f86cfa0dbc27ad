import type { Reporter } from '../reporter.js';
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
    ? (await import('./xlsx.js')).workbookSheets(bytes, reporter)
    : (await import('./csv.js')).csvReadings(bytes, reporter);
  const filled = sheets.filter(({ head }) => head.length > 0);
  return filled.length > 0 ? filled : reporter.fail('missing', 'The table is empty.');
}
