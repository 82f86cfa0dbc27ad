// The paper's Algorithm 1: solve the restricted master, price, add columns, until no reduced cost is negative.
import type { Search } from '../search/search.js';
import { DualBox } from './dual-box.js';
import { lagrangianBound, reducedCost, type Duals } from './duals.js';
import type { Master, MasterSolution } from './master.js';
import type { Pricer } from './pricer.js';
import type { Stabilizer } from './stabilizer.js';
import type { Wentges } from './wentges.js';

/** Duals with the pricer's proof of their least reduced costs. */
export interface Certificate {
  duals: Duals;
  least: ArrayLike<number>;
  bound: number;
}

export interface Generation {
  search: Search;
  master: Master;
  pricer: Pricer;
  stabilizer: Stabilizer;
  smoothing: Wentges;
  /** Duals of the customers to start near, in a box. */
  boxCentre?: Float64Array;
  /** A bound above this ends the loop. */
  cutoff(): number;
  /** The loop may end once the bound is this close to the master's value. */
  slack?(objective: number): number;
  /** Called after each call of the pricer. A solution that a box holds back is none of the master's own. */
  onPriced?(solution: MasterSolution, priced: Duals, bound: number, isHeldBack: boolean): void;
}

export interface Generated {
  /** `stalled`: the pricer found no column, and could not prove that there is none. */
  outcome: 'converged' | 'cut-off' | 'stalled';
  solution: MasterSolution;
  /** The one with the best bound. */
  certificate?: Certificate;
}

/** The bound has met the master when they differ by less than this share. */
const MEETING = 1e-10;
/** With nothing left to add, this much may remain from the engine's tolerance on each reduced cost. */
const RESIDUE = 1e-6;
/** When the master holds this many columns for each row, it is cut back to the best half. */
const COLUMNS_A_ROW = 8;

class Loop {
  certificate: Certificate | undefined;
  private level = 0;
  private objectiveAtPurge = Infinity;
  private movesAtPurge = 0;

  constructor(private readonly parts: Generation) {}

  get bound(): number {
    return this.certificate?.bound ?? -Infinity;
  }

  run(): Generated {
    const { search, master, stabilizer, cutoff } = this.parts;
    for (;;) {
      const solution = master.solve();
      if (!this.meets(solution, MEETING)) {
        if (search.timed('detours', () => stabilizer.refine(solution))) continue;
        if (this.addColumns(solution)) {
          this.purge(solution);
          continue;
        }
      }
      const { certificate } = this;
      if (this.bound > cutoff()) return { outcome: 'cut-off', solution, certificate };
      if (search.timed('detours', () => stabilizer.retire(solution))) continue;
      if (!this.meets(solution, RESIDUE)) return { outcome: 'stalled', solution, certificate };
      if (!solution.usesArtificial) return { outcome: 'converged', solution, certificate };
      // Either artificial columns are too cheap or nothing is feasible. Dearer ones decide which: they leave the
      // solution, or they lift the bound above the cost of any plan.
      if (!master.raiseArtificialCost()) return { outcome: 'stalled', solution, certificate };
    }
  }

  private meets({ objective }: MasterSolution, share: number): boolean {
    const { master, slack } = this.parts;
    const rounding = share * Math.max(Math.abs(objective), master.shape.family.typicalCost);
    return objective - this.bound <= Math.max(rounding, slack?.(objective) ?? 0);
  }

  /** Prices with rising effort and falling smoothing until the master gains a column or has no need of one. */
  private addColumns(solution: MasterSolution): boolean {
    const { search, master, pricer, stabilizer, smoothing, cutoff, onPriced } = this.parts;
    const isHeldBack = stabilizer.holdsBack(solution);
    for (let misprices = 0, isSpared = false; ;) {
      search.checkpoint();
      if (this.level + 1 === pricer.levels && !isSpared) {
        if (search.timed('detours', () => stabilizer.spareExactPricing(solution))) return true;
        isSpared = true;
      }
      const duals = smoothing.smooth(solution.duals, misprices);
      const { columns, least } = search.timed('pricing', () =>
        pricer.price(duals, this.level, master.tolerance, isHeldBack),
      );
      if (least) {
        const bound = lagrangianBound(duals, master.shape.groups, least);
        if (bound > this.bound) this.certificate = { duals, least, bound };
      }
      smoothing.observe(duals, solution.duals, columns, misprices);
      onPriced?.(solution, duals, this.bound, isHeldBack);
      if (this.bound > cutoff() || this.meets(solution, MEETING)) return false;

      const useful = columns.filter((column) => reducedCost(column, solution.duals) < -master.tolerance);
      const admitted = search.timed('master', () => stabilizer.admit(useful, duals));
      search.counters.columns.pricer += admitted;
      if (admitted > 0) {
        this.level = Math.max(0, this.level - 1);
        return true;
      }
      if (duals !== solution.duals) misprices++;
      else if (this.level + 1 < pricer.levels) this.level++;
      else return false;
    }
  }

  private purge({ objective, duals }: MasterSolution): void {
    const { master, search, stabilizer } = this.parts;
    const { moves } = stabilizer;
    if (moves > this.movesAtPurge) [this.objectiveAtPurge, this.movesAtPurge] = [Infinity, moves];
    const most = COLUMNS_A_ROW * master.customerCount + 2 * master.rows.length;
    // Purging only after progress rules out a cycle of dropping and finding the same columns.
    if (search.options.pricing !== 'fast' || master.columnCount <= most || objective >= this.objectiveAtPurge) return;
    this.objectiveAtPurge = objective - master.tolerance;
    search.timed('master', () => master.keepBest(most >> 1, duals));
  }
}

export function generateColumns(parts: Generation): Generated {
  if (!parts.boxCentre) return new Loop(parts).run();
  const box = new DualBox(parts.master, parts.stabilizer, parts.boxCentre);
  const generated = new Loop({ ...parts, stabilizer: box }).run();
  box.remove();
  return generated;
}
