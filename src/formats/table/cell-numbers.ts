import { plainNumber, rangeFault } from '../numbers.js';
import { quoted, type Reporter } from '../reporter.js';
import { cellAt, cellName, cellSpot, type Cell, type Row, type Sheet } from './sheet.js';

type Mark = '.' | ',';

/** What a cell is worth under each decimal mark; NaN where it cannot be read so. */
type Readings = Record<Mark, number>;

/** Thousands in threes, or in India's twos and then three. */
const GROUPED: Record<Mark, RegExp> = {
  '.': /^[+-]?[1-9](?:\d{0,2}(?:[, ]\d{3})+|\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}(?:(?:\.\d{3})+|(?: \d{3})+)(?:,\d*)?$/,
};

function readingsOf(cell: string): Readings {
  // No number is this long, and the patterns are kept from long texts.
  if (cell.length > 64) return { '.': NaN, ',': NaN };
  // Most cells of a large matrix: a point that cannot mark thousands.
  if (/^-?\d+\.(?:\d\d?|\d{4,})$/.test(cell)) return { '.': Number(cell) + 0, ',': NaN };
  const text = cell
    .normalize('NFKC')
    .replace(/\u2212/g, '-')
    .replace(/^([+-]?)\p{Sc}\s*|\s*[\p{Sc}°]$/gu, '$1')
    .replace(/^'/, '')
    .replace(/['’]/g, ' ');
  const point = GROUPED['.'].test(text) ? text.replace(/[, ]/g, '') : text;
  const comma = GROUPED[','].test(text) ? text.replace(/[. ]/g, '') : text;
  return { '.': plainNumber(point), ',': comma.includes('.') ? NaN : plainNumber(comma.replace(',', '.')) };
}

const isWhole = (cell: string): boolean => /^\d+$/.test(cell);

export function isNumeric(cell: Cell): boolean {
  return typeof cell === 'number' || Object.values(readingsOf(cell)).some((value) => !Number.isNaN(value));
}

export interface NumberKind {
  /** Cells of one kind are taken to be written alike. */
  name: string;
  signed?: boolean;
  /** Of degrees. A reading beyond it is ruled out, which settles "52.520". */
  most?: number;
}

/**
 * Reads numbers as spreadsheets write them. "1.234" and "1,234" are settled by the other cells of their kind, then
 * by the rest of the table; where nothing settles them, they are refused. Show it every cell before reading any.
 */
export class CellNumbers {
  private readonly marks = new Map<string, Set<Mark>>();
  private readonly doubted = new Set<string>();

  constructor(
    private readonly sheet: Sheet,
    private readonly reporter: Reporter,
  ) {}

  observe(cell: Cell, { name }: NumberKind): void {
    if (typeof cell === 'number' || cell === '' || isWhole(cell)) return;
    const readings = readingsOf(cell);
    if (Number.isNaN(readings['.']) === Number.isNaN(readings[','])) return;
    if (!this.marks.has(name)) this.marks.set(name, new Set());
    this.marks.get(name)!.add(Number.isNaN(readings['.']) ? ',' : '.');
  }

  /** `what` names the value in an error, and is called only then. */
  read(row: Row, index: number, kind: NumberKind, what: () => string): number {
    const cell = cellAt(row, index);
    const value = typeof cell === 'number' || isWhole(cell) ? Number(cell) : this.settle(row, index, kind, what);
    if (value === undefined) return NaN;
    const beyond = kind.most !== undefined && Math.abs(value) > kind.most ? `beyond ±${kind.most} degrees` : undefined;
    const fault = rangeFault(value, kind.signed ?? false) ?? beyond;
    if (fault) this.complain('bad-value', row, index, `${what()}, ${quoted(String(cell))}`, `is ${fault}.`);
    return value;
  }

  private complain(code: 'missing' | 'bad-value', row: Row, index: number, subject: string, fault: string): undefined {
    const message = `${subject} in ${cellName(this.sheet, row, index)}${code === 'missing' ? '' : ','} ${fault}`;
    this.reporter.error(code, message, cellSpot(this.sheet, row, index));
  }

  private settle(row: Row, index: number, kind: NumberKind, what: () => string): number | undefined {
    const cell = String(cellAt(row, index));
    const blank = this.sheet.name === undefined ? 'is empty.' : 'is empty, or holds an error.';
    if (cell === '') return this.complain('missing', row, index, what(), blank);
    const readings = readingsOf(cell);
    const { '.': point, ',': comma } = readings;
    if (Number.isNaN(point) || Number.isNaN(comma) || point === comma) return Number.isNaN(point) ? comma : point;
    if (kind.most !== undefined) return Math.abs(point) < Math.abs(comma) ? point : comma;

    const own = this.marks.get(kind.name);
    if (own?.size === 1) return readings[[...own][0]];
    const written = cell.includes('.') ? '.' : ',';
    const { delimiter } = this.sheet;
    const others = new Set([...this.marks.values()].flatMap((marks) => [...marks]));
    if (!own && delimiter === ',' && written === '.' && !others.has(',')) return point;
    if (!own && others.size === 1) {
      const [mark] = others;
      // Coordinates are often pasted in with points, whatever the rest of the sheet uses.
      const usual = delimiter === (mark === '.' ? ',' : ';');
      if (!usual && !this.doubted.has(kind.name)) {
        this.doubted.add(kind.name);
        const message = `${quoted(cell)} in ${cellName(this.sheet, row, index)} is read as ${readings[mark]}, since other columns have a decimal ${mark === '.' ? 'point' : 'comma'}.`;
        this.reporter.warn('bad-value', message, cellSpot(this.sheet, row, index));
      }
      return readings[mark];
    }
    const whole = readings[written === '.' ? ',' : '.'];
    const fault = `is ambiguous: "${written}" may mark thousands or decimals, and no other cell settles it. Write ${whole}, or ${cell}0.`;
    return this.complain('bad-value', row, index, `${what()}, ${quoted(cell)}`, fault);
  }
}
