// How many routes it takes to fit all the stays and the driving. Without its ends a plan of k routes is a forest of k
// paths, and prices on degrees bring the cheapest forest close to that (Held and Karp 1971).
import { range, smallest, total } from '../../tools/arrays.js';
import { ascend, ROUNDING_MARGIN } from '../../tools/subgradient-ascent.js';
import type { Axis } from './axis.js';

/** Each evaluation reads every arc. */
const LARGEST_FOR_FORESTS = 300;
const EVALUATIONS = 40;

/** A lower bound on the legs of any `count` routes. */
function forestLength(
  axis: Axis,
  edges: Float64Array,
  count: number,
  prices: Float64Array,
  slope: Float64Array,
): number {
  const n = prices.length;
  const link = new Int32Array(n);
  const linkLength = new Float64Array(n).fill(Infinity);
  const waiting = range(n);
  // Prim's method. Customer 0 has no link.
  for (let place = 0; waiting.length > 1;) {
    const [u] = waiting.splice(place, 1);
    place = 0;
    waiting.forEach((v, index) => {
      const length = edges[u * n + v] - prices[u] - prices[v];
      if (length < linkLength[v]) {
        linkLength[v] = length;
        link[v] = u;
      }
      if (linkLength[v] < linkLength[waiting[place]]) place = index;
    });
  }
  const terms = [...prices.map((price) => 2 * price)];
  slope.fill(2);
  const takeShortest = (lengths: Float64Array, taken: number): number[] => {
    const shortest = smallest(taken, n, (u) => lengths[u]);
    for (const u of shortest) {
      terms.push(lengths[u]);
      slope[u]--;
    }
    return shortest;
  };
  for (const u of takeShortest(linkLength, n - count)) slope[link[u]]--;
  takeShortest(
    prices.map((price, u) => axis.leg(n, u) - price),
    count,
  );
  takeShortest(
    prices.map((price, u) => axis.leg(u, n) - price),
    count,
  );
  return total(terms) - ROUNDING_MARGIN * total(terms.map(Math.abs));
}

/** The fewest routes, from `least` up, that could hold every size and leg if each has this much room. */
export function fewestRoutes(axis: Axis, room: number, least: number): number {
  const n = axis.sizes.length;
  if (room <= 0 || room === Infinity) return least;
  let count = Math.max(least, Math.ceil((total(axis.leastUses) / room) * (1 - ROUNDING_MARGIN)));
  if (n > LARGEST_FOR_FORESTS) return count;
  const usable = (u: number, v: number): number => (axis.allowsArc(u, v) ? axis.leg(u, v) : 2 * room);
  const edges = new Float64Array(n * n).map((_, cell) => {
    const [u, v] = [Math.floor(cell / n), cell % n];
    return Math.min(usable(u, v), usable(v, u));
  });
  const prices = new Float64Array(n);
  for (; count < n; count++) {
    const forLegs = count * room - total(axis.sizes);
    const evaluate = (trial: Float64Array, slope: Float64Array): number =>
      forestLength(axis, edges, count, trial, slope);
    // Prices seldom add more than a half.
    if (1.5 * evaluate(prices, prices.slice()) < forLegs) break;
    const settings = { evaluations: EVALUATIONS, firstStep: 1, smallestStep: 0.01, patience: 3, freshness: 0.6 };
    const length = ascend({ evaluate }, prices, { ...settings, target: () => 1.05 * forLegs, cutoff: () => forLegs });
    if (length <= forLegs) break;
  }
  return count;
}
