// DT-DOI with no ψ or y in the master: before each call of the pricer, the best detours of known columns are priced,
// and enter as real columns. The master keeps its few rows, and stays true for any distances and cuts.
import type { Column, DetourPricer } from './column.js';
import { reducedCost, type Duals } from './duals.js';
import type { Master, MasterSolution } from './master.js';
import { Stabilizer } from './stabilizer.js';

const E = (k: string, d: number): number => Number(process.env[k] ?? d);
const MOST_COLUMNS = E('DCOLS', 40);

export class PricedDetours extends Stabilizer {
  private rounds = 0;
  private latest: MasterSolution | undefined;
  private preparedFor: Duals | undefined;

  /** @param roundsBetweenCalls How often the columns in use are tried between two calls of the pricer. */
  constructor(
    master: Master,
    private readonly pricer: DetourPricer,
    private readonly roundsBetweenCalls: number,
  ) {
    super(master);
  }

  override admit(columns: Column[], priced?: Duals): number {
    this.rounds = 0;
    const added = super.admit(columns);
    const { latest } = this;
    if (added > 0 && priced && latest && E('WITH', 0)) {
      this.addDetours([...(E('WITH', 0) & 1 ? columns : []), ...(E('WITH', 0) & 2 ? latest.support.map(({ column }) => column) : [])], priced, latest.duals);
    }
    return added;
  }

  override refine(solution: MasterSolution): boolean {
    const { duals, support } = (this.latest = solution);
    if (this.rounds++ >= this.roundsBetweenCalls) return false;
    return this.addDetours(support.map(({ column }) => column), duals, duals) >= E('DMIN', 1);
  }

  override spareExactPricing({ duals }: MasterSolution): boolean {
    return E('THOR', 1) > 0 && this.addDetours(this.master.columns, duals, duals) > 0;
  }

  /** Adds the detours that are best at the `priced` duals, of those that improve the master at its own. */
  private addDetours(pool: Column[], priced: Duals, duals: Duals): number {
    const { master } = this;
    const found: Column[] = [];
    if (this.preparedFor !== priced) this.pricer.prepare(priced);
    this.preparedFor = priced;
    for (const column of pool) this.pricer.price(column, found);
    const best = [...new Map(found.map((column) => [column.key, column])).values()]
      .filter((column) => reducedCost(column, duals) < -master.tolerance)
      .map((column) => ({ column, cost: reducedCost(column, priced) }))
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST_COLUMNS);
    return master.addColumns(best.map(({ column }) => column)).length;
  }
}
