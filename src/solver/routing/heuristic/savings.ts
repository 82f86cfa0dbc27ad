// Clarke and Wright's savings, over near neighbours only.
import type { CostFunction } from '../../../model/distances.js';
import { range } from '../../tools/arrays.js';
import type { Group } from '../../generation/column.js';
import type { Network } from '../network/network.js';

const NEIGHBOURS = 50;

/**
 * Routes that keep the rules, but for customers left alone, and there may be more of them than the fleet allows.
 *
 * @param bonus Added to an arc's saving.
 */
export function savingsRoutes(network: Network, { least, most }: Group, bonus: CostFunction = () => 0): number[][] {
  const { customerCount, source, sink, symmetric, lead } = network;
  const merges = network.neighbours.flatMap((near, from) =>
    near.slice(0, NEIGHBOURS).map((to) => ({
      from,
      to,
      saving: network.cost(from, sink) + network.cost(source, to) - network.cost(from, to) + bonus(from, to),
    })),
  );
  merges.sort((a, b) => b.saving - a.saving);

  const routeOf = range(customerCount).map((u) => ({ stops: [u], used: lead.sizes[u] }));
  let count = customerCount;
  for (const { from, to, saving } of merges) {
    if (count <= least || (saving < 0 && count <= most)) break;
    const first = routeOf[from];
    const second = routeOf[to];
    if (first === second || first.used + second.used > lead.limit) continue;
    if (symmetric && first.stops[0] === from) first.stops.reverse();
    if (symmetric && second.stops.at(-1) === to) second.stops.reverse();
    if (first.stops.at(-1) !== from || second.stops[0] !== to) continue;
    if (!(network.isPlain && lead.isExact) && !network.allows([...first.stops, ...second.stops])) continue;
    for (const stop of second.stops) {
      first.stops.push(stop);
      routeOf[stop] = first;
    }
    first.used += second.used;
    count--;
  }
  return [...new Set(routeOf)].map(({ stops }) => stops);
}
