import { rangeFault } from '../numbers.js';
import { quoted, type Reporter } from '../reporter.js';
import { MarkEvidence, type Settled } from './decimal-marks.js';
import { cellAt, cellName, cellSpot, isUncalculated, textAt, type Cell, type Row, type Sheet } from './sheet.js';
import { UnitCheck } from './unit-check.js';
import { isWhole, readingsOf, type Mark } from './written-numbers.js';

export interface NumberKind {
  /** Cells of one kind are taken to be written alike. */
  name: string;
  signed?: boolean;
  /** Of degrees. A reading beyond it is ruled out, which settles "52.520". */
  most?: number;
  /** It may name the unit. */
  header?: string;
}

export const NEVER_CALCULATED =
  'is a formula that was never calculated. Open the workbook in a spreadsheet program, recalculate it and save it.';

/**
 * Reads numbers as spreadsheets write them. "1.234" and "1,234" are settled by the other cells of their kind, then
 * by the rest of the table; where nothing settles them, they are refused. Show it every cell before reading any.
 */
export class CellNumbers {
  private readonly evidence = new Map<string, MarkEvidence>();
  private readonly settled = new Map<string, Settled>();
  private readonly units = new Map<string, UnitCheck>();
  private zeroDoubted = false;

  constructor(
    private readonly sheet: Sheet,
    private readonly reporter: Reporter,
  ) {}

  observe(cell: Cell, { name }: NumberKind): void {
    if (cell === '' || isUncalculated(cell)) return;
    let evidence = this.evidence.get(name);
    if (!evidence) this.evidence.set(name, (evidence = new MarkEvidence()));
    if (typeof cell === 'number' || isWhole(cell)) evidence.seeWhole(cell);
    else evidence.see(readingsOf(cell));
  }

  /** A cell's value without any complaint, or NaN. */
  peek(cell: Cell, kind: NumberKind): number {
    if (typeof cell === 'number') return cell;
    const readings = readingsOf(cell);
    const { '.': point, ',': comma } = readings;
    if (Number.isNaN(point) || Number.isNaN(comma) || point === comma) return Number.isNaN(point) ? comma : point;
    const written = Math.abs(point) < Math.abs(comma) ? '.' : ',';
    const mark = kind.most === undefined ? this.settle(written, kind).mark : written;
    return mark ? readings[mark] : NaN;
  }

  /** `what` names the value in an error, and is called only then. */
  read(row: Row, index: number, kind: NumberKind, what: () => string, cell = cellAt(row, index)): number {
    if (cell === '' || isUncalculated(cell)) return this.refuseBlank(row, index, what(), cell);
    const isPlain = typeof cell === 'number' || isWhole(cell);
    const value = isPlain ? Number(cell) : this.readText(row, index, kind, what, cell);
    if (value === undefined) return NaN;
    if (isPlain) this.unitCheck(kind).see(row, index, value);
    if (value === 0 && this.sheet.doubtfulZeros) this.doubtZero(row, index, what);
    return this.inRange(value, row, index, kind, what);
  }

  inRange(value: number, row: Row, index: number, kind: NumberKind, what: () => string): number {
    const beyond = kind.most !== undefined && Math.abs(value) > kind.most ? `beyond ±${kind.most} degrees` : undefined;
    const fault = rangeFault(value, kind.signed ?? false) ?? beyond;
    return fault ? this.refuse(row, index, what(), `is ${fault}.`) : value;
  }

  refuse(row: Row, index: number, subject: string, fault: string): number {
    const message = `${subject}, ${quoted(textAt(row, index))} in ${cellName(this.sheet, row, index)}, ${fault}`;
    this.reporter.error('bad-value', message, cellSpot(this.sheet, row, index));
    return NaN;
  }

  /** To be asked once all cells of the kind are read: it reports those that are not in the same unit. */
  unitOf(kind: NumberKind): string | undefined {
    return this.unitCheck(kind).conclude(this.reporter);
  }

  private unitCheck(kind: NumberKind): UnitCheck {
    let check = this.units.get(kind.name);
    if (!check) this.units.set(kind.name, (check = new UnitCheck(this.sheet, kind.name, kind.header)));
    return check;
  }

  private refuseBlank(row: Row, index: number, subject: string, cell: Cell): number {
    if (cell !== '') return this.refuse(row, index, subject, NEVER_CALCULATED);
    const error = row.look?.error(index);
    const merged = row.look?.merged(index) !== undefined && 'is merged with another cell. Give each row its own.';
    const message = `${subject} in ${cellName(this.sheet, row, index)} ${error ? `holds ${error}.` : merged || 'is empty.'}`;
    this.reporter.error('missing', message, cellSpot(this.sheet, row, index));
    return NaN;
  }

  private doubtZero(row: Row, index: number, what: () => string): void {
    if (this.zeroDoubted || row.look?.formula(index) === undefined) return;
    this.zeroDoubted = true;
    const message = `${what()} in ${cellName(this.sheet, row, index)} is a formula with 0 stored, which may never have been calculated. If 0 is wrong, recalculate the workbook and save it.`;
    this.reporter.warn('bad-value', message, cellSpot(this.sheet, row, index));
  }

  private settle(written: Mark, { name }: NumberKind): Settled {
    const key = name + written;
    if (!this.settled.has(key)) {
      const elsewhere = new Set([...this.evidence.values()].flatMap(({ marks }) => [...marks]));
      this.settled.set(key, this.evidence.get(name)?.settle(written, elsewhere, this.sheet.delimiter) ?? {});
    }
    return this.settled.get(key)!;
  }

  private readText(row: Row, index: number, kind: NumberKind, what: () => string, cell: string): number | undefined {
    const readings = readingsOf(cell);
    const { '.': point, ',': comma } = readings;
    const written = Math.abs(point) < Math.abs(comma) ? '.' : ',';
    let value = Number.isNaN(point) ? comma : point;
    if (point < comma || point > comma) {
      const settled = kind.most === undefined ? this.settle(written, kind) : { mark: written as Mark };
      const spelt = `${readings[written === '.' ? ',' : '.']}, or ${readings[written].toFixed(4).replace('.', written)}`;
      if (!settled.mark) {
        const fault = `is ambiguous: "${written}" may mark thousands or decimals, and no other cell settles it. Write ${spelt}.`;
        return void this.refuse(row, index, what(), fault);
      }
      value = readings[settled.mark];
      if (settled.doubt) {
        const message = `${quoted(cell)} in ${cellName(this.sheet, row, index)} is read as ${value}, ${settled.doubt}. To leave no doubt, write ${spelt}.`;
        this.reporter.warn('bad-value', message, cellSpot(this.sheet, row, index));
        // Once for a column is enough.
        settled.doubt = undefined;
      }
    }
    if (!Number.isNaN(value)) this.unitCheck(kind).see(row, index, value, readings.unit);
    return value;
  }
}
