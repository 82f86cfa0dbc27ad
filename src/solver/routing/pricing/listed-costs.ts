// The reduced costs of listed routes.
import type { Duals } from '../../generation/duals.js';
import { JOBS } from '../../kernel/calls.js';
import { KernelFull, threadKernel, type Kernel } from '../../kernel/kernel.js';
import { Workspace } from '../../kernel/workspace.js';
import type { Search } from '../../search/search.js';
import { total } from '../../tools/arrays.js';
import { penalisedCuts } from '../cuts/rank-one-cut.js';
import type { Network } from '../network/network.js';
import { routeOf, type RouteList } from '../network/route-list.js';
import { reducedArcCosts } from './reduced-arc-costs.js';

/** The kernel takes cuts so many at a time. */
const CUTS_AT_ONCE = 32;

export interface Listed {
  network: Network;
  list: RouteList;
  /** The routes of the list to price. */
  alive: Int32Array;
}

function inKernel(kernel: Kernel, { network, list, alive }: Listed, duals: Duals, threshold: number): Float64Array {
  const { size, customerCount } = network;
  const [starts, stops] = kernel.keptCopies(network, [list.starts, list.stops]);
  return Workspace.use(kernel, (space) => {
    const cuts = penalisedCuts(duals);
    const cutCount = Math.ceil(cuts.length / CUTS_AT_ONCE) * CUTS_AT_ONCE;
    const shares = space.array(Uint8Array, size * cutCount).fill(1, customerCount * cutCount);
    const penalties = space.array(Float64Array, cutCount);
    cuts.forEach(({ cut, penalty }, index) => {
      for (const u of cut.members) shares[u * cutCount + index] = cut.shareOf[u];
      shares[customerCount * cutCount + index] = cut.denominator;
      penalties[index] = penalty;
    });
    const costs = space.array(Float64Array, alive.length);
    const arcs = space.copyOf(reducedArcCosts(network, duals));
    const tables = [starts, stops, space.copyOf(alive), costs, arcs, shares, penalties];
    const pool = space.array(Uint8Array, 64).byteOffset;
    space.calls.newPool(pool, size, alive.length, cutCount, threshold, ...tables.map(({ byteOffset }) => byteOffset));
    space.calls.runJob(JOBS.price, pool, 0, 0, 0);
    return new Float64Array(costs);
  });
}

/** Far slower, for where the kernel has no memory. */
export function costsOneByOne({ network, list, alive }: Listed, duals: Duals, search: Search): Float64Array {
  const { size, source, variant } = network;
  const arcs = reducedArcCosts(network, duals);
  const cuts = penalisedCuts(duals);
  return Float64Array.from(alive, (route, index) => {
    if (index % 1024 === 0) search.checkpoint();
    const customers = routeOf(list, route);
    const onArcs = [...customers, source].map((to, place) => arcs[(place ? customers[place - 1] : source) * size + to]);
    return total(onArcs) + total(cuts.map(({ cut, penalty }) => penalty * cut.coefficient({ customers, variant })));
  });
}

/** Exact below the threshold; the others are only known to be at or above it. */
export function listedCosts(listed: Listed, duals: Duals, threshold: number, search: Search): Float64Array {
  const { alive, network } = listed;
  const kernel = threadKernel();
  if (alive.length === 0) return new Float64Array(0);
  search.work += (alive.length * (80 + duals.rows.size)) / 4 + 10 * network.size ** 2;
  try {
    if (kernel) return inKernel(kernel, listed, duals, threshold);
  } catch (error) {
    if (!(error instanceof KernelFull)) throw error;
  }
  return costsOneByOne(listed, duals, search);
}
