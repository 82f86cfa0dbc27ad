// Knapsacks cost far less than master solves, so an ascent on the Lagrangian alone finds the first duals and columns.
import type { Column } from '../generation/column.js';
import { lagrangianBound, reducedCost, type Duals } from '../generation/duals.js';
import type { Centre } from '../generation/wentges.js';
import type { Search } from '../search/search.js';
import { ascend } from '../tools/subgradient-ascent.js';
import type { LocationInstance } from './instance.js';
import type { KnapsackPricer } from './knapsack-pricer.js';

const EVALUATIONS = 150;
const COLUMNS_A_CUSTOMER = 3;

export interface WarmStart {
  centre: Centre;
  columns: Column[];
}

export function warmStart(instance: LocationInstance, pricer: KnapsackPricer, search: Search): WarmStart {
  const groups = Array.from(instance.capacities, () => ({ least: 0, most: 1 }));
  const dualsOf = (customers: Float64Array): Duals => ({
    customers,
    groups: new Float64Array(groups.length),
    rows: new Map(),
  });
  const seen = new Map<number, Column>();
  const evaluate = (prices: Float64Array, slope: Float64Array): number => {
    for (let u = 0; u < prices.length; u++) prices[u] = Math.max(0, prices[u]);
    const duals = dualsOf(prices);
    const { columns, least } = pricer.price(duals, 0, 0);
    slope.fill(1);
    for (const column of columns) {
      seen.set(column.key, column);
      for (const u of column.customers) slope[u]--;
    }
    const bound = lagrangianBound(duals, groups, least);
    search.raiseBound(bound);
    return bound;
  };
  const prices = instance.fairPrices.slice();
  const target = (best: number): number => best + 0.05 * (Math.abs(best) + 1);
  const value = ascend({ evaluate }, prices, {
    evaluations: EVALUATIONS,
    firstStep: 0.3,
    smallestStep: 1e-4,
    patience: 5,
    freshness: 0.3,
    target,
    cutoff: () => Infinity,
  });

  const centre = dualsOf(prices);
  const least = Float64Array.from(pricer.price(centre, 0, 0).least, (cost) => Math.min(0, cost));
  const columns = [...seen.values()]
    .map((column) => ({ column, cost: reducedCost(column, centre) - least[column.group] }))
    .sort((a, b) => a.cost - b.cost)
    .slice(0, COLUMNS_A_CUSTOMER * instance.customerCount);
  return { centre: { duals: centre, value }, columns: columns.map(({ column }) => column) };
}
