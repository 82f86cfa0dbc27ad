import { smallest } from '../../tools/arrays.js';
import type { Network } from '../network/network.js';

/** 1 for each arc (row = from) that a better plan might still use. */
export type ArcSet = Uint8Array;

export function usesOnly({ size, source, sink }: Network, arcs: ArcSet, route: readonly number[]): boolean {
  let from = source;
  for (let position = 0; position < route.length; from = route[position++])
    if (!arcs[from * size + route[position]]) return false;
  return arcs[from * size + sink] === 1;
}

/** The arcs in one direction of travel: those from node u to customers are `first[u]` up to `first[u + 1]`. */
export class Arcs {
  readonly first: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  /** The arc from each customer to the far end; infinite if there is none. */
  readonly home: Float64Array;

  /** @param degree Keeps only the cheapest arcs out of each customer, for a heuristic. */
  constructor(network: Network, costs: Float64Array, allowed: ArcSet | undefined, backward: boolean, degree: number) {
    const { size, source, sink, customerCount } = network;
    const [along, across] = backward ? [size, 1] : [1, size];
    const costOf = (from: number, to: number): number => {
      const arc = from * across + to * along;
      return from === to || (allowed && !allowed[arc]) ? Infinity : costs[arc];
    };
    this.first = new Int32Array(size + 1);
    this.head = new Int32Array(size * Math.min(size, degree + 1));
    this.cost = new Float64Array(this.head.length);
    this.home = new Float64Array(size);
    let count = 0;
    const add = (from: number, to: number): void => {
      this.head[count] = to;
      this.cost[count] = costOf(from, to);
      if (this.cost[count] < Infinity) count++;
    };
    for (let from = 0; from < size; from++) {
      if (from === source || degree >= customerCount) for (let to = 0; to < customerCount; to++) add(from, to);
      else for (const to of smallest(degree, customerCount, (other) => costOf(from, other))) add(from, to);
      this.first[from + 1] = count;
      this.home[from] = costOf(from, sink);
    }
  }
}
