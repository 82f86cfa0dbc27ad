// What to branch on: how often routes enter a set of customers. For a pair, that says whether its edge is used.
import { range } from '../../tools/arrays.js';
import { doubtOf } from '../../tree/doubt.js';
import type { Fleet } from '../network/fleet.js';
import type { Network } from '../network/network.js';
import { GrowingSet } from './capacity-cuts.js';
import type { Flows } from './flows.js';
import { InflowRow } from './inflow-row.js';

interface Candidate {
  members: number[];
  inflow: number;
  promise: number;
}

export interface Cluster {
  members: number[];
  isolation: number;
}

export const LEAST_DOUBT = 1e-5;

/** The edges between groups of customers, as the two groups together; and each group of several on its own. `groups` is by customer. */
function edges(network: Network, flows: Flows, groups: number[][]): Candidate[] {
  return [...new Set(groups)].flatMap((own) => {
    const [u] = own;
    const others = [...new Set(own.flatMap((member) => flows.adjacent[member].map((v) => groups[v][0])))];
    const lengths = others.map((v) =>
      v === u ? network.paths.trips[u] : network.nearness(u, v) + network.nearness(v, u),
    );
    return others.flatMap((v, index) => {
      if (v < u) return [];
      const members = v === u ? own : [...own, ...groups[v]];
      const inflow = flows.inflow(members);
      return { members, inflow, promise: doubtOf(inflow) * (lengths[index] + 1e-9) ** 0.3 };
    });
  });
}

/** To rule out an edge of one order at an address only moves its traffic to the next, so addresses go first. */
function edgesOrAddresses(network: Network, flows: Flows): Candidate[] {
  const byAddress = edges(network, flows, network.addresses.of);
  if (byAddress.some(({ inflow }) => doubtOf(inflow) > LEAST_DOUBT)) return byAddress;
  return edges(
    network,
    flows,
    range(network.customerCount).map((u) => [u]),
  );
}

/** Groups that lie apart from the other customers, as single linkage finds them: to enter one again costs most. */
export function clusters({ neighbours, nearness, customerCount }: Network): Cluster[] {
  const links = neighbours.flatMap((near, u) => near.map((v) => ({ u, v, length: nearness(u, v) + nearness(v, u) })));
  const clusterOf = range(customerCount).map((u) => [u]);
  const found = [];
  for (const { u, v, length } of links.sort((a, b) => a.length - b.length)) {
    if (clusterOf[u] === clusterOf[v]) continue;
    for (const members of [clusterOf[u], clusterOf[v]])
      if (members.length > 2) found.push({ members, isolation: length });
    const merged = [...clusterOf[u], ...clusterOf[v]];
    for (const member of merged) clusterOf[member] = merged;
  }
  return found;
}

/** From each customer, the largest set tied to it that routes still enter fewer than two times. */
function tiedSets(fleet: Fleet, flows: Flows): Candidate[] {
  const { sizes, limit } = fleet.sole?.lead ?? fleet.budgets[0];
  const set = new GrowingSet(sizes, flows);
  const found = new Map<number, Candidate>();
  for (let seed = 0; seed < fleet.customerCount; seed++) {
    set.clear();
    let best: [number, Candidate] | undefined;
    for (let next = seed; next >= 0 && set.used + sizes[next] <= limit; next = set.closest(0)) {
      set.toggle(next);
      const promise = set.inflow < 2 ? doubtOf(set.inflow) * Math.sqrt(set.count) : 0;
      if (set.count > 2 && promise > (best?.[1].promise ?? 0))
        best = [set.key, { members: set.members(), inflow: set.inflow, promise }];
    }
    if (best) found.set(...best);
  }
  return [...found.values()];
}

export const splitOf = (
  members: number[],
  inflow: number,
  size: number,
  weights?: number[],
): [InflowRow, InflowRow] => [
  new InflowRow(members, size, -Infinity, Math.floor(inflow), { isPermanent: true, weights }),
  new InflowRow(members, size, Math.ceil(inflow), Infinity, { isPermanent: true, weights }),
];

export function candidateSplits(fleet: Fleet, flows: Flows, apart: Cluster[], count: number): [InflowRow, InflowRow][] {
  const best = (candidates: Candidate[], share: number): Candidate[] =>
    candidates
      .filter(({ inflow }) => doubtOf(inflow) > LEAST_DOUBT)
      .sort((a, b) => b.promise - a.promise)
      .slice(0, Math.ceil(share * count));
  const groups = [{ members: range(fleet.customerCount), isolation: Infinity }, ...apart].map(
    ({ members, isolation }) => {
      const inflow = flows.inflow(members);
      return { members, inflow, promise: doubtOf(inflow) * isolation };
    },
  );
  const chosen = [
    ...best(edgesOrAddresses(fleet.guide, flows), 0.5),
    ...best(groups, 0.25),
    ...best(tiedSets(fleet, flows), 0.25),
  ];
  return chosen.map(({ members, inflow }) => splitOf(members, inflow, fleet.size));
}
