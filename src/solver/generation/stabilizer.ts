import type { Column } from './column.js';
import type { Duals } from './duals.js';
import type { Master, MasterSolution } from './master.js';

/** Dual optimal inequalities, as changes to the master. This base class has none: plain column generation. */
export class Stabilizer {
  /** How often it has moved its limits on the duals, which may raise the master's value. */
  moves = 0;

  constructor(protected readonly master: Master) {}

  /** Whether limits that are yet to move hold these duals back. The master's value may then be below the LP's. */
  holdsBack(_solution: MasterSolution): boolean {
    return false;
  }

  /** Puts columns into the master, and returns how many were new. `priced` are the duals at which they were found. */
  admit(columns: Column[], _priced?: Duals): number {
    return this.master.addColumns(columns).length;
  }

  /** Improves the master without the pricer. True if it should be solved again. */
  refine(_solution: MasterSolution): boolean {
    return false;
  }

  /** A last try at that, before the pricer's most costly level is called. */
  spareExactPricing(_solution: MasterSolution): boolean {
    return false;
  }

  /**
   * Takes its own variables out for good. They rest on the triangle inequality, which rounded distances and road
   * matrices break, and take no heed of time, so the true LP value is known only once they are gone. True if the master
   * should be solved again.
   */
  retire(_solution: MasterSolution): boolean {
    return false;
  }

  /** Puts real columns that detours made into the master, and returns how many were new. */
  protected admitDetours(columns: Column[]): number {
    const { length } = this.master.addColumns(columns);
    this.master.search.counters.columns.detour += length;
    return length;
  }
}
