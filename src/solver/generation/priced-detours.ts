// DT-DOI with no ψ or y in the master: before each call of the pricer, the best set of detours of each known column
// is priced, and enters as a real column. The master keeps its few rows, and stays true for any distances and cuts.
import { sortByKey } from '../arrays.js';
import type { Column } from './column.js';
import { reducedCost, type Duals } from './duals.js';
import type { Master, MasterSolution } from './master.js';
import { Stabilizer } from './stabilizer.js';

export interface DetourEffort {
  /** Columns tried in a round: those in use, or all in the master. */
  pool: 'support' | 'all';
  /** Rounds between two calls of the pricer. */
  rounds: number;
}

export class PricedDetours extends Stabilizer {
  private readonly detourCosts = new WeakMap<Column, Float64Array>();
  private readonly candidates: Int32Array;
  private readonly losses: Float64Array;
  private roundsSincePricing = 0;

  /** @param allowed Whether a column may enter the master, which the tree restricts. */
  constructor(
    master: Master,
    private readonly effort: DetourEffort,
    private readonly allowed: (column: Column) => boolean = () => true,
  ) {
    super(master);
    this.candidates = new Int32Array(master.customerCount);
    this.losses = new Float64Array(master.customerCount);
  }

  override admit(columns: Column[]): number {
    this.roundsSincePricing = 0;
    return super.admit(columns);
  }

  override refine({ duals, support }: MasterSolution): boolean {
    const { master, effort } = this;
    if (this.roundsSincePricing++ >= effort.rounds) return false;
    const pool = effort.pool === 'all' ? master.columns : support.map(({ column }) => column);
    const found: Column[] = [];
    for (const column of pool) {
      const customers = this.bestDetours(column, duals);
      if (customers.length === 0) continue;
      const real = master.shape.family.realize(column, customers);
      if (real.key !== column.key && reducedCost(real, duals) < -master.tolerance && this.allowed(real))
        found.push(real);
    }
    return master.addColumns(found).length > 0;
  }

  /**
   * The rows Σ [d_u ≥ d] y_ul ≤ D_dl form a laminar matroid, so greedy is best: take customers by falling
   * π_u − c_ul, each into the smallest free slot that holds it. The slots are the column's own demands.
   */
  private bestDetours(column: Column, duals: Duals): number[] {
    const { candidates, losses } = this;
    const { family } = this.master.shape;
    const { demands } = family;
    let costs = this.detourCosts.get(column);
    if (!costs) this.detourCosts.set(column, (costs = family.detourCosts(column)));

    let count = 0;
    for (let u = 0; u < demands.length; u++) {
      if (costs[u] >= duals.customers[u]) continue;
      candidates[count] = u;
      losses[count++] = costs[u] - duals.customers[u];
    }
    sortByKey(candidates, losses, count);

    const slots = column.customers.map((u) => demands[u]).sort((a, b) => a - b);
    const chosen: number[] = [];
    for (let next = 0; next < count && slots.length > 0; next++) {
      const slot = slots.findIndex((size) => size >= demands[candidates[next]]);
      if (slot < 0) continue;
      slots.splice(slot, 1);
      chosen.push(candidates[next]);
    }
    return chosen;
  }
}
