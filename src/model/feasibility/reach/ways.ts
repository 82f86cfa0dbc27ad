// The least reading with which each customer can be reached. The direct trip need not give it: a way through other
// customers can be quicker or shorter. Such ways ignore every other rule, so they bound what any route can do.
import type { Work } from '../bins.js';
import type { Gauge } from './gauges.js';

/** By node. */
export interface Ways {
  /** Before any waiting. */
  arrive: Float64Array;
  /** The stop before, or −1 on a direct trip. */
  before: Int32Array;
}

export const customerNodes = ({ customers }: Gauge): number[] => Array.from({ length: customers }, (_, u) => u + 1);

export function directWays(gauge: Gauge, from: number, leave: number, nodes = customerNodes(gauge)): Ways {
  const arrive = new Float64Array(gauge.customers + 1).fill(Infinity);
  for (const node of nodes) arrive[node] = leave + gauge.leg(from, node);
  return { arrive, before: new Int32Array(arrive.length).fill(-1) };
}

interface Search {
  /** The customers to reach and to pass through. */
  nodes?: number[];
  /** Readings above this need not be the least. */
  horizon?: number;
  work?: Work;
}

/** By Dijkstra's method, which holds with waiting too: a vehicle that arrives later never leaves sooner. */
export function leastWays(gauge: Gauge, from: number, leave: number, search: Search = {}): Ways {
  const { nodes = customerNodes(gauge), horizon = Infinity, work = { left: Infinity } } = search;
  const { opens, closes, stays, leg } = gauge;
  const { arrive, before } = directWays(gauge, from, leave, nodes);
  const pending = Int32Array.from(gauge.isDirect ? [] : nodes);
  let [last, left] = [-1, Infinity];
  for (let count = pending.length; count > 0; count--) {
    let [next, soonest] = [-1, Infinity];
    for (let slot = 0; slot < count; slot++) {
      const node = pending[slot];
      if (left < arrive[node]) {
        const reading = left + leg(last, node);
        if (reading < arrive[node]) {
          arrive[node] = reading;
          before[node] = last;
        }
      }
      if (arrive[node] > closes[node]) continue;
      const leaves = Math.max(arrive[node], opens[node]) + stays[node];
      if (leaves < soonest) {
        next = slot;
        soonest = leaves;
      }
    }
    work.left -= count;
    if (next < 0 || soonest > horizon) break;
    [last, left] = [pending[next], soonest];
    pending[next] = pending[count - 1];
  }
  return { arrive, before };
}

/** The customers' nodes on the way to one, nearest to it first. */
export function stopsBefore({ before }: Ways, node: number): number[] {
  const stops: number[] = [];
  for (let stop = before[node]; stop >= 0; stop = before[stop]) stops.push(stop);
  return stops;
}
