import { type CellObject, type Range, read, SSF, utils, type WorkSheet } from '@e965/xlsx';
import type { Reporter } from '../reporter.js';
import { HEAD_ROWS, type Cell, type Row, type RowLook, type Sheet } from './sheet.js';
import { attempt, damaged, openArchive } from './xlsx-archive.js';

type Stored = (CellObject | undefined)[];

/** Merged areas by a row that they cover, each with the value that it shows. */
type Merges = Map<number, { area: Range; value: Cell }[]>;

function shownBy({ t, v, z }: CellObject): string | undefined {
  if (t !== 'n' || !z || z === 'General') return undefined;
  try {
    return SSF.format(z, v).trim();
  } catch {
    // A format that the library does not know leaves the number as it is.
    return undefined;
  }
}

class CellValues {
  private readonly dateFormats = new Map<unknown, boolean>();

  constructor(
    private readonly date1904: boolean,
    /** Whether a formula's 0 is only what a script stores in place of a value. */
    private readonly zerosAreBlanks: boolean,
  ) {}

  of(cell: CellObject | undefined): Cell {
    if (!cell || cell.t === 'e') return '';
    if (isFormula(cell) && (cell.t === 'z' || (this.zerosAreBlanks && !hasResult(cell)))) return NaN;
    if (cell.t !== 'n') return cell.t === 'z' ? '' : String(cell.v ?? '').trim();
    const value = cell.v as number;
    if (Number.isNaN(value)) return 'not a number';
    // Formats such as [h]°mm'ss" show degrees and minutes for a number that is something else.
    const angle = String(cell.z).includes('°') ? shownBy(cell) : undefined;
    if (angle && /°\s*\d/.test(angle)) return angle;
    if (this.isDate(cell.z)) return this.dateOf(value);
    // A formula may leave 0.30000000000000004 where the sheet, which keeps 15 digits, shows 0.3.
    return Number.isInteger(value) ? value : Number(value.toPrecision(15));
  }

  private isDate(format: CellObject['z']): boolean {
    if (!this.dateFormats.has(format)) this.dateFormats.set(format, typeof format === 'string' && SSF.is_date(format));
    return this.dateFormats.get(format)!;
  }

  private dateOf(serial: number): string {
    const date = new Date(Date.UTC(1899, 11, 30) + (serial + (this.date1904 ? 1462 : 0)) * 86_400_000);
    return Number.isNaN(date.getTime()) ? 'a date' : date.toISOString().slice(0, 10);
  }
}

const isFormula = ({ f, F }: CellObject): boolean => f !== undefined || F !== undefined;
const hasResult = ({ t, v }: CellObject): boolean => t !== 'z' && v !== 0 && v !== '';

class Look implements RowLook {
  constructor(
    private readonly stored: Stored,
    readonly hidden: boolean,
    private readonly merges: Merges,
    private readonly row: number,
  ) {}

  shown(index: number): string | undefined {
    return this.stored[index] && shownBy(this.stored[index]);
  }

  format(index: number): string | undefined {
    return this.stored[index]?.z as string | undefined;
  }

  formula(index: number): string | undefined {
    const cell = this.stored[index];
    return cell && isFormula(cell) ? (cell.f ?? '') : undefined;
  }

  error(index: number): string | undefined {
    const cell = this.stored[index];
    return cell?.t === 'e' ? (utils.format_cell(cell) ?? '') || 'an error' : undefined;
  }

  merged(index: number): Cell | undefined {
    const merge = this.merges.get(this.row)?.find(({ area }) => area.s.c <= index && index <= area.e.c);
    return merge && (merge.area.s.r < this.row || merge.area.s.c < index) ? merge.value : undefined;
  }
}

const storedRows = (sheet: WorkSheet): Stored[] => sheet['!data'] ?? [];

function rowsOf(sheet: WorkSheet, values: CellValues): Row[] {
  const rows: Row[] = [];
  const merges: Merges = new Map();
  const areas = (sheet['!merges'] ?? []).toSorted((a, b) => b.s.r - a.s.r);
  let covering: { area: Range; value: Cell }[] = [];
  // forEach passes over the holes, of which a sheet with one far row has a million.
  storedRows(sheet).forEach((stored, index, all) => {
    const last = stored.findLastIndex((cell) => values.of(cell) !== '');
    if (last < 0) return;
    while (areas.length > 0 && areas.at(-1)!.s.r <= index) {
      const area = areas.pop()!;
      covering.push({ area, value: values.of(all[area.s.r]?.[area.s.c]) });
    }
    covering = covering.filter(({ area }) => area.e.r >= index);
    if (covering.length > 0) merges.set(index, [...covering]);
    const cells = Array.from({ length: last + 1 }, (_, column) => values.of(stored[column]));
    const { hidden, hpt } = sheet['!rows']?.[index] ?? {};
    rows.push({
      number: index + 1,
      line: index + 1,
      cells,
      look: new Look(stored, hidden ?? hpt === 0, merges, index),
    });
  });
  return rows;
}

export function workbookSheets(bytes: Uint8Array, reporter: Reporter): Sheet[] {
  const archive = openArchive(bytes, reporter);
  const packed = Buffer.from(archive.bytes.buffer, archive.bytes.byteOffset, archive.bytes.length);
  // Hidden rows come only with the styles.
  const options = { type: 'buffer', dense: true, cellStyles: true, cellText: false, cellHTML: false } as const;
  const { SheetNames, Sheets, Workbook } = attempt(() => read(packed, options), reporter);
  const sheets = SheetNames.map((name) =>
    Object.hasOwn(Sheets, name) && Sheets[name] ? Sheets[name] : damaged(`sheet ${name} cannot be read`, reporter),
  );

  const calculated = sheets.some((sheet) =>
    storedRows(sheet).some((row) => row.some((cell) => cell && isFormula(cell) && hasResult(cell))),
  );
  const values = new CellValues(!!Workbook?.WBProps?.date1904, archive.recalculates && !calculated);
  return sheets.map((sheet, index) => {
    const rows = rowsOf(sheet, values);
    return {
      name: SheetNames[index],
      hidden: !!Workbook?.Sheets?.[index]?.Hidden,
      hiddenColumns: new Set((sheet['!cols'] ?? []).flatMap((column, at) => (column?.hidden ? [at] : []))),
      doubtfulZeros: archive.recalculates || (!calculated && !archive.hasCalculationChain),
      head: rows.slice(0, HEAD_ROWS),
      visit: (visitor) => rows.forEach((row) => visitor(row)),
    };
  });
}
