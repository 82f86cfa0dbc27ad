import { type CellObject, type Range, read, SSF, utils, type WorkSheet } from '@e965/xlsx';
import type { Reporter } from '../reporter.js';
import { HEAD_ROWS, type Cell, type Row, type RowLook, type Sheet, type StoredTime } from './sheet.js';
import { attempt, damaged, openArchive } from './xlsx-archive.js';
import { WorkbookTimes } from './xlsx-times.js';

type Stored = (CellObject | undefined)[];

/** A merged area, with the cell that it shows. */
interface Merge {
  area: Range;
  first?: CellObject;
}

/** By a row that they cover. */
type Merges = Map<number, Merge[]>;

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
  constructor(
    readonly times: WorkbookTimes,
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
    const time = this.times.of(cell);
    if (time) return this.times.textOf(time);
    // A formula may leave 0.30000000000000004 where the sheet, which keeps 15 digits, shows 0.3.
    return Number.isInteger(value) ? value : Number(value.toPrecision(15));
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
    private readonly values: CellValues,
  ) {}

  shown(index: number): string | undefined {
    return this.stored[index] && shownBy(this.stored[index]);
  }

  format(index: number): string | undefined {
    return this.stored[index]?.z as string | undefined;
  }

  time(index: number): StoredTime | undefined {
    const cell = this.mergeOver(index)?.first ?? this.stored[index];
    const time = this.values.times.of(cell);
    return time && !Number.isNaN(this.values.of(cell)) ? time : undefined;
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
    const merge = this.mergeOver(index);
    return merge && this.values.of(merge.first);
  }

  private mergeOver(index: number): Merge | undefined {
    const merge = this.merges.get(this.row)?.find(({ area }) => area.s.c <= index && index <= area.e.c);
    return merge && (merge.area.s.r < this.row || merge.area.s.c < index) ? merge : undefined;
  }
}

const storedRows = (sheet: WorkSheet): Stored[] => sheet['!data'] ?? [];

function rowsOf(sheet: WorkSheet, values: CellValues): Row[] {
  const rows: Row[] = [];
  const merges: Merges = new Map();
  const areas = (sheet['!merges'] ?? []).toSorted((a, b) => b.s.r - a.s.r);
  let covering: Merge[] = [];
  // forEach passes over the holes, of which a sheet with one far row has a million.
  storedRows(sheet).forEach((stored, index, all) => {
    const last = stored.findLastIndex((cell) => values.of(cell) !== '');
    if (last < 0) return;
    while (areas.length > 0 && areas.at(-1)!.s.r <= index) {
      const area = areas.pop()!;
      covering.push({ area, first: all[area.s.r]?.[area.s.c] });
    }
    covering = covering.filter(({ area }) => area.e.r >= index);
    if (covering.length > 0) merges.set(index, [...covering]);
    const cells = Array.from({ length: last + 1 }, (_, column) => values.of(stored[column]));
    const { hidden, hpt } = sheet['!rows']?.[index] ?? {};
    rows.push({
      number: index + 1,
      line: index + 1,
      cells,
      look: new Look(stored, hidden ?? hpt === 0, merges, index, values),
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
  const values = new CellValues(new WorkbookTimes(!!Workbook?.WBProps?.date1904), archive.recalculates && !calculated);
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
