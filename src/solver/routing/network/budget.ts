import { total } from '../../tools/arrays.js';
import { Loads } from '../../tools/loads.js';
import { Axis } from './axis.js';
import type { Resource } from './resource.js';

/**
 * A resource of which each customer takes a fixed size, in any order: the load, or the stops. So it can also judge a
 * set of customers, which is what cuts, knapsacks and bounds need.
 */
export class Budget implements Resource {
  readonly width = 1;
  readonly isReversible = true;
  readonly typicalUse: number;
  readonly axis: Axis;
  /** Whole numbers, never above the true sizes, so that bounds hold. For the load, the paper's d_u and d_0. */
  readonly sizes: Float64Array;
  readonly limit: number;
  readonly total: number;
  /** For the heuristic: the same, until `confirm` rounds some up. */
  readonly hopefulSizes: Float64Array;
  /** Whether what fits by `sizes` truly fits. */
  readonly isExact: boolean;
  /** Added to any excess, or a slight one would go unfelt. */
  readonly excessStep: number;
  /** As the user gave them. */
  readonly written: { sizes: readonly number[]; limit: number };
  private readonly loads: Loads;

  constructor(sizes: readonly number[], limit: number) {
    const loads = (this.loads = new Loads(sizes, [limit]));
    this.written = { sizes, limit };
    this.sizes = loads.demands;
    this.limit = loads.capacities[0];
    this.axis = new Axis(this);
    this.total = total(this.sizes);
    this.typicalUse = this.total / sizes.length || 1;
    this.hopefulSizes = loads.hopefulDemands;
    this.isExact = loads.isExact;
    this.excessStep = loads.overloadStep;
  }

  /** On one route. */
  get mostCustomers(): number {
    let used = 0;
    return this.sizes.toSorted().filter((size) => (used += size) <= this.limit).length;
  }

  begin(node: number, summary: Float64Array, at: number): void {
    summary[at] = node < this.sizes.length ? this.sizes[node] : 0;
  }

  join(head: Float64Array, at: number, _from: number, _to: number, tail: Float64Array, tailAt: number): void {
    head[at] += tail[tailAt];
  }

  excess(summary: Float64Array, at: number): number {
    return this.excessOf(summary[at]);
  }

  dominates(summaries: Float64Array, at: number, otherAt: number): boolean {
    return summaries[at] <= summaries[otherAt];
  }

  excessOf(used: number): number {
    return used > this.limit ? used - this.limit + this.excessStep : 0;
  }

  /** Exact, however many digits there are. */
  holds(customers: readonly number[]): boolean {
    return this.loads.fits(customers, 0);
  }

  /** Whether customers that fit by `hopefulSizes` truly do. If not, they no longer fit by those either. */
  confirm(customers: readonly number[]): boolean {
    return this.loads.confirm(customers, 0);
  }
}
