import { scramble } from '../../tools/random.js';
import type { Network } from '../network/network.js';

const MOST_ROUTES = 30_000;

/** Allowed routes that a search has passed, in the cheapest order seen for each set of customers. The oldest go first. */
export class RouteStock {
  private readonly bySet = new Map<number, { cost: number; customers: number[] }>();

  constructor(private readonly network: Network) {}

  get routes(): number[][] {
    return Array.from(this.bySet.values(), ({ customers }) => customers);
  }

  add(stops: ArrayLike<number>, length: number): void {
    const { network, bySet } = this;
    let key = 0;
    let cost = network.cost(stops[length - 1], network.sink);
    for (let position = 0; position < length; position++) {
      key ^= scramble(stops[position] + 1) >> 1;
      cost += network.cost(position > 0 ? stops[position - 1] : network.source, stops[position]);
    }
    if (cost >= (bySet.get(key)?.cost ?? Infinity)) return;
    bySet.set(key, { cost, customers: Array.from({ length }, (_, position) => stops[position]) });
    if (bySet.size <= MOST_ROUTES) return;
    for (const old of [...bySet.keys()].slice(0, MOST_ROUTES / 4)) bySet.delete(old);
  }
}
