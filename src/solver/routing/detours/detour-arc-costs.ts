import type { Duals } from '../../generation/duals.js';
import type { Network } from '../network/network.js';
import type { ArcSet } from '../pricing/arcs.js';
import { reducedArcCosts } from '../pricing/reduced-arc-costs.js';
import type { Routes } from '../pricing/routes.js';

/** Reduced costs, with an arc that is gone too dear to take. */
export function detourArcCosts(
  network: Network,
  routes: Routes,
  duals: Duals,
  allowed: ArcSet | undefined,
): Float64Array {
  const costs = reducedArcCosts(network, duals);
  const arcs = allowed ?? network.possibleArcs;
  if (arcs) for (let arc = 0; arc < arcs.length; arc++) if (!arcs[arc]) costs[arc] = 100 * routes.artificialCost;
  return costs;
}
