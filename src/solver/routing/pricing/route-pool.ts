import type { Duals } from '../../generation/duals.js';
import type { Priced, Pricer } from '../../generation/pricer.js';
import type { Search } from '../../search/search.js';
import { smallest } from '../../tools/arrays.js';
import { routeOf, type RouteList } from '../network/route-list.js';
import { listedCosts } from './listed-costs.js';
import type { Routes } from './routes.js';

const COLUMNS_A_CALL = 100;

function placesBelow(costs: Float64Array, threshold: number): Int32Array {
  const places = new Int32Array(costs.length);
  let count = 0;
  for (let place = 0; place < costs.length; place++) if (costs[place] < threshold) places[count++] = place;
  return places.slice(0, count);
}

/** Every route that a better plan could use, so that pricing is just reading through them. */
export class RoutePool implements Pricer {
  readonly levels = 1;

  /** @param alive The routes of the list that are still of use; children share the list itself. */
  constructor(
    private readonly routes: Routes,
    private readonly search: Search,
    private readonly list: RouteList,
    readonly alive: Int32Array = new Int32Array(list.starts.length - 1).map((_, route) => route),
  ) {}

  price(duals: Duals): Priced {
    const costs = this.reducedCosts(duals, 0);
    const paying = placesBelow(costs, 0);
    const best = smallest(COLUMNS_A_CALL, paying.length, (index) => costs[paying[index]]).map((index) => paying[index]);
    const columns = best.map((place) => this.routes.column(routeOf(this.list, this.alive[place])));
    return { columns, least: [best.length > 0 ? costs[best[0]] : 0] };
  }

  /** Whether some route serves just these customers. */
  has(customers: readonly number[]): boolean {
    const { starts, stops } = this.list;
    return this.alive.some(
      (route) =>
        starts[route + 1] - starts[route] === customers.length &&
        stops.subarray(starts[route], starts[route + 1]).every((u) => customers.includes(u)),
    );
  }

  /** The routes whose reduced cost is below the threshold. */
  below(duals: Duals, threshold: number): RoutePool {
    const alive = placesBelow(this.reducedCosts(duals, threshold), threshold).map((place) => this.alive[place]);
    return new RoutePool(this.routes, this.search, this.list, alive);
  }

  /** Exact below the threshold; the others are only known to be at or above it. */
  reducedCosts(duals: Duals, threshold: number): Float64Array {
    const { routes, list, alive, search } = this;
    return listedCosts({ network: routes.network, list, alive }, duals, threshold, search);
  }
}
