// What one pass over all the arcs tells of a network.
import type { CostRange } from '../../search/search.js';
import { range, smallest } from '../../tools/arrays.js';
import type { VehicleClass } from './vehicle-class.js';

const NEIGHBOURS = 100;
const FINEST_STEPS = 1000;
/** What a product of two decimals may be off by, as a share of it. */
const NOISE = 5e-16;

/** The steps to a unit, from `steps` up by tens, of which a cost is a whole number but for noise; or 0. */
function stepsFor(cost: number, steps: number, noise: number): number {
  for (; steps <= FINEST_STEPS; steps *= 10)
    if (Math.abs(cost * steps - Math.round(cost * steps)) <= noise * steps) return steps;
  return 0;
}

interface Surveyed {
  readonly customerCount: number;
  readonly isMatrix: boolean;
  cost(from: number, to: number): number;
}

export interface ArcSurvey {
  neighbours: number[][];
  symmetric: boolean;
  costs: CostRange;
  /** The cheapest arcs into the customers, added up, and the cheapest arc into the sink. */
  entries: number;
  cheapestReturn: number;
}

export function surveyArcs(network: Surveyed, { fixedCost, nearness }: VehicleClass): ArcSurvey {
  const n = network.customerCount;
  const mirrored = !network.isMatrix;
  const incoming = new Float64Array(n);
  let symmetric = true;
  let steps = stepsFor(fixedCost, 1, NOISE * fixedCost);
  let ceiling = 0;
  let dearest = 0;
  let cheapest = Infinity;
  let entries = 0;
  let cheapestReturn = Infinity;
  const neighbours = range(n).map((u) => {
    const out = network.cost(n, u);
    const home = network.cost(u, n);
    let least = out;
    let most = out;
    symmetric &&= out === home;
    for (const cost of [out, home]) steps &&= stepsFor(cost - fixedCost / 2, steps, NOISE * cost);
    for (let v = 0; v < n; v++) {
      const cost = network.cost(v, u);
      const back = mirrored ? cost : network.cost(u, v);
      if (cost !== back) symmetric = false;
      if (steps > 0 && cost !== Math.floor(cost)) steps = stepsFor(cost, steps, NOISE * cost);
      if (cost > most) most = cost;
      if (cost < cheapest && cost > 0) cheapest = cost;
      if (cost < least && v !== u) least = cost;
      incoming[v] = v === u ? Infinity : nearness ? nearness(u, v) + nearness(v, u) : cost + back;
    }
    ceiling += most + home;
    dearest = Math.max(dearest, most, home);
    for (const cost of [out, home]) if (cost > 0 && cost < cheapest) cheapest = cost;
    entries += least;
    cheapestReturn = Math.min(cheapestReturn, home);
    return smallest(NEIGHBOURS, n, (v) => incoming[v]);
  });
  const costs = { steps, ceiling, cheapest: dearest > 0 ? cheapest : 1, dearest };
  return { neighbours, symmetric, costs, entries, cheapestReturn };
}
