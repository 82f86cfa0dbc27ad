// DT-DOI with no ψ or y in the master: the best detours of known columns are priced, and enter as real columns.
// The master keeps its few rows, and stays true for any distances and cuts.
import type { Column } from './column.js';
import { reducedCost, type Duals } from './duals.js';
import type { Master, MasterSolution, Weighted } from './master.js';
import type { DetourPricer } from './pricer.js';
import { Stabilizer } from './stabilizer.js';

const COLUMNS_A_ROUND = 40;

/** When detours are priced. The cheaper the pricer, the fewer master solves they are worth. */
export interface DetourSchedule {
  /** Rounds over the columns in use, each with a master solve of its own, between two calls of the pricer. */
  rounds: number;
  /** Over every column of the master, before a call of the exact pricer. */
  beforeExact: boolean;
  /** Whether to price them with this call of the pricer, counted from 0, at its duals and for no extra solve. */
  alongside?(call: number): boolean;
  /** The most columns in use, and the most new ones, whose detours are priced at a time. */
  most?: number;
}

/** For a pricer that is worth sparing at any cost. */
export const UNTIL_NONE_IS_LEFT: DetourSchedule = { rounds: Infinity, beforeExact: true };

/** For a pricer that costs less than a solve of the master. */
export const WITH_EACH_CALL: DetourSchedule = { rounds: 0, beforeExact: false, alongside: () => true, most: 60 };

export class PricedDetours extends Stabilizer {
  private rounds = 0;
  private calls = 0;
  private latest: MasterSolution | undefined;
  private preparedFor: Duals | undefined;

  constructor(
    master: Master,
    private readonly pricer: DetourPricer,
    private readonly schedule: DetourSchedule,
  ) {
    super(master);
  }

  override admit(columns: Column[], priced?: Duals): number {
    const { latest } = this;
    const { most = Infinity } = this.schedule;
    this.rounds = 0;
    const added = super.admit(columns);
    if (added > 0 && priced && latest && this.schedule.alongside?.(this.calls++)) {
      this.addDetours([...columns.slice(0, most), ...this.someOf(latest.support, most)], priced, latest.duals);
    }
    return added;
  }

  override refine(solution: MasterSolution): boolean {
    const { duals, support } = (this.latest = solution);
    const { rounds, most = Infinity } = this.schedule;
    return this.rounds++ < rounds && this.addDetours(this.someOf(support, most), duals, duals);
  }

  override spareExactPricing({ duals }: MasterSolution): boolean {
    return this.schedule.beforeExact && this.addDetours(this.master.columns, duals, duals);
  }

  private someOf(support: Weighted[], most: number): Column[] {
    const columns = support.map(({ column }) => column);
    if (columns.length > most) this.master.search.random.shuffle(columns);
    return columns.slice(0, most);
  }

  /** Adds the detours that are best at the `priced` duals, of those that improve the master at its own. */
  private addDetours(pool: Column[], priced: Duals, duals: Duals): boolean {
    const { master, pricer } = this;
    const best = master.search.timed('detours', () => {
      const found: Column[] = [];
      if (this.preparedFor !== priced) pricer.prepare(priced);
      this.preparedFor = priced;
      for (const column of pool) pricer.price(column, found);
      return [...new Map(found.map((column) => [column.key, column])).values()]
        .filter((column) => reducedCost(column, duals) < -master.tolerance)
        .map((column) => ({ column, cost: reducedCost(column, priced) }))
        .sort((a, b) => a.cost - b.cost)
        .slice(0, COLUMNS_A_ROUND);
    });
    return master.search.timed('master', () => this.admitDetours(best.map(({ column }) => column))) > 0;
  }
}
