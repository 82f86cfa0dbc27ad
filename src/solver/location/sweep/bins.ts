// What a sweep fills: the open facilities of a node, with those at one site taken together.
import { range, sumOver } from '../../tools/arrays.js';
import type { LocationInstance } from '../instance.js';
import type { Relaxation } from '../relaxation.js';
import { OPEN } from '../restrictions.js';
import { groupBy } from '../twins.js';

/** Open facilities that charge each customer alike, so that only their room tells them apart. */
export interface Bin {
  facilities: number[];
  /** Rising. One for each facility, or one for all if they are pooled. */
  rooms: number[];
  sizes: Float64Array;
  /** By customer, with the charges of the tree's regions. */
  costs: Float64Array;
  /** Those whom any of the facilities may serve. */
  customers: number[];
}

/** @param isPooled Lets a customer be split within a site, which is a relaxation. */
export function openBins(instance: LocationInstance, relaxation: Relaxation, isPooled: boolean): Bin[] {
  const { customerCount, siteOf } = instance;
  const { first, candidates, candidateCosts, room } = relaxation;
  const { status } = relaxation.restrictions;
  const open = range(status.length).filter((f) => status[f] === OPEN);
  return groupBy(open, (f) => siteOf[f]).map((facilities) => {
    const [f] = facilities.sort((a, b) => room[a] - room[b]);
    const costs = new Float64Array(customerCount);
    for (const g of facilities)
      for (let index = first[g]; index < first[g + 1]; index++) costs[candidates[index]] = candidateCosts[index];
    return {
      facilities,
      rooms: isPooled ? [sumOver(facilities, room)] : facilities.map((g) => room[g]),
      sizes: instance.sizesAt(f),
      costs,
      customers: [...new Set(facilities.flatMap((g) => [...candidates.subarray(first[g], first[g + 1])]))],
    };
  });
}
