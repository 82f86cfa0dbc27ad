// "1.234" and "1,234" each have two meanings. The other cells of the table tell which, or nothing does.
import type { Mark, Readings } from './written-numbers.js';

/** Enough cells to tell the size of a column's numbers. */
const SAMPLE = 500;

export interface Settled {
  /** The decimal mark; absent if the cells are to be refused. */
  mark?: Mark;
  /** Why it is in doubt: completes "… is read as 1200, ". */
  doubt?: string;
}

const other = (mark: Mark): Mark => (mark === '.' ? ',' : '.');
const word = (mark: Mark): string => (mark === '.' ? 'point' : 'comma');

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

/** What the cells of one kind, such as the demands, show. */
export class MarkEvidence {
  /** The decimal marks of cells that have one meaning. */
  readonly marks = new Set<Mark>();
  private readonly wholes: number[] = [];
  /** Of the cells with two meanings: their marks, and their values with that as the decimal mark. */
  private readonly written = new Set<Mark>();
  private readonly decimals: number[] = [];

  seeWhole(cell: string | number): void {
    if (this.wholes.length < SAMPLE && Number(cell) !== 0) this.wholes.push(Math.abs(Number(cell)));
  }

  see(readings: Readings): void {
    const { '.': point, ',': comma } = readings;
    if (Number.isNaN(point) !== Number.isNaN(comma)) this.marks.add(Number.isNaN(point) ? ',' : '.');
    else if (point === comma) this.seeWhole(point);
    else if (!Number.isNaN(point)) {
      const mark = Math.abs(point) < Math.abs(comma) ? '.' : ',';
      this.written.add(mark);
      if (this.decimals.length < SAMPLE) this.decimals.push(Math.abs(readings[mark]));
    }
  }

  /** `elsewhere` are the decimal marks of the whole table, and `written` is the mark in the cell. */
  settle(written: Mark, elsewhere: Set<Mark>, delimiter: string | undefined): Settled {
    if (this.marks.size > 0) return { mark: this.marks.size === 1 ? [...this.marks][0] : undefined };
    const usual: Mark | undefined = delimiter === ',' ? '.' : delimiter === ';' ? ',' : undefined;
    const { large, padded, round } = this.signsOfThousands();
    const [shown] = elsewhere;

    if (written === usual && (written === '.' ? !elsewhere.has(',') : elsewhere.size === 1 && shown === ',')) {
      if (large && padded) return {};
      const doubted = large || padded || round;
      return { mark: written, doubt: doubted ? `though the ${word(written)} may mark thousands` : undefined };
    }
    if (elsewhere.size === 1) {
      // Coordinates are often pasted in with points, whatever the rest of the sheet uses.
      if (shown === written && large && padded) return {};
      return { mark: shown, doubt: shown === usual ? undefined : `since other columns have a decimal ${word(shown)}` };
    }
    if (elsewhere.size > 0 || this.written.size > 1 || written === usual) return {};
    const alone = this.wholes.length === 0 && (round || delimiter === ',');
    const likely = large || (usual !== undefined && alone);
    return likely ? { mark: other(written), doubt: `with the ${word(written)} marking thousands` } : {};
  }

  private signsOfThousands(): { large: boolean; padded: boolean; round: boolean } {
    const endsIn = (zeros: number) => (value: number) => Math.round(value * 1000) % 10 ** zeros === 0;
    const hasWholes = this.wholes.length > 0;
    return {
      // The whole numbers are hundreds, or nearer to the reading in thousands than to the other.
      large: hasWholes && median(this.wholes) >= Math.min(100, Math.sqrt(1000) * median(this.decimals)),
      // Whoever writes 400 without decimals does not write 1.2 as 1.200.
      padded: hasWholes && this.decimals.some(endsIn(1)),
      round: this.decimals.every(endsIn(2)),
    };
  }
}
