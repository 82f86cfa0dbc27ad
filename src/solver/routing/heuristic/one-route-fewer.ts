import type { Random } from '../../tools/random.js';
import type { Fleet, Tour } from '../network/fleet.js';

/**
 * To empty a route takes many steps that all cost more, so some runs are made to do without one. These are their limits
 * by type, or undefined if none of the types can spare a route.
 */
export function oneRouteFewer(fleet: Fleet, tours: Tour[], types: number[], random: Random): number[] | undefined {
  const groups = fleet.groups(true);
  const used = fleet.countsOf(tours);
  const spare = types.filter((type) => used[type] > groups[type].least);
  if (spare.length === 0) return undefined;
  const cut = spare[spare.length > 1 ? random.below(spare.length) : 0];
  const most = fleet.types.map(({ most }, type) => (type === cut ? used[type] - 1 : most));
  return fleet.networks.some(({ type }) => most[type] > 0) ? most : undefined;
}

/** Those whose vehicles have a cost of their own. */
export const typesWithCost = ({ networks }: Fleet): number[] => [
  ...new Set(networks.filter(({ fixedCost }) => fixedCost > 0).map(({ type }) => type)),
];
