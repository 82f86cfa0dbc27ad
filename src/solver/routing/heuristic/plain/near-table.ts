import { smallest } from '../../../tools/arrays.js';
import { tableOf } from '../../network/arc-table.js';
import type { Network } from '../../network/network.js';

export interface NearTable {
  /** For each customer `width` others, nearest first. */
  neighbours: Int32Array;
  width: number;
  /** The costs of the arcs with row = to, so that all those into a customer lie together. */
  arriving: Float64Array;
}

const known = new WeakMap<Network, NearTable>();

function tabulate(network: Network): NearTable {
  const { customerCount, size, hasSymmetricCosts, table } = network;
  const width = network.neighbours[0].length;
  const neighbours = new Int32Array(customerCount * width);
  // On a one-way street the next house is near, however far it is to drive back.
  const eitherWay = (u: number): number[] =>
    smallest(width, customerCount, (v) => (v === u ? Infinity : Math.min(network.cost(u, v), network.cost(v, u))));
  network.neighbours.forEach((list, u) => neighbours.set(hasSymmetricCosts ? list : eitherWay(u), u * width));
  const arriving = hasSymmetricCosts ? table! : tableOf(size, (to, from) => network.cost(from, to));
  return { neighbours, width, arriving };
}

export function nearTable(network: Network): NearTable {
  if (!known.has(network)) known.set(network, tabulate(network));
  return known.get(network)!;
}
