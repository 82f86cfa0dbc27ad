import type { Search } from '../../search/search.js';
import type { Network } from '../network/network.js';
import { ArcWindows } from './arc-windows.js';
import type { ArcChoice, Arcs } from './arcs.js';
import { NONE, type Labels } from './labels.js';

/** All the labels that can lie on a route below the threshold, in both directions. */
export interface FullSweep {
  forward: Labels;
  backward: Labels;
  arcs: Arcs;
  backwardArcs: Arcs;
}

interface Direction {
  own: Labels;
  other: Labels;
  arcs: Arcs;
  /** Whether an arc, as this direction travels it, is worth trying for a path that has used this much. */
  isOpenQuestion(from: number, to: number, used: number): boolean;
  keep(from: number, to: number, used: number): void;
}

/** Tells of each path and arc that begin a route below the threshold. Paths come by rising use, or nearly. */
function tryArcs(network: Network, direction: Direction, threshold: number, search: Search): void {
  const { own, other, arcs, isOpenQuestion, keep } = direction;
  const { legs } = arcs;
  for (let label = 0; label < own.count; label++) {
    const from = own.node[label];
    const used = own.used[label];
    if (own.closedCost(label, arcs) < threshold) keep(from, network.sink, used);
    for (let arc = arcs.first[from]; arc < arcs.first[from + 1]; arc++) {
      const to = arcs.head[arc];
      const start = legs === undefined ? used : Math.max(used + legs.use[arc], legs.opens[arc]);
      if ((legs !== undefined && start > legs.closes[arc]) || !isOpenQuestion(from, to, used)) continue;
      const limit = threshold - own.cost[label] - arcs.cost[arc];
      if (other.bestJoin(to, network.axis.limit - start, own, label, limit, true) !== NONE) keep(from, to, used);
    }
    if ((label & 1023) === 0) search.checkpoint();
  }
  search.work += other.steps;
  other.steps = 0;
}

/** The arcs that lie on some route of reduced cost below the threshold, and when. No better plan uses any other. */
export function usefulArcs(network: Network, sweep: FullSweep, threshold: number, search: Search): ArcChoice {
  const { size, symmetric, axis } = network;
  const { forward, backward } = sweep;
  const arcs = new Uint8Array(size * size);
  const windows = axis.hasLegs && !symmetric ? new ArcWindows(network) : undefined;
  const outward: Direction = {
    own: forward,
    other: backward,
    arcs: sweep.arcs,
    isOpenQuestion: (from, to, used) =>
      arcs[from * size + to] ? !!windows && used < windows.leastHead(from * size + to) : !symmetric || to < from,
    keep(from, to, used) {
      arcs[from * size + to] = 1;
      if (symmetric) arcs[to * size + from] = 1;
      windows?.admitHead(from * size + to, used);
    },
  };
  tryArcs(network, outward, threshold, search);
  if (!windows) return { arcs };
  const homeward: Direction = {
    own: backward,
    other: forward,
    arcs: sweep.backwardArcs,
    isOpenQuestion: (to, from, used) => arcs[from * size + to] === 1 && used < windows.leastTail(from * size + to),
    keep: (to, from, used) => windows.admitTail(from * size + to, used),
  };
  tryArcs(network, homeward, threshold, search);
  return { arcs, windows };
}
