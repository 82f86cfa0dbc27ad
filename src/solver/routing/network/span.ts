import { total } from '../../tools/arrays.js';
import { Axis, type AxisParts } from './axis.js';
import { slightExcess, type Resource } from './resource.js';

/** A sum over arcs and customers with a limit: the range, or the time of a route that never waits. */
export class Span implements Resource {
  readonly width = 1;
  readonly axis: Axis;
  readonly typicalUse: number;
  readonly isReversible: boolean;

  constructor(parts: AxisParts, typicalLeg: number) {
    const axis = (this.axis = new Axis(parts));
    this.typicalUse = typicalLeg + total(axis.sizes) / axis.sizes.length || 1;
    this.isReversible = axis.isSymmetric;
  }

  begin(node: number, summary: Float64Array, at: number): void {
    summary[at] = node < this.axis.sizes.length ? this.axis.sizes[node] : 0;
  }

  join(head: Float64Array, at: number, from: number, to: number, tail: Float64Array, tailAt: number): void {
    head[at] += this.axis.leg(from, to) + tail[tailAt];
  }

  excess(summary: Float64Array, at: number): number {
    return slightExcess(summary[at] - this.axis.limit, this);
  }

  dominates(summaries: Float64Array, at: number, otherAt: number): boolean {
    return summaries[at] <= summaries[otherAt];
  }
}
