// First prices: each customer's cheapest service, with its share of that facility's opening cost.
import { ordinaryMean } from '../huge-costs/ordinary-mean.js';
import { range, smallest } from '../tools/arrays.js';

/** Under a count, first prices look no further than this many facilities down a customer's list. */
const LONGEST_LOOK = 30;

type Known = Record<'demands' | 'capacities' | 'service' | 'openingCosts', Float64Array> &
  Record<'facilityCount' | 'customerCount' | 'mostOpen', number> & { alreadyOpen: number[] };

/**
 * Where only one facility in k may open, a customer is served by about the (k / 2)-th cheapest.
 *
 * @param sunk The facilities of the cheapest plan that serves no one.
 */
export function priceFairly(known: Known, sunk: number[]): Float64Array {
  const { facilityCount: m, customerCount: n, demands, capacities, service } = known;
  const paidAnyway = sunk.length > known.alreadyOpen.length ? known.openingCosts[sunk[sunk.length - 1]] : 0;
  const openingCosts = known.openingCosts.map((cost) => Math.max(0, cost - paidAnyway));
  for (const f of known.alreadyOpen) openingCosts[f] = 0;
  const priceAt = (f: number, u: number): number =>
    demands[u] > capacities[f]
      ? Infinity
      : service[f * n + u] + (demands[u] > 0 ? demands[u] / capacities[f] : 0) * openingCosts[f];
  const prices = new Float64Array(n).fill(Infinity);
  for (let f = 0; f < m; f++) for (let u = 0; u < n; u++) prices[u] = Math.min(prices[u], priceAt(f, u));
  if (known.mostOpen === m) return prices;
  const look = Math.min(LONGEST_LOOK, 1 + Math.ceil(m / 2 / known.mostOpen));
  const rises = range(n).flatMap((u) =>
    smallest(look, m, (f) => priceAt(f, u))
      .slice(-1)
      .map((f) => priceAt(f, u) - prices[u]),
  );
  const rise = ordinaryMean(rises) || 0;
  return prices.map((price) => price + rise);
}
