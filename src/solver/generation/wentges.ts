// Wentges smoothing: price α · (best duals so far) + (1 − α) · (the master's duals).
// The automatic weight and the answer to mis-pricing follow Pessoa, Sadykov, Uchoa and Vanderbeck (2018).
import type { Options } from '../../model/options.js';
import { sumOver } from '../tools/arrays.js';
import type { Column, Group } from './column.js';
import { blend, lagrangianBound, reducedCost, type Duals } from './duals.js';

/** Good duals, with their Lagrangian value. */
export interface Centre {
  duals: Duals;
  value: number;
}

const FIRST_WEIGHT = 0.5;
const FIRST_WEIGHT_WITH_CENTRE = 0.9;
const STEP = 0.1;
const HIGHEST_WEIGHT = 0.95;

export class Wentges {
  private weight: number;

  /** @param centre Where to start from. */
  constructor(
    private readonly setting: Options['wentges'],
    private readonly groups: Group[],
    private centre?: Centre,
  ) {
    this.weight =
      setting === 'auto' ? (centre ? FIRST_WEIGHT_WITH_CENTRE : FIRST_WEIGHT) : setting === 'off' ? 0 : setting;
  }

  /** The duals to price. Each mis-price moves them towards the master's, which they reach in a few steps. */
  smooth(duals: Duals, misprices: number): Duals {
    const weight = misprices > 2 ? 0 : 1 - 2 ** misprices * (1 - this.weight);
    return this.centre && weight > 0.01 ? blend(this.centre.duals, duals, weight) : duals;
  }

  /** Learns from the columns found at `priced`. With a heuristic pricer the values here are guesses, not bounds. */
  observe(priced: Duals, master: Duals, columns: Column[], misprices: number): void {
    if (this.setting === 'off') return;
    const least = new Float64Array(this.groups.length);
    const best: Column[] = [];
    for (const column of columns) {
      if (best[column.group]) continue;
      best[column.group] = column;
      least[column.group] = reducedCost(column, priced);
    }
    if (this.setting === 'auto' && this.centre && misprices === 0) this.adapt(this.centre.duals, master, best);
    const value = lagrangianBound(priced, this.groups, least);
    if (value > (this.centre?.value ?? -Infinity)) this.centre = { duals: priced, value };
  }

  /** Smooths less if the Lagrangian still rises towards the master's duals, and more if it falls. */
  private adapt(centre: Duals, master: Duals, best: Column[]): void {
    const direction = master.customers.map((dual, u) => dual - centre.customers[u]);
    let slope = direction.reduce((sum, step) => sum + step, 0);
    best.forEach((column) => (slope -= this.groups[column.group].most * sumOver(column.customers, direction)));
    this.weight =
      slope > 0 ? Math.max(0, this.weight - STEP) : Math.min(HIGHEST_WEIGHT, this.weight + STEP * (1 - this.weight));
  }
}
