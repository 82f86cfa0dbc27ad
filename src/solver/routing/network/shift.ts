import { range } from '../../tools/arrays.js';
import type { Horizon } from './axis.js';
import { slightExcess, type Resource } from './resource.js';
import type { Windows } from './windows.js';

const LEAST_DURATION = 0;
const EARLIEST_END = 1;
const LATEST_START = 2;

const HORIZONS_A_SHIFT = 5;
const MOST_HORIZONS = 24;

/**
 * A limit on the duration of a route that may have to wait. The start is free, so a stretch needs three numbers, and
 * dominance all three (Tilk and Irnich 2017). Whether it is on time is left to the windows.
 */
export class Shift implements Resource {
  readonly width = 3;
  readonly isReversible = false;
  readonly typicalUse: number;
  private opening = 0;
  private closing = Infinity;

  /** @param lastStart The latest at which a route may leave the source. */
  constructor(
    readonly windows: Windows,
    readonly limit: number,
    private readonly lastStart: number,
  ) {
    this.typicalUse = windows.typicalUse;
  }

  /** Parts of the day, each a little longer than the shift, such that every route lies within one. */
  coveringHorizons(): Horizon[] {
    const count = this.horizonCount;
    return range(count).map((index) => [this.startAt(index / count), this.startAt((index + 1) / count) + this.limit]);
  }

  /** Parts just as long, in which no route can be over it. `offset` is from 0 to 1, and moves them all. */
  safeHorizons(offset: number): Horizon[] {
    const count = this.horizonCount;
    const starts = range(count + 1).map((index) => this.startAt((index + offset - 0.5) / count));
    return starts.map((start) => [start, start + this.limit]);
  }

  /**
   * For as long as `action` takes, a route lasts a whole shift within this horizon. Most stretches then differ in their
   * duration alone, and dominance is nearly as strong as with no shift.
   */
  within<T>([opening, closing]: Horizon, action: () => T): T {
    [this.opening, this.closing] = [opening, closing];
    try {
      return action();
    } finally {
      [this.opening, this.closing] = [0, Infinity];
    }
  }

  private get lastUsefulStart(): number {
    return Math.min(this.lastStart, this.windows.axis.limit - this.limit);
  }

  private get horizonCount(): number {
    const count = Math.ceil((HORIZONS_A_SHIFT * this.lastUsefulStart) / Math.max(1, this.limit));
    return Math.max(1, Math.min(MOST_HORIZONS, count));
  }

  private startAt(share: number): number {
    return Math.floor(Math.max(0, Math.min(1, share)) * this.lastUsefulStart);
  }

  begin(node: number, summary: Float64Array, at: number): void {
    const { sizes, opens, closes, limit } = this.windows.axis;
    const isEnd = node === sizes.length;
    summary[at + LEAST_DURATION] = isEnd ? 0 : sizes[node];
    summary[at + EARLIEST_END] = isEnd ? 0 : opens[node] + sizes[node];
    summary[at + LATEST_START] = isEnd ? limit : closes[node];
  }

  join(head: Float64Array, at: number, from: number, to: number, tail: Float64Array, tailAt: number): void {
    const { axis } = this.windows;
    const leg = axis.leg(from, to);
    const onward = leg + tail[tailAt + LEAST_DURATION];
    const isFirst = from === axis.sizes.length;
    const isLast = to === axis.sizes.length;
    const ownEnd = isFirst ? this.opening : head[at + EARLIEST_END];
    const ownLatest = isFirst
      ? Math.min(this.lastStart, axis.limit, this.closing - this.limit)
      : head[at + LATEST_START];
    const tailEnd = isLast && this.closing < Infinity ? this.opening + this.limit : tail[tailAt + EARLIEST_END];
    const tailLatest = isLast ? Math.min(axis.limit, this.closing) : tail[tailAt + LATEST_START];
    head[at + LATEST_START] = Math.min(ownLatest, tailLatest - leg - head[at + LEAST_DURATION]);
    head[at + EARLIEST_END] = Math.max(ownEnd + onward, tailEnd);
    // Even from its latest start, the head may have to wait for the tail.
    head[at + LEAST_DURATION] = Math.max(head[at + LEAST_DURATION] + onward, tailEnd - ownLatest);
  }

  excess(summary: Float64Array, at: number): number {
    return slightExcess(summary[at + LEAST_DURATION] - this.limit, this);
  }

  dominates(all: Float64Array, at: number, otherAt: number): boolean {
    return (
      all[at + LEAST_DURATION] <= all[otherAt + LEAST_DURATION] &&
      all[at + EARLIEST_END] <= all[otherAt + EARLIEST_END] &&
      all[at + LATEST_START] >= all[otherAt + LATEST_START]
    );
  }
}
