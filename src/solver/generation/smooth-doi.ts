// S-DOI: π_v − π_u ≤ ρ_uv wherever d_u ≥ d_v. In the primal, ω_uv swaps u for v at cost ρ_uv.
import type { Handle } from '../lp/tracked-program.js';
import { range, smallest } from '../tools/arrays.js';
import { POSITIVE, type Master, type MasterSolution } from './master.js';
import { Stabilizer } from './stabilizer.js';

/** The paper's tiny offset to ρ, in tolerances: with it, a swap loses every tie with a real column. */
const OFFSET = 100;
/** All pairs up to 100 customers; beyond that, the cheapest swaps of each customer. */
const MOST_SWAPS = 10_000;

export class SmoothDoi extends Stabilizer {
  private omegas: Handle[];

  constructor(master: Master) {
    super(master);
    const { family } = master.shape;
    const { demands } = family;
    const each = Math.ceil(MOST_SWAPS / demands.length);
    const swaps = range(demands.length).flatMap((u) => {
      const rho = (v: number): number => (u !== v && demands[u] >= demands[v] ? family.swapCost(u, v) : Infinity);
      return smallest(each, demands.length, rho).map((v) => ({
        cost: Math.max(0, rho(v)) + OFFSET * master.tolerance,
        indices: [u, v],
        values: [-1, 1],
      }));
    });
    this.omegas = master.lp.addVariables(swaps);
  }

  override retire({ values }: MasterSolution): boolean {
    const inUse = this.omegas.some((omega) => values[omega.index] > POSITIVE);
    this.master.lp.deleteVariables(this.omegas);
    this.omegas = [];
    return inUse;
  }
}
