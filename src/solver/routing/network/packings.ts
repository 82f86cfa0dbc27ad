// Where demands are a large part of a vehicle, a set of customers needs more routes than its total says. A dual feasible
// function rounds the sizes so that whatever fitted still does, and the total of those tells more.
import { total } from '../../tools/arrays.js';
import type { Budget } from './budget.js';

/** Whole sizes, of which no route holds more than the limit. */
export interface Packing {
  sizes: Float64Array;
  limit: number;
}

/** Of the rounded packings, beside the budget's own. */
const MOST_KEPT = 2;
const MOST_THRESHOLDS = 40;
const LARGEST_PARTS = 4;
/** Up to here, the products below are exact. */
const LARGEST_LIMIT = 2 ** 48;

const fillOf = ({ sizes, limit }: Packing): number => total(sizes) / limit;

/** What leaves less room than a threshold fills a route, and what is smaller is free (Martello and Toth 1990). */
function byThreshold({ sizes, limit }: Packing, threshold: number): Packing {
  return { limit, sizes: sizes.map((size) => (size > limit - threshold ? limit : size < threshold ? 0 : size)) };
}

/** At most so many parts fit, of just over a share of the limit each (Fekete and Schepers 2001). */
function byParts({ sizes, limit }: Packing, parts: number): Packing {
  return {
    limit: parts,
    sizes: sizes.map((size) => Math.min(parts, Math.max(0, Math.ceil((size * (parts + 1)) / limit) - 1))),
  };
}

export function packingsOf(budget: Budget): Packing[] {
  const { sizes, limit } = budget;
  if (limit === 0 || limit > LARGEST_LIMIT) return [budget];
  const rooms = new Set([...sizes].filter((size) => 2 * size > limit && size <= limit).map((size) => limit - size + 1));
  const rounded = [
    ...[...rooms]
      .slice(0, MOST_THRESHOLDS)
      .filter((room) => 2 * room <= limit)
      .map((room) => byThreshold(budget, room)),
    ...Array.from({ length: LARGEST_PARTS }, (_, index) => byParts(budget, index + 1)),
  ];
  const better = rounded.filter((packing) => fillOf(packing) > fillOf(budget));
  return [budget, ...better.sort((a, b) => fillOf(b) - fillOf(a)).slice(0, MOST_KEPT)];
}

/** The fewest routes for one or more customers who use this much. */
export const routesFor = ({ limit }: Packing, used: number): number => (used > 0 ? Math.ceil(used / limit) : 1);
