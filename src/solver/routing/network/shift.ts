import { slightExcess, type Resource } from './resource.js';
import type { Windows } from './windows.js';

const LEAST_DURATION = 0;
const EARLIEST_END = 1;
const LATEST_START = 2;

/**
 * A limit on the duration of a route that may have to wait. The start is free, so a stretch needs three numbers, and
 * dominance all three (Tilk and Irnich 2017). Whether it is on time is left to the windows.
 */
export class Shift implements Resource {
  readonly width = 3;
  readonly isReversible = false;
  readonly typicalUse: number;

  /** @param lastStart The latest at which a route may leave the source. */
  constructor(
    private readonly windows: Windows,
    private readonly limit: number,
    private readonly lastStart: number,
  ) {
    this.typicalUse = windows.typicalUse;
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
    const ownLatest = from === axis.sizes.length ? Math.min(this.lastStart, axis.limit) : head[at + LATEST_START];
    const latest = Math.min(ownLatest, tail[tailAt + LATEST_START] - leg - head[at + LEAST_DURATION]);
    // Even from its latest start, the head may have to wait for the tail.
    const withWaiting = tail[tailAt + EARLIEST_END] - ownLatest;
    head[at + LEAST_DURATION] = Math.max(head[at + LEAST_DURATION] + onward, withWaiting);
    head[at + EARLIEST_END] = Math.max(head[at + EARLIEST_END] + onward, tail[tailAt + EARLIEST_END]);
    head[at + LATEST_START] = latest;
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
