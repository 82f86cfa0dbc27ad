import { sortByKey } from '../tools/arrays.js';
import { scramble } from '../tools/random.js';
import type { Column, ColumnFamily } from './column.js';
import type { Duals } from './duals.js';
import type { DetourPricer } from './pricer.js';

/**
 * The paper's detours, priced exactly. The rows Σ [d_u ≥ d] y_ul ≤ D_dl form a laminar matroid, so greedy is best:
 * take customers by falling π_u − c_ul, each into the smallest free slot that holds it. The slots are the column's
 * own demands.
 */
export class SlotDetours implements DetourPricer {
  private prices: Float64Array = new Float64Array(0);
  private readonly known = new WeakMap<Column, { costs: Float64Array; slots: Float64Array }>();
  private readonly realized = new WeakMap<Column, { key: number; real: Column | undefined }>();
  private readonly candidates: Int32Array;
  private readonly losses: Float64Array;
  private readonly isTaken: Uint8Array;

  constructor(private readonly family: ColumnFamily) {
    this.candidates = new Int32Array(family.demands.length);
    this.losses = new Float64Array(family.demands.length);
    this.isTaken = new Uint8Array(family.demands.length);
  }

  prepare(duals: Duals): void {
    this.prices = duals.customers;
  }

  price(column: Column, found: Column[]): void {
    const chosen = this.bestSet(column);
    if (chosen.length === 0) return;
    // Near the end the best set of a column seldom changes.
    const key = chosen.reduce((sum, u) => sum + scramble(u + 1), 0);
    let last = this.realized.get(column);
    if (last?.key !== key) this.realized.set(column, (last = { key, real: this.family.realize(column, chosen) }));
    if (last.real) found.push(last.real);
  }

  bestSet(column: Column): number[] {
    const { candidates, losses, isTaken, prices, family } = this;
    const { demands } = family;
    let known = this.known.get(column);
    if (!known) {
      known = {
        costs: family.detourCosts(column),
        slots: Float64Array.from(new Set(column.customers), (u) => demands[u]).sort(),
      };
      this.known.set(column, known);
    }
    const { costs, slots } = known;

    let count = 0;
    for (let u = 0; u < demands.length; u++) {
      if (costs[u] >= prices[u]) continue;
      candidates[count] = u;
      losses[count++] = costs[u] - prices[u];
    }
    sortByKey(candidates, losses, count);

    const chosen: number[] = [];
    isTaken.fill(0, 0, slots.length);
    for (let next = 0; next < count && chosen.length < slots.length; next++) {
      let slot = 0;
      while (slot < slots.length && (isTaken[slot] || slots[slot] < demands[candidates[next]])) slot++;
      if (slot === slots.length) continue;
      isTaken[slot] = 1;
      chosen.push(candidates[next]);
    }
    return chosen;
  }
}
