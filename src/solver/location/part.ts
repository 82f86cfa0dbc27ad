// Solves a part of a plan anew, as a small problem of its own: an ascent picks the facilities, and a sweep fills them.
import type { LocationProblem } from '../../model/problem.js';
import type { Search } from '../search/search.js';
import { range } from '../tools/arrays.js';
import { Fixing } from './fixing.js';
import { innerSearch } from './inner-search.js';
import { LocationInstance } from './instance.js';
import { NodeAscent } from './node-ascent.js';
import { Relaxation } from './relaxation.js';
import { CLOSED, FREE, OPEN, Restrictions } from './restrictions.js';
import { Sweep } from './sweep/sweep.js';

const MOST_PAIRS = 200_000;
/** A sweep offers each customer only so many sites. */
const LIKELY_SITES = 6;

export interface Part {
  /** Those that stay open, and those that may open. */
  kept: number[];
  optional: number[];
  /** How many open facilities lie outside the part. */
  openElsewhere: number;
  customers: number[];
  /** Who serves everyone else. */
  facilityOf: Int32Array;
  /** Only a way to serve them that costs at most this is wanted. */
  limit: number;
  width: number;
}

function problemOf(instance: LocationInstance, { kept, optional, openElsewhere, customers }: Part): LocationProblem {
  const { capacities, openingCosts, loads, service, customerCount: n, leastOpen, mostOpen } = instance;
  const facilities = [...kept, ...optional];
  const values = new Float64Array(facilities.length * customers.length);
  facilities.forEach((f, row) =>
    customers.forEach((u, place) => (values[row * customers.length + place] = service[f * n + u])),
  );
  return {
    kind: 'sscflp',
    facilities: facilities.map((f, place) => ({
      name: '',
      capacity: capacities[f],
      cost: openingCosts[f],
      ...(place < kept.length && { alreadyOpen: true }),
    })),
    customers: customers.map((u) => ({ name: '', demand: loads.hopefulDemands[u] })),
    service: { kind: 'matrix', values },
    facilityCount: { rule: leastOpen > 0 ? 'exactly' : 'at-most', count: mostOpen - openElsewhere },
  };
}

/**
 * Offers the plan with the part solved anew. False if it finds no way within the limit.
 *
 * @param prices Of all the customers. Without them the ascent is a long one.
 */
export function solvePart(
  whole: LocationInstance,
  part: Part,
  prices: Float64Array | undefined,
  outer: Search,
): boolean {
  const { kept, optional, customers, limit, width } = part;
  const facilities = [...kept, ...optional];
  const pairs = facilities.length * customers.length;
  if (pairs === 0 || pairs > MOST_PAIRS) return false;
  const instance = new LocationInstance(problemOf(whole, part));
  const search = innerSearch(outer, instance, {
    onPlan({ assignments }) {
      const facilityOf = part.facilityOf.slice();
      instance.facilitiesOf(assignments).forEach((f, place) => (facilityOf[customers[place]] = facilities[f]));
      if (whole.confirmLoads(facilityOf)) whole.offer(outer, facilityOf);
    },
  });
  search.guess = limit;
  search.work += 300 * pairs + 3000 * customers.length;
  dive(instance, prices && Float64Array.from(customers, (u) => prices[u]), width, search);
  search.checkpoint();
  return search.cost <= limit;
}

function dive(instance: LocationInstance, start: Float64Array | undefined, width: number, search: Search): void {
  const prices = start ?? instance.fairPrices.slice();
  const restrictions = Restrictions.none(instance);
  const relaxation = new Relaxation(instance, search);
  const ascent = new NodeAscent(instance, relaxation, search);
  const fixing = new Fixing(instance, relaxation, search);
  const { status } = restrictions;
  if (!relaxation.takeOn(restrictions) || ascent.raiseBound(prices, !start) > search.cutoff) return;
  for (let f = 0; f < status.length; f++) if (status[f] === FREE) status[f] = relaxation.isOpen[f] ? OPEN : CLOSED;
  if (!relaxation.takeOn(restrictions) || ascent.raiseBound(prices, false) > search.cutoff) return;
  fixing.apply(restrictions, prices);
  keepLikelyPairs(instance, restrictions, fixing);
  if (relaxation.takeOn(restrictions))
    new Sweep(instance, relaxation, fixing, search).run(prices, { first: width, later: width });
}

function keepLikelyPairs(
  { customerCount: n, siteOf }: LocationInstance,
  restrictions: Restrictions,
  fixing: Fixing,
): void {
  const sitesOf = range(n).map(() => new Map<number, number>());
  for (const pair of restrictions.pairs) {
    const f = (pair / n) | 0;
    sitesOf[pair % n].set(siteOf[f], fixing.loss(f, pair % n));
  }
  const likely = sitesOf.map((losses) =>
    [...losses.keys()].sort((a, b) => losses.get(a)! - losses.get(b)!).slice(0, LIKELY_SITES),
  );
  restrictions.keep((f, u) => likely[u].includes(siteOf[f]));
}
