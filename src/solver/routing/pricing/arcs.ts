import { smallest } from '../../tools/arrays.js';
import type { Horizon } from '../network/axis.js';
import type { Network } from '../network/network.js';
import type { ArcWindows } from './arc-windows.js';

/** 1 for each arc (row = from) that a better plan might still use. */
export type ArcSet = Uint8Array;

function usesOnly({ size, source, sink }: Network, arcs: ArcSet, route: readonly number[]): boolean {
  let from = source;
  for (let position = 0; position < route.length; from = route[position++])
    if (!arcs[from * size + route[position]]) return false;
  return arcs[from * size + sink] === 1;
}

export interface ArcChoice {
  arcs?: ArcSet;
  windows?: ArcWindows;
  /** Keeps only the routes that can be driven within it. */
  horizon?: Horizon;
  /** Keeps only the cheapest arcs out of each customer, for a heuristic. */
  degree?: number;
}

export function keepsToArcs(network: Network, { arcs, windows }: ArcChoice, route: readonly number[]): boolean {
  return (!arcs || usesOnly(network, arcs, route)) && (!windows || windows.allows(route));
}

/** By arc: what it uses of the axis, and the least and the most use with which its head may be started. */
export interface Legs {
  use: Float64Array;
  opens: Float64Array;
  closes: Float64Array;
}

/** The arcs in one direction of travel: those from node u to customers are `first[u]` up to `first[u + 1]`. */
export class Arcs {
  readonly first: Int32Array;
  readonly head: Int32Array;
  readonly cost: Float64Array;
  /** Undefined where the axis is a budget. */
  readonly legs: Legs | undefined;
  /** The arc from each customer to the far end, infinite if there is none; and the most use with which to take it. */
  readonly home: Float64Array;
  readonly homeRoom: Float64Array;

  constructor(network: Network, costs: Float64Array, choice: ArcChoice, backward: boolean) {
    const { size, source, sink, customerCount, axis } = network;
    const { arcs: allowed = network.possibleArcs, degree = Infinity } = choice;
    const [along, across] = backward ? [size, 1] : [1, size];
    const [early, late] = choice.horizon ?? [];
    const isShut =
      early === undefined ? undefined : axis.opens.map((open, u) => Number(open > late! || axis.closes[u] < early));
    const costOf = (from: number, to: number): number => {
      const arc = from * across + to * along;
      return from === to || (allowed && !allowed[arc]) || isShut?.[to] ? Infinity : costs[arc];
    };
    this.first = new Int32Array(size + 1);
    this.head = new Int32Array(size * Math.min(size, degree + 1));
    this.cost = new Float64Array(this.head.length);
    this.home = new Float64Array(size);
    this.homeRoom = new Float64Array(size).fill(axis.limit);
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
    if (axis.hasLegs) this.legs = this.measureLegs(network, choice, backward);
  }

  private measureLegs({ axis, size, sink }: Network, { windows, horizon }: ArcChoice, backward: boolean): Legs {
    const { first, head } = this;
    const [use, opens, closes] = [0, 1, 2].map(() => new Float64Array(first[size]));
    const own = backward ? axis.mirroredWindows() : axis;
    const [early, late] = horizon ?? [0, axis.limit];
    const [start, end] = backward ? [axis.limit - late, axis.limit - early] : [early, late];
    for (let from = 0; from < size; from++) {
      this.homeRoom[from] = end - (backward ? axis.leg(sink, from) : axis.leg(from, sink));
      for (let arc = first[from]; arc < first[from + 1]; arc++) {
        const to = head[arc];
        use[arc] = backward ? axis.legInto(from, to) : axis.leg(from, to);
        opens[arc] = Math.max(own.opens[to], start + use[arc]);
        closes[arc] = Math.min(own.closes[to], end - axis.sizes[to]);
        if (!windows) continue;
        const cell = backward ? to * size + from : from * size + to;
        const behind = backward ? windows.leastTail(cell) : windows.leastHead(cell);
        const ahead = backward ? windows.leastHead(cell) : windows.leastTail(cell);
        opens[arc] = Math.max(opens[arc], behind + use[arc]);
        closes[arc] = Math.min(closes[arc], axis.limit - ahead);
      }
    }
    return { use, opens, closes };
  }
}
