import type { Search } from '../../search/search.js';
import { total } from '../../tools/arrays.js';
import type { Network } from './network.js';

/** Offers the search a plan of allowed routes. */
export function offerRoutes(network: Network, search: Search, routes: number[][]): void {
  search.offer(total(routes.map((route) => network.routeCost(route))), () => ({
    kind: 'cvrp',
    routes: routes.filter((route) => route.length > 0).map((route) => [...route]),
  }));
}
