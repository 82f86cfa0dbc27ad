import { scramble } from '../../tools/random.js';
import type { Network } from '../network/network.js';

const MOST_ROUTES = 30_000;

/** The same in any order. Two sets seldom share one, and then a route is merely lost. */
export function keyOfSet(variant: number, stops: ArrayLike<number>, length: number): number {
  let key = scramble(-variant) >> 1;
  for (let position = 0; position < length; position++) key ^= scramble(stops[position] + 1) >> 1;
  return key;
}

/** Allowed routes that a search has passed, in the cheapest order seen for each class and set. The oldest go first. */
export class RouteStock {
  private readonly bySet = new Map<number, { network: Network; cost: number; customers: number[] }>();

  routesOf(network: Network): number[][] {
    return [...this.bySet.values()].filter((route) => route.network === network).map(({ customers }) => customers);
  }

  add(network: Network, stops: ArrayLike<number>, length: number): void {
    const { bySet } = this;
    const key = keyOfSet(network.variant, stops, length);
    const cost = network.routeCost(stops, length);
    if (cost >= (bySet.get(key)?.cost ?? Infinity)) return;
    bySet.set(key, { network, cost, customers: Array.from({ length }, (_, position) => stops[position]) });
    if (bySet.size <= MOST_ROUTES) return;
    for (const old of [...bySet.keys()].slice(0, MOST_ROUTES / 4)) bySet.delete(old);
  }
}
