import { quoted, type Reporter, type Spot } from '../reporter.js';
import { cellName, cellSpot, textAt, type Row, type Sheet } from './sheet.js';
import { isCurrency, isKnownUnit, isMeasure, literalsOf, measureIn } from './units.js';

/** The first cell in some unit, and the least and the largest value in it. */
interface Use {
  row: Row;
  index: number;
  least: number;
  most: number;
}

/** Bare numbers this much larger or smaller than all that have a unit are in another. */
const APART = 20;

/** Sees to it that the numbers of one kind are all in one unit. */
export class UnitCheck {
  /** By unit, with "" for bare numbers. */
  private readonly uses = new Map<string, Use>();
  private readonly formats = new Map<string | undefined, string>([[undefined, '']]);

  constructor(
    private readonly sheet: Sheet,
    private readonly noun: string,
    private readonly header = '',
  ) {}

  see(row: Row, index: number, value: number, unit = this.unitOfFormat(row.look?.format(index))): void {
    // Nothing is the same in every unit.
    if (value === 0) return;
    const size = Math.abs(value);
    const use = this.uses.get(unit);
    if (!use) this.uses.set(unit, { row, index, least: size, most: size });
    else if (size < use.least) use.least = size;
    else if (size > use.most) use.most = size;
  }

  /** The unit that the cells or the header name, if they agree. */
  conclude(reporter: Reporter): string | undefined {
    const stated = measureIn(this.header);
    const [first, second] = [...this.uses].filter(([unit]) => unit !== '');
    if (!first) return stated;
    const [unit, use] = first;
    const bare = this.uses.get('');
    const advice = `Write every ${this.noun} in one unit.`;
    const refuse = (other: string, at: Use): void =>
      reporter.error(
        'bad-value',
        `${this.describe(at)} and ${other} are not in the same unit. ${advice}`,
        this.spot(at),
      );

    if (second) refuse(this.describe(use), second[1]);
    else if (stated && isMeasure(unit) && stated !== unit) refuse(`the header ${quoted(this.header)}`, use);
    else if (bare && stated !== unit && !isCurrency(unit)) {
      const apart = bare.least > APART * use.most || use.least > APART * bare.most;
      const message = `${this.describe(use)} has a unit, and ${this.describe(bare)} has none.`;
      // A format changes only the look, so the stored numbers may well be alike.
      const isWritten = typeof use.row.cells[use.index] === 'string';
      if (isWritten && (apart || !isKnownUnit(unit)))
        reporter.error('bad-value', `${message} ${advice}`, this.spot(use));
      else reporter.warn('bad-value', `${message} Both are taken to be in ${unit}.`, this.spot(use));
    }
    return unit;
  }

  private unitOfFormat(format: string | undefined): string {
    if (!this.formats.has(format)) this.formats.set(format, measureIn(literalsOf(format!)) ?? '');
    return this.formats.get(format)!;
  }

  private describe({ row, index }: Use): string {
    return `${quoted(row.look?.shown(index) ?? textAt(row, index))} in ${cellName(this.sheet, row, index)}`;
  }

  private spot({ row, index }: Use): Spot {
    return cellSpot(this.sheet, row, index);
  }
}
