import type { Network } from '../network/network.js';

const STEPS = 255;
/** Keeps a share of the limit from being rounded above the use that it stands for. */
const SAFETY = 1 - 1e-12;

/**
 * For each arc, the least of the axis that the head before it and the tail after it use, on any route that a better
 * plan could have. So an arc that cannot be dropped is still open for only a part of the day. This does the work of
 * bucket arc elimination (Sadykov, Uchoa and Pessoa 2021) with two bytes an arc.
 */
export class ArcWindows {
  private readonly heads: Uint8Array;
  private readonly tails: Uint8Array;
  private readonly step: number;

  constructor(private readonly network: Network) {
    this.heads = new Uint8Array(network.size ** 2).fill(STEPS);
    this.tails = this.heads.slice();
    this.step = network.axis.limit / STEPS;
  }

  leastHead(arc: number): number {
    return Math.floor(this.heads[arc] * this.step * SAFETY);
  }

  leastTail(arc: number): number {
    return Math.floor(this.tails[arc] * this.step * SAFETY);
  }

  /** Widens an arc's window to a head that has used this much. */
  admitHead(arc: number, used: number): void {
    this.heads[arc] = Math.min(this.heads[arc], used / this.step || 0);
  }

  admitTail(arc: number, used: number): void {
    this.tails[arc] = Math.min(this.tails[arc], used / this.step || 0);
  }

  /** Whether a route's head and tail, at each of its arcs, use at least so much. */
  allows(route: readonly number[]): boolean {
    const { axis, size, source, sink } = this.network;
    const { opens, closes, sizes, limit } = axis;
    let used = 0;
    let from = source;
    for (const to of [...route, sink]) {
      if (used < this.leastHead(from * size + to)) return false;
      if (to !== sink) used = Math.max(opens[to], used + axis.leg(from, to)) + sizes[to];
      from = to;
    }
    used = 0;
    let to = sink;
    for (const node of [...route.toReversed(), source]) {
      if (used < this.leastTail(node * size + to)) return false;
      if (node !== source) used = Math.max(limit - closes[node], used + axis.leg(node, to) + sizes[node]);
      to = node;
    }
    return true;
  }
}
