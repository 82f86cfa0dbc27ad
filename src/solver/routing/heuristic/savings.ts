// Clarke and Wright's savings, over near neighbours only.
import { range } from '../../tools/arrays.js';
import type { RoutingInstance } from '../network/network.js';

const NEIGHBOURS = 50;

/** Routes that fit the capacity, though there may be more of them than the fleet allows. */
export function savingsRoutes(instance: RoutingInstance): number[][] {
  const { customerCount, depot, symmetric, capacity, loads } = instance;
  const merges = instance.neighbours.flatMap((near, from) =>
    near.slice(0, NEIGHBOURS).map((to) => ({
      from,
      to,
      saving: instance.cost(from, depot) + instance.cost(depot, to) - instance.cost(from, to),
    })),
  );
  merges.sort((a, b) => b.saving - a.saving);

  const routeOf = range(customerCount).map((u) => ({ stops: [u], load: loads.demands[u] }));
  let count = customerCount;
  for (const { from, to, saving } of merges) {
    if (count <= instance.leastRoutes || (saving < 0 && count <= instance.mostRoutes)) break;
    const first = routeOf[from];
    const second = routeOf[to];
    if (first === second || first.load + second.load > capacity) continue;
    if (symmetric && first.stops[0] === from) first.stops.reverse();
    if (symmetric && second.stops.at(-1) === to) second.stops.reverse();
    if (first.stops.at(-1) !== from || second.stops[0] !== to) continue;
    if (!loads.isExact && !loads.fits([...first.stops, ...second.stops], 0)) continue;
    for (const stop of second.stops) {
      first.stops.push(stop);
      routeOf[stop] = first;
    }
    first.load += second.load;
    count--;
  }
  return [...new Set(routeOf)].map(({ stops }) => stops);
}
