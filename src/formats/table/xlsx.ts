import { unzipSync } from 'fflate';
import readWorkbook from 'read-excel-file/universal';
import { LIMITS } from '../limits.js';
import type { Reporter } from '../reporter.js';
import { HEAD_ROWS, type Cell, type Row, type Sheet } from './sheet.js';

const CELL_ADDRESS = /<(?:\w+:)?(?:c|row)\s[^<>]*?\br=["']([A-Z]*)(\d+)["']/g;

/** The library fills a sheet's whole rectangle, so one far cell in a tiny file could take gigabytes. */
function cellsSpanned(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, digits] of xml.matchAll(CELL_ADDRESS)) {
    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    [rows, columns] = [Math.max(rows, Number(digits)), Math.max(columns, column)];
  }
  // An empty row costs as much as several cells.
  return rows * (columns + 4);
}

/** Says what is wrong with the archive, if anything, before the library unpacks it. */
function archiveFault(bytes: Uint8Array): ['too-large' | 'unsupported', string] | undefined {
  const names: string[] = [];
  let unpacked = 0;
  unzipSync(bytes, {
    filter: ({ name, originalSize }) => {
      names.push(name);
      if (/\.(?:xml|rels)$/.test(name)) unpacked += originalSize;
      return false;
    },
  });
  if (!names.includes('xl/workbook.xml'))
    return ['unsupported', 'This is not an .xlsx workbook. Save it as .xlsx or .csv.'];
  if (unpacked > LIMITS.fileBytes) return ['too-large', 'This workbook unpacks to more than the limit of 256 MB.'];
  const parts = Object.values(unzipSync(bytes, { filter: ({ name }) => name.endsWith('.xml') }));
  const cells = parts.reduce((sum, part) => sum + cellsSpanned(Buffer.from(part).toString('latin1')), 0);
  if (cells <= LIMITS.matrixEntries) return undefined;
  return ['too-large', 'The sheets of this workbook span more than the limit of 50,000,000 cells.'];
}

function cellOf(value: unknown): Cell {
  // A formula may leave 0.30000000000000004 where the sheet, which keeps 15 digits, shows 0.3.
  if (typeof value === 'number') return Number.isInteger(value) ? value : Number(value.toPrecision(15));
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? 'a date' : value.toISOString().slice(0, 10);
  return String(value ?? '').trim();
}

export async function workbookSheets(bytes: Uint8Array, reporter: Reporter): Promise<Sheet[]> {
  let fault: ReturnType<typeof archiveFault>;
  let sheets: { sheet: string; data: unknown[][] }[] = [];
  try {
    fault = archiveFault(bytes);
    if (!fault) sheets = await readWorkbook(new Uint8Array(bytes).buffer);
  } catch (error) {
    reporter.fail('syntax', `This workbook is damaged (${(error as Error).message}). Save it again, or as .csv.`);
  }
  if (fault) reporter.fail(...fault);
  return sheets.map(({ sheet, data }) => {
    const rows = data.flatMap((values, index): Row[] => {
      const cells = values.map(cellOf);
      return cells.some((cell) => cell !== '') ? [{ number: index + 1, line: index + 1, cells }] : [];
    });
    return { name: sheet, head: rows.slice(0, HEAD_ROWS), visit: (visitor) => rows.forEach((row) => visitor(row)) };
  });
}
