// The best elementary route under wild duals, where ng-routes circle among a few customers of huge value and growing
// the memories stalls. Penalties λ_u ≥ 0 take that value away: no elementary route visits u twice, so for each of them
//   c̄_l(π) ≥ c̄_l(π − λ) − Σ λ_u.
// Subgradient steps make this bound tight, and then the few routes that it leaves possible are listed.
import type { Column } from '../../generation/column.js';
import { reducedCost, type Duals } from '../../generation/duals.js';
import type { Search } from '../../search/search.js';
import { total } from '../../tools/arrays.js';
import { ascend } from '../../tools/subgradient-ascent.js';
import type { Network } from '../network/network.js';
import { routeOf } from '../network/route-list.js';
import { enumerateRoutes } from './enumeration.js';
import { LabelRules } from './label-rules.js';
import { Memory } from './memory.js';
import type { RouteFinder } from './route-finder.js';
import type { Routes } from './routes.js';

/** Each stage takes more steps and allows a longer list. */
const STAGES = [
  { evaluations: 10, mostPaths: 2e4 },
  { evaluations: 30, mostPaths: 1e5 },
  { evaluations: 100, mostPaths: 2e6 },
];

/** The best route so far, if it is below zero, and what is proved of the least reduced cost. */
export interface BestRoute {
  column?: Column;
  cost: number;
  least: number;
}

export class PenaltySearch {
  private readonly everything: Memory;

  constructor(
    private readonly network: Network,
    private readonly routes: Routes,
    private readonly finder: RouteFinder,
    private readonly nearby: Memory,
    private readonly search: Search,
  ) {
    this.everything = new Memory(network, 'all');
  }

  /** Improves `best` in place, until its two values meet or the last stage is spent. */
  run(duals: Duals, best: BestRoute, tolerance: number): void {
    const { network, finder, nearby, search } = this;
    const penalties = this.firstPenalties(duals);
    const penalised = (by: Float64Array): Duals => ({
      ...duals,
      customers: duals.customers.map((dual, u) => dual - Math.max(0, by[u])),
    });
    const paid = (by: Float64Array): number => total(by.map((penalty) => Math.max(0, penalty)));
    const consider = (column: Column): void => {
      const cost = reducedCost(column, duals);
      if (cost < best.cost) {
        best.column = column;
        best.cost = cost;
      }
    };
    const evaluate = (trial: Float64Array, slope: Float64Array): number => {
      trial.forEach((penalty, u) => (trial[u] = Math.max(0, penalty)));
      const found = finder.bestRoutes({ duals: penalised(trial), memory: nearby, threshold: Infinity }, 5);
      found.flatMap(({ customers }) => this.routes.withoutRepeats(customers) ?? []).forEach(consider);
      slope.fill(-1);
      for (const u of found[0]?.customers ?? []) slope[u]++;
      trial.forEach((penalty, u) => (slope[u] = penalty > 0 ? slope[u] : Math.max(0, slope[u])));
      return (found[0]?.reducedCost ?? Infinity) - paid(trial);
    };

    for (const { evaluations, mostPaths } of STAGES) {
      const settings = { evaluations, firstStep: 0.5, smallestStep: 0.001, patience: 3, freshness: 0.6 };
      const bound = ascend({ evaluate }, penalties, {
        ...settings,
        target: () => best.cost,
        cutoff: () => best.cost - tolerance,
      });
      best.least = Math.min(best.cost, Math.max(best.least, bound));
      if (best.least > best.cost - tolerance) return;

      const query = { duals: penalised(penalties), memory: nearby, threshold: best.cost + paid(penalties) };
      const rules = new LabelRules(network, this.everything, duals);
      const list = enumerateRoutes(network, search, {
        ...finder.fullSweep(query),
        ...query,
        rules,
        mostPaths,
        mostRoutes: mostPaths,
      });
      if (!list) continue;
      for (let route = 1; route < list.starts.length; route++) consider(this.routes.column(routeOf(list, route - 1)));
      best.least = best.cost;
      return;
    }
  }

  /** The duals of the knapsack that ignores distance: what each customer is worth beyond the going rate for its size. */
  private firstPenalties({ customers: prices }: Duals): Float64Array {
    const { lead, serves } = this.network;
    const { sizes, limit } = lead;
    const worth = prices.map((price, u) => serves[u] * (price - this.network.routeCost([u]) / 2));
    const ranked = [...sizes.keys()]
      .filter((u) => worth[u] > 0 && sizes[u] > 0)
      .sort((a, b) => worth[b] / sizes[b] - worth[a] / sizes[a]);
    let used = 0;
    const marginal = ranked.find((u) => (used += sizes[u]) > limit);
    const rate = marginal === undefined ? 0 : worth[marginal] / sizes[marginal];
    return worth.map((value, u) => Math.max(0, value - rate * sizes[u]));
  }
}
