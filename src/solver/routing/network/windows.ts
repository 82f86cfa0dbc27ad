import { total } from '../../tools/arrays.js';
import { Axis, type AxisParts } from './axis.js';
import { slightExcess, type End, type Resource } from './resource.js';

/** The numbers of a summary. A late stop turns the clock back to its close, and that much counts as lateness. */
const ELAPSED = 0;
const EARLIEST = 1;
const LATEST = 2;
const LATENESS = 3;

/** Time windows, summed up as by Vidal, Crainic, Gendreau and Prins (2013). */
export class Windows implements Resource {
  readonly width = 4;
  readonly isReversible = false;
  readonly axis: Axis;
  readonly typicalUse: number;

  constructor(parts: AxisParts, typicalLeg: number) {
    this.axis = new Axis(parts);
    this.typicalUse = typicalLeg + total(this.axis.sizes) / parts.sizes.length || 1;
  }

  begin(node: number, summary: Float64Array, at: number): void {
    const { sizes, opens, closes, limit } = this.axis;
    const isEnd = node === sizes.length;
    const [open, close] = isEnd ? [0, limit] : [opens[node], closes[node]];
    summary[at + ELAPSED] = isEnd ? 0 : sizes[node];
    summary[at + EARLIEST] = Math.min(open, close);
    summary[at + LATEST] = close;
    summary[at + LATENESS] = Math.max(0, open - close);
  }

  join(head: Float64Array, at: number, from: number, to: number, tail: Float64Array, tailAt: number): void {
    const reach = head[at + ELAPSED] + this.axis.leg(from, to);
    const wait = Math.max(0, tail[tailAt + EARLIEST] - reach - head[at + LATEST]);
    const late = Math.max(0, head[at + EARLIEST] + reach - tail[tailAt + LATEST]);
    head[at + ELAPSED] = reach + wait - late + tail[tailAt + ELAPSED];
    head[at + EARLIEST] = Math.max(tail[tailAt + EARLIEST] - reach, head[at + EARLIEST]) - wait;
    head[at + LATEST] = Math.min(tail[tailAt + LATEST] - reach, head[at + LATEST]) + late;
    head[at + LATENESS] += late + tail[tailAt + LATENESS];
  }

  excess(summary: Float64Array, at: number): number {
    return slightExcess(summary[at + LATENESS], this);
  }

  dominates(all: Float64Array, at: number, otherAt: number, end: End): boolean {
    if (end === 'sink') return all[at + LATEST] >= all[otherAt + LATEST];
    return all[at + EARLIEST] + all[at + ELAPSED] <= all[otherAt + EARLIEST] + all[otherAt + ELAPSED];
  }
}
