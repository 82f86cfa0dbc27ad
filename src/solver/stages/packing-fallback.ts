import { DEFAULT_PACKING_BUDGET, pack } from '../../model/feasibility/pack.js';
import type { Search } from '../search/search.js';

/**
 * For when the heuristic finds nothing that fits: the customers of each bin, whatever the cost. If it proves that no
 * packing exists, the search is closed.
 */
export function packCustomers(
  demands: readonly number[],
  capacities: number[],
  search: Search,
): number[][] | undefined {
  const packing = pack(demands, capacities, 4 * DEFAULT_PACKING_BUDGET);
  if (packing.verdict === 'impossible') search.raiseBound(Infinity);
  if (packing.verdict !== 'packed') return undefined;
  const bins = capacities.map((): number[] => []);
  packing.binOf.forEach((bin, customer) => bins[bin].push(customer));
  return bins;
}
