import type { Search } from '../../search/search.js';
import { range, sortByKey } from '../../tools/arrays.js';
import type { Network } from '../network/network.js';
import type { FullSweep } from './arc-fixing.js';
import type { FoundRoute } from './best-joins.js';
import { NONE } from './labels.js';

/**
 * For each customer the best route through it, if that is below the threshold.
 *
 * @param tries How many of the most promising paths to a customer are completed.
 */
export function routesThrough(
  network: Network,
  { forward, backward, arcs }: FullSweep,
  threshold: number,
  tries: number,
  search: Search,
): (FoundRoute | undefined)[] {
  return range(network.customerCount).map((u) => {
    const { count, ids } = forward.fronts[u];
    const heads = ids.slice(0, count);
    const hopes = new Float64Array(count);
    for (let index = 0; index < count; index++) hopes[index] = backward.hopeOf(forward, heads[index]);
    sortByKey(heads, hopes, count);
    let [least, bestHead, bestTail] = [threshold, NONE, NONE];
    for (let rank = 0; rank < count && hopes[rank] < least && (rank < tries || bestHead === NONE); rank++) {
      const tail = backward.bestOnward(forward, heads[rank], arcs, least);
      if (tail !== NONE) [least, bestHead, bestTail] = [backward.joinCost, heads[rank], tail];
    }
    search.work += backward.steps;
    backward.steps = 0;
    search.checkpoint();
    if (bestHead === NONE) return undefined;
    return { reducedCost: least, customers: forward.trace(bestHead).reverse().concat(backward.trace(bestTail)) };
  });
}
