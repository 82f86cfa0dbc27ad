// What one pass over all the arcs tells of a network.
import type { CostRange } from '../../search/search.js';
import { range, smallest } from '../../tools/arrays.js';

const NEIGHBOURS = 100;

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

export function surveyArcs(network: Surveyed): ArcSurvey {
  const n = network.customerCount;
  const mirrored = !network.isMatrix;
  const incoming = new Float64Array(n);
  let symmetric = true;
  let whole = true;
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
    whole &&= Number.isInteger(out) && Number.isInteger(home);
    for (let v = 0; v < n; v++) {
      const cost = network.cost(v, u);
      const back = mirrored ? cost : network.cost(u, v);
      if (cost !== back) symmetric = false;
      if (cost !== Math.floor(cost)) whole = false;
      if (cost > most) most = cost;
      if (cost < cheapest && cost > 0) cheapest = cost;
      if (cost < least && v !== u) least = cost;
      incoming[v] = v === u ? Infinity : cost + back;
    }
    ceiling += most + home;
    dearest = Math.max(dearest, most, home);
    for (const cost of [out, home]) if (cost > 0 && cost < cheapest) cheapest = cost;
    entries += least;
    cheapestReturn = Math.min(cheapestReturn, home);
    return smallest(NEIGHBOURS, n, (v) => incoming[v]);
  });
  const costs = { whole, ceiling, cheapest: dearest > 0 ? cheapest : 1, dearest };
  return { neighbours, symmetric, costs, entries, cheapestReturn };
}
