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
  private preparedFor: Duals | undefined;

  /** @param roundsBetweenCalls How often the columns in use are tried between two calls of the pricer. */
  constructor(
    master: Master,
    private readonly pricer: DetourPricer,
    private readonly roundsBetweenCalls: number,
  ) {
    super(master);
  }

  override admit(columns: Column[]): number {
    this.rounds = 0;
    return super.admit(columns);
  }

  override refine({ duals, support }: MasterSolution): boolean {
    if (this.rounds++ >= this.roundsBetweenCalls) return false;
    return this.addDetours(
      support.map(({ column }) => column),
      duals,
      E('DMIN', 1),
    );
  }

  override spareExactPricing({ duals }: MasterSolution): boolean {
    return E('THOR', 1) > 0 && this.addDetours(this.master.columns, duals, 1);
  }

  private addDetours(pool: Column[], duals: Duals, fewest: number): boolean {
    const { master } = this;
    const found: Column[] = [];
    if (this.preparedFor !== duals) this.pricer.prepare(duals);
    for (const column of pool) this.pricer.price(column, found);
    this.preparedFor = duals;
    const best = [...new Map(found.map((column) => [column.key, column])).values()]
      .map((column) => ({ column, cost: reducedCost(column, duals) }))
      .filter(({ cost }) => cost < -master.tolerance)
      .sort((a, b) => a.cost - b.cost)
      .slice(0, MOST_COLUMNS);
    return master.addColumns(best.map(({ column }) => column)).length >= fewest;
  }
}
