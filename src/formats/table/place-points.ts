// The coordinates of a row, from two cells or from one.
import type { Point } from '../../model/problem.js';
import { quoted } from '../reporter.js';
import type { CellNumbers, NumberKind } from './cell-numbers.js';
import { angleOf, pairOf, type Angle } from './degrees.js';
import { wordsOf } from './header-words.js';
import { axesOf, type PointColumns } from './place-columns.js';
import { isLongitudeFirst, type Axis } from './place-words.js';
import { seenAt, type Row } from './sheet.js';

const PLANAR: NumberKind = { name: 'coordinate', signed: true };

const KINDS: Record<Axis, NumberKind> = {
  x: PLANAR,
  y: PLANAR,
  latitude: { ...PLANAR, most: 90 },
  longitude: { ...PLANAR, most: 180 },
};

/** Latitude is x and longitude y, as in the language. */
export class PointReader {
  private readonly axes: [Axis, Axis];
  private readonly indices: number[];
  private readonly isPair: boolean;

  constructor(
    private readonly point: PointColumns,
    private readonly numbers: CellNumbers,
  ) {
    this.axes = axesOf(point);
    this.indices = point.columns.map(({ index }) => index);
    this.isPair = this.indices[0] === this.indices[1];
  }

  observe(row: Row): void {
    if (!this.isPair) for (const index of this.indices) this.numbers.observe(seenAt(row, index), PLANAR);
  }

  /** Whether the row has either coordinate. */
  has(row: Row): boolean {
    return this.indices.some((index) => seenAt(row, index) !== '');
  }

  /** Both values without any complaint, with NaN for one that cannot be read. */
  peek(row: Row): number[] {
    if (this.isPair) return this.pairIn(row) ?? [NaN, NaN];
    return this.axes.map((axis, at) => {
      const angle = this.angleIn(row, at);
      if (angle) return (angle.axis ?? axis) === axis ? angle.degrees : NaN;
      return this.numbers.peek(seenAt(row, this.indices[at]), KINDS[axis]);
    });
  }

  isSound(row: Row): boolean {
    return this.peek(row).every((value, at) => Math.abs(value) <= (KINDS[this.axes[at]].most ?? 1e15));
  }

  read(row: Row, name: string): Point {
    const [x, y] = this.isPair ? this.readPair(row, name) : [0, 1].map((at) => this.readAxis(row, at, name));
    return { x, y };
  }

  /** Reports coordinates that are not all in one unit. */
  finish(): void {
    this.numbers.unitOf(PLANAR);
  }

  private angleIn(row: Row, at: number): Angle | undefined {
    const cell = seenAt(row, this.indices[at]);
    const angle = this.point.degrees && typeof cell === 'string' ? angleOf(cell) : undefined;
    return angle?.marked ? angle : undefined;
  }

  private readAxis(row: Row, at: number, name: string): number {
    const [axis, index] = [this.axes[at], this.indices[at]];
    const what = (): string => `The ${axis} of ${quoted(name)}`;
    const [angle, cell] = [this.angleIn(row, at), seenAt(row, index)];
    if (angle?.axis && angle.axis !== axis) return this.numbers.refuse(row, index, what(), `is a ${angle.axis}.`);
    if (angle) return this.numbers.inRange(angle.degrees, row, index, KINDS[axis], what);
    if (this.point.degrees && typeof cell === 'string' && /°.*[\d\p{L}]|\d\s*\p{L}+$/u.test(cell))
      return this.numbers.refuse(
        row,
        index,
        what(),
        `is not an angle. Write it as 48.35, or as 48°21'00" with N, S, E or W.`,
      );
    return this.numbers.read(row, index, KINDS[axis], what, cell);
  }

  private pairIn(row: Row): number[] | undefined {
    const cell = seenAt(row, this.indices[0]);
    const pair = typeof cell === 'string' ? pairOf(cell) : undefined;
    if (!pair) return undefined;
    const words = wordsOf(this.point.columns[0].text);
    // Well-known text puts x first, which is the longitude.
    const isSwapped = this.point.degrees
      ? !pair.ordered && isLongitudeFirst(words)
      : pair.ordered || /^y ?x/.test(words.join(' '));
    return isSwapped ? pair.values.toReversed() : pair.values;
  }

  private readPair(row: Row, name: string): number[] {
    const [index] = this.indices;
    const subject = `The position of ${quoted(name)}`;
    const values = this.pairIn(row);
    if (values)
      return this.axes.map((axis, at) =>
        this.numbers.inRange(values[at], row, index, KINDS[axis], () => `The ${axis} of ${quoted(name)}`),
      );
    const cell = seenAt(row, index);
    if (cell === '' || Number.isNaN(cell)) this.numbers.read(row, index, PLANAR, () => subject, cell);
    else this.numbers.refuse(row, index, subject, 'is not two coordinates, such as 48.35, 11.75.');
    return [NaN, NaN];
  }
}
