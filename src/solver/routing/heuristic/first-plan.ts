import type { Improver } from '../../search/improver.js';
import type { Search } from '../../search/search.js';
import { packCustomers } from '../../stages/packing-fallback.js';
import type { Network } from '../network/network.js';
import { offerRoutes } from '../network/offer-routes.js';

/** For the LP bound a rough plan will do. */
const STEPS_A_CUSTOMER_FOR_BOUND = 20;

/** A short run of annealing. If that finds nothing, any packing of the first budget is a start. */
export function findFirstPlan(network: Network, improver: Improver, search: Search): void {
  const isForBound = search.options.goal === 'bound';
  improver.runOnce(isForBound ? Math.min(STEPS_A_CUSTOMER_FOR_BOUND * network.customerCount, 50_000) : undefined);
  if (search.plan) return;
  const [{ written }] = network.resources.budgets;
  const limits = new Array<number>(network.mostRoutes).fill(written.limit);
  const routes = packCustomers(written.sizes, limits, search)?.filter((route) => route.length > 0);
  if (!routes) return;
  for (const route of routes)
    while (route.length > 1 && routes.length < network.leastRoutes) routes.push(route.splice(-1));
  if (routes.every((route) => network.allows(route))) offerRoutes(network, search, routes);
  improver.runOnce();
}
