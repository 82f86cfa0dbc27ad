import type { Search } from '../../search/search.js';
import type { Network } from '../network/network.js';
import type { ArcSet } from '../pricing/arcs.js';
import { NONE } from '../pricing/labels.js';
import type { FullSweep } from '../pricing/route-finder.js';

/** The arcs that lie on some route of reduced cost below the threshold. No better plan uses any other. */
export function usefulArcs(
  network: Network,
  { forward, backward, arcs }: FullSweep,
  threshold: number,
  search: Search,
): ArcSet {
  const { size, sink, lead, symmetric } = network;
  const useful = new Uint8Array(size * size);
  const keep = (from: number, to: number): void => {
    useful[from * size + to] = 1;
    if (symmetric) useful[to * size + from] = 1;
  };
  for (let label = 0; label < forward.count; label++) {
    const from = forward.node[label];
    const cost = forward.cost[label];
    const room = lead.limit - forward.used[label];
    if (forward.closedCost(label, arcs) < threshold) keep(from, sink);
    for (let arc = arcs.first[from]; arc < arcs.first[from + 1]; arc++) {
      const to = arcs.head[arc];
      if (useful[from * size + to] || (symmetric && to > from)) continue;
      if (backward.bestJoin(to, room, forward, label, threshold - cost - arcs.cost[arc], true) !== NONE) keep(from, to);
    }
    if ((label & 1023) === 0) search.checkpoint();
  }
  search.work += backward.steps;
  backward.steps = 0;
  return useful;
}
