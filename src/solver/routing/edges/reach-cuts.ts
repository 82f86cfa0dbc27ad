// Subtour cuts, found exactly: as much must flow from the source to each customer as visits it.
import type { Search } from '../../search/search.js';
import { range } from '../../tools/arrays.js';
import { InflowRow } from '../cuts/inflow-row.js';
import type { Fleet } from '../network/fleet.js';
import { ReachRow, type LinkRow } from './link-rows.js';
import type { UsedArc } from './traffic.js';

const LEAST_VIOLATION = 0.01;
const EMPTY = 1e-9;

/** Arc 2k is the k-th of the given ones, and arc 2k + 1 its way back. */
class FlowGraph {
  steps = 0;
  private readonly into: number[][];
  private readonly tails: Int32Array;
  private readonly capacities: Float64Array;
  private readonly room: Float64Array;
  private readonly onward: Int32Array;

  constructor(size: number, arcs: UsedArc[]) {
    this.into = range(size).map(() => []);
    this.tails = new Int32Array(2 * arcs.length);
    this.capacities = new Float64Array(2 * arcs.length);
    this.room = new Float64Array(2 * arcs.length);
    this.onward = new Int32Array(size);
    arcs.forEach(({ from, to, weight }, index) => {
      this.into[to].push(2 * index);
      this.into[from].push(2 * index + 1);
      this.tails.set([from, to], 2 * index);
      this.capacities[2 * index] = weight;
    });
  }

  /** The least set around a customer that less than so much can enter, if there is one (Edmonds and Karp 1972). */
  cutAround(customer: number, wanted: number): number[] | undefined {
    const { room, onward, tails } = this;
    const source = onward.length - 1;
    room.set(this.capacities);
    while (wanted > LEAST_VIOLATION) {
      const reached = this.searchBackFrom(customer, source);
      if (onward[source] < 0) return reached;
      let most = wanted;
      for (let node = source; node !== customer; node = tails[onward[node] ^ 1])
        most = Math.min(most, room[onward[node]]);
      for (let node = source; node !== customer; node = tails[onward[node] ^ 1]) {
        room[onward[node]] -= most;
        room[onward[node] ^ 1] += most;
      }
      wanted -= most;
    }
    return undefined;
  }

  private searchBackFrom(customer: number, source: number): number[] {
    const { room, onward, tails, into } = this;
    const reached = [customer];
    onward.fill(-1)[customer] = 0;
    for (let next = 0; next < reached.length && onward[source] < 0; next++) {
      for (const arc of into[reached[next]]) {
        if (room[arc] < EMPTY || onward[tails[arc]] >= 0) continue;
        onward[tails[arc]] = arc;
        reached.push(tails[arc]);
      }
    }
    this.steps += 20 * reached.length;
    return reached;
  }
}

export function separateReachCuts(fleet: Fleet, arcs: UsedArc[], search: Search): LinkRow[] {
  const { size, customerCount, networks, variantCount, sole } = fleet;
  const groups = [networks, ...(networks.length > 1 ? networks.map((network) => [network]) : [])];
  return groups.flatMap((group) => {
    const counts = range(variantCount).map((variant) => Number(group.includes(networks[variant])));
    const own = arcs.filter(({ variant }) => counts[variant]);
    const graph = new FlowGraph(size, own);
    const visits = new Float64Array(size);
    for (const { to, weight } of own) visits[to] += weight;
    const cuts: LinkRow[] = [];
    for (const u of range(customerCount).sort((a, b) => visits[b] - visits[a])) {
      const members = graph.cutAround(u, visits[u]);
      if (!members) continue;
      cuts.push(sole ? new InflowRow(members, size, 1, Infinity) : new ReachRow(members, u, counts, size));
      // Its other members would give much the same cut.
      for (const member of members) visits[member] = 0;
    }
    search.work += graph.steps;
    return cuts;
  });
}
