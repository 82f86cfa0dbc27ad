// Fixing by reduced cost: what would lift the Lagrangian bound above the cutoff is ruled out.
import type { Search } from '../search/search.js';
import type { LocationInstance } from './instance.js';
import type { Relaxation } from './relaxation.js';
import { CLOSED, FREE, OPEN, type Restrictions } from './restrictions.js';

/** Demands are rounded down to steps of the capacity, which only weakens the fixing. A narrow gap gets finer steps. */
const [FEWEST_STEPS, MOST_STEPS] = [255, 2047];
const MOST_CELLS = 1e6;

export class Fixing {
  /** After `apply`: the bound with each facility forced open, and forced closed. */
  readonly boundIfOpen: Float64Array;
  readonly boundIfClosed: Float64Array;
  /** By pair: the profit that the facility's knapsack loses by having to take the customer. */
  private readonly takingLoss: Float64Array;
  /** By pair: what it loses by having to leave the customer, if the facility is surely open. */
  private readonly leavingLoss: Float64Array;
  private readonly leavingTotal: Float64Array;
  private readonly scratch: Uint8Array;
  private suffixes = new Float64Array(0);
  private readonly prefix = new Float64Array(MOST_STEPS + 1);

  constructor(
    private readonly instance: LocationInstance,
    private readonly relaxation: Relaxation,
    private readonly search: Search,
  ) {
    const { groupCount: m, customerCount: n } = instance;
    this.boundIfOpen = new Float64Array(m);
    this.boundIfClosed = new Float64Array(m);
    this.takingLoss = new Float64Array(m * n);
    this.leavingLoss = new Float64Array(m * n);
    this.leavingTotal = new Float64Array(n);
    this.scratch = new Uint8Array(m);
  }

  /** The relaxation must have taken on these restrictions. Returns the share of pairs fixed. */
  apply(restrictions: Restrictions, prices: Float64Array): number {
    const { relaxation, boundIfOpen, boundIfClosed, leavingTotal } = this;
    const { groupCount } = this.instance;
    const { status } = restrictions;
    const { cutoff } = this.search;
    const bound = relaxation.evaluate(prices, new Float64Array(prices.length), true);
    for (let f = 0; f < groupCount; f++) {
      boundIfOpen[f] = boundIfClosed[f] = bound;
      if (status[f] !== FREE) continue;
      status[f] = relaxation.isOpen[f] ? CLOSED : OPEN;
      (relaxation.isOpen[f] ? boundIfClosed : boundIfOpen)[f] =
        relaxation.constant + relaxation.chooseFacilities(this.scratch);
      status[f] = FREE;
    }
    leavingTotal.fill(0);
    for (let f = 0; f < groupCount; f++) {
      if (status[f] === FREE && boundIfOpen[f] > cutoff) status[f] = CLOSED;
      else if (status[f] === FREE && boundIfClosed[f] > cutoff) status[f] = OPEN;
      if (status[f] !== CLOSED) this.measureLosses(f, prices, status[f] === OPEN, cutoff - boundIfOpen[f]);
    }
    const before = restrictions.pairs.length;
    const gone = restrictions.keep((f, u) => {
      if (relaxation.settled[u] === f) return true;
      return boundIfOpen[f] + this.loss(f, u) <= cutoff;
    });
    return gone / before;
  }

  /** After `apply`: what the bound gains if this facility, once open, serves this customer. */
  loss(f: number, u: number): number {
    const pair = f * this.instance.customerCount + u;
    return this.takingLoss[pair] + this.leavingTotal[u] - this.leavingLoss[pair];
  }

  /** Tables of the best profit before and after each item give the knapsack without that item, at every capacity. */
  private measureLosses(f: number, prices: Float64Array, isOpen: boolean, gap: number): void {
    const { first, candidates, candidateCosts, room, profits } = this.relaxation;
    const { customerCount } = this.instance;
    const sizes = this.instance.sizesAt(f);
    const { prefix } = this;
    const unit = this.unitFor(f, gap);
    const steps = Math.floor(room[f] / unit);
    const width = steps + 1;
    const items: number[] = [];
    for (let index = first[f]; index < first[f + 1]; index++)
      if (prices[candidates[index]] > candidateCosts[index]) items.push(index);
    if (this.suffixes.length < (items.length + 1) * width)
      this.suffixes = new Float64Array(2 * (items.length + 1) * width);
    const { suffixes } = this;
    this.search.work += 6 * items.length * width;

    suffixes.fill(0, items.length * width, (items.length + 1) * width);
    for (let item = items.length - 1; item >= 0; item--) {
      const u = candidates[items[item]];
      const weight = Math.floor(sizes[u] / unit);
      const profit = prices[u] - candidateCosts[items[item]];
      const row = item * width;
      for (let load = 0; load <= steps; load++) {
        const without = suffixes[row + width + load];
        const taken = load >= weight ? suffixes[row + width + load - weight] + profit : 0;
        suffixes[row + load] = taken > without ? taken : without;
      }
    }

    prefix.fill(0, 0, width);
    for (let index = first[f], item = 0; index < first[f + 1]; index++) {
      const u = candidates[index];
      const weight = Math.floor(sizes[u] / unit);
      const profit = prices[u] - candidateCosts[index];
      const pair = f * customerCount + u;
      let beside = suffixes[steps - weight];
      let without = profits[f];
      if (profit > 0) {
        const row = ++item * width;
        beside = this.bestSplit(row, steps - weight);
        if (isOpen) without = this.bestSplit(row, steps);
        for (let load = steps; load >= weight; load--)
          if (prefix[load - weight] + profit > prefix[load]) prefix[load] = prefix[load - weight] + profit;
      }
      this.takingLoss[pair] = Math.max(0, profits[f] - profit - beside);
      this.leavingLoss[pair] = Math.max(0, profits[f] - without);
      this.leavingTotal[u] += this.leavingLoss[pair];
    }
  }

  /** Rounding lets each customer in the knapsack gain up to a unit of room, and all that should be worth half the gap at most. */
  private unitFor(f: number, gap: number): number {
    const { first, room, profits, pickCounts } = this.relaxation;
    const wanted = (2 * profits[f] * pickCounts[f]) / Math.max(gap, Number.MIN_VALUE);
    const steps = Math.max(FEWEST_STEPS, Math.min(MOST_STEPS, MOST_CELLS / (first[f + 1] - first[f]), wanted));
    return Math.max(1, Math.ceil(room[f] / Math.floor(steps)));
  }

  private bestSplit(row: number, steps: number): number {
    let best = 0;
    for (let load = 0; load <= steps; load++) {
      const profit = this.prefix[load] + this.suffixes[row + steps - load];
      if (profit > best) best = profit;
    }
    return best;
  }
}
