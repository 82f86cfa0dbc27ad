import type { Column } from './column.js';
import type { Duals } from './duals.js';

export interface Priced {
  /** Columns of negative reduced cost, and in each group the best first. */
  columns: Column[];
  /** For each group, a proved lower bound on reduced costs. A heuristic gives none. */
  least?: ArrayLike<number>;
}

/** Solves the pricing problem min c̄_l, with more effort at each level. Only the last level need be exact. */
export interface Pricer {
  readonly levels: number;
  /** Reduced costs above −tolerance are of no use to the master. Provisional duals will move whatever is found. */
  price(duals: Duals, level: number, tolerance: number, isProvisional?: boolean): Priced;
}

/** Finds real columns that lie a few detours from a known one. */
export interface DetourPricer {
  prepare(duals: Duals): void;
  /** Appends what looks promising; the caller checks the reduced costs. */
  price(column: Column, found: Column[]): void;
}
