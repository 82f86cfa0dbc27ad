// Branches on how many facilities open, in all or in a region, and on how many customers of an address a site serves.
import { range, sortByKey, total } from '../../tools/arrays.js';
import { doubtOf } from '../../tree/doubt.js';
import type { LocationInstance } from '../instance.js';
import type { MeanSolution } from '../mean-solution.js';
import { UNASSIGNED } from '../reassignment.js';
import type { Relaxation } from '../relaxation.js';
import { FREE, OPEN, type Region, type Restrictions } from '../restrictions.js';
import { type Branch, type Split } from './branch.js';

/** A count that is this near to whole is not worth a branch. */
const LEAST_DOUBT = 0.2;
/** A region's edge pays no heed to facilities that are open less than this. */
const LEAST_SUPPORT = 0.03;
/** On one path down the tree. The mean solution is only a guess, so it could ask for the same region for ever. */
const MOST_REGIONS = 30;
const MOST_CENTRES = 200;

/** Where customers pack badly, the bound pays for a fraction of a facility, whichever ones are opened or closed. */
export function splitOnTotal(
  { facilityCount }: LocationInstance,
  restrictions: Restrictions,
  mean: MeanSolution,
): Split | undefined {
  const { status, leastOpen, mostOpen } = restrictions;
  const open = total(range(facilityCount).map((f) => (status[f] === FREE ? mean.open(f) : Number(status[f] === OPEN))));
  const count = Math.floor(open);
  if (doubtOf(open) <= LEAST_DOUBT || count < leastOpen || count >= mostOpen) return undefined;
  const branches: Branch[] = [
    { restrict: (child) => (child.mostOpen = count) },
    { restrict: (child) => (child.leastOpen = count + 1) },
  ];
  return { branches };
}

/**
 * Under a count, closing one facility only opens its neighbour. So this splits on how many open among a customer's
 * cheapest, preferring a few that lie well apart from the rest.
 */
export function splitOnRegion(
  instance: LocationInstance,
  { status, regions }: Restrictions,
  mean: MeanSolution,
): Split | undefined {
  const { facilityCount, customerCount: n, service, isCounted } = instance;
  if (!isCounted || regions.length >= MOST_REGIONS) return undefined;
  const free = range(facilityCount).filter((f) => status[f] === FREE);
  const support = Int32Array.from(free.filter((f) => mean.open(f) > LEAST_SUPPORT));
  const costs = new Float64Array(support.length);
  let best = { score: 0, centre: 0, radius: 0 };
  for (let u = 0; u < n; u += Math.ceil(n / MOST_CENTRES)) {
    for (let place = 0; place < support.length; place++) costs[place] = service[support[place] * n + u];
    sortByKey(support, costs, support.length);
    let open = 0;
    for (let place = 0; place + 1 < support.length && costs[place + 1] < Infinity; place++) {
      open += mean.open(support[place]);
      const doubt = doubtOf(open);
      const score = (doubt * (costs[place + 1] - costs[place])) / Math.sqrt(open);
      if (doubt > LEAST_DOUBT && score > best.score)
        best = { score, centre: u, radius: (costs[place] + costs[place + 1]) / 2 };
    }
  }
  if (best.score === 0) return undefined;
  const members = free.filter((f) => service[f * n + best.centre] < best.radius);
  const count = Math.floor(members.reduce((sum, f) => sum + mean.open(f), 0));
  return splitAt({ members, count });
}

/** Customers at one address cost the same, so barring one from a site only sends another in its place. */
export function splitOnAddress(
  instance: LocationInstance,
  relaxation: Relaxation,
  mean: MeanSolution,
): Split | undefined {
  const { addressOf, siteOf, groupCount, customerCount: n, demands } = instance;
  const { settled, first, candidates } = relaxation;
  const { regions } = relaxation.restrictions;
  // Where all are twins, a branch on them needs no multiplier.
  const mixed = new Set(addressOf.filter((address, u) => demands[u] !== demands[address]));
  if (mixed.size === 0 || regions.length >= MOST_REGIONS) return undefined;
  const served = new Map<number, number>();
  const add = (f: number, u: number, share: number): void => {
    const cell = siteOf[f] * n + addressOf[u];
    if (mixed.has(addressOf[u])) served.set(cell, (served.get(cell) ?? 0) + share);
  };
  settled.forEach((f, u) => f !== UNASSIGNED && add(f, u, 1));
  for (let f = 0; f < groupCount; f++)
    for (let index = first[f]; index < first[f + 1]; index++) add(f, candidates[index], mean.served(index));

  for (const [cell, share] of [...served].sort((a, b) => doubtOf(b[1]) - doubtOf(a[1]))) {
    if (doubtOf(share) <= LEAST_DOUBT) break;
    const [site, address, count] = [Math.floor(cell / n), cell % n, Math.floor(share)];
    const decides = (known: Region): boolean =>
      known.address === address &&
      known.members[0] === site &&
      (known.sign > 0 ? known.count > count : known.count <= count);
    if (!regions.some(decides))
      return splitAt({ members: range(groupCount).filter((f) => siteOf[f] === site), address, count });
  }
  return undefined;
}

function splitAt(region: Omit<Region, 'sign'>): Split {
  const sides = [
    { ...region, sign: -1 },
    { ...region, sign: 1, count: region.count + 1 },
  ];
  return { branches: sides.map((side) => ({ restrict: (child) => child.addRegion(side) })) };
}
