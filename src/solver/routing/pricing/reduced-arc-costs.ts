import type { Duals } from '../../generation/duals.js';
import { InflowRow } from '../cuts/inflow-row.js';
import type { Network } from '../network/network.js';

/** c̄_uv, with every dual but those of rank-1 cuts spread over the arcs so that symmetry is kept. */
export function reducedArcCosts(network: Network, duals: Duals): Float64Array {
  const { size, source } = network;
  const halves = new Float64Array(size);
  duals.customers.forEach((dual, u) => (halves[u] = dual / 2));
  halves[source] = duals.groups[0] / 2;
  const costs = new Float64Array(size * size);
  for (let from = 0; from < size; from++) {
    for (let to = 0; to < size; to++) costs[from * size + to] = network.cost(from, to) - (halves[from] + halves[to]);
  }
  duals.rows.forEach((dual, row) => {
    if (!(row instanceof InflowRow)) return;
    // A route leaves a set as often as it enters.
    for (let outsider = 0; outsider < size; outsider++) {
      if (row.inside[outsider]) continue;
      for (const member of row.members) {
        costs[outsider * size + member] -= dual / 2;
        costs[member * size + outsider] -= dual / 2;
      }
    }
  });
  return costs;
}
