// Drops what no better plan can use: arcs, or routes of the pool. Starts the pool once all routes can be listed.
import type { Column } from '../../generation/column.js';
import { reducedCost } from '../../generation/duals.js';
import type { Certificate } from '../../generation/generate-columns.js';
import { AT_EACH_NODE } from '../../stages/plan-of-attack.js';
import type { Network } from '../network/network.js';
import { listOf } from '../network/route-list.js';
import { keepsToArcs } from '../pricing/arcs.js';
import { LoadFinder } from '../pricing/load/load-finder.js';
import { isElementary } from '../pricing/memory.js';
import { reducedCostFloor } from '../pricing/reduced-cost-floor.js';
import { RoutePool } from '../pricing/route-pool.js';
import { unlessTooHard, type ListLimits } from '../pricing/route-source.js';
import type { NodeLp } from './node-lp.js';

/** Each is tried again once the gap has shrunk to this share. */
const FIX_AGAIN = 0.85;
const ENUMERATE_AGAIN = 0.75;
const SHARE_OF_WORK = 0.15;
const SWEEP_EFFORT = 1.5e9;
const FEWEST_PATHS = 3e4;
const WORK_A_PATH = 3000;
const MOST_PATHS = 1e6;
const MOST_ROUTES = 2e5;

/** True if some network's routes are listed from now on. */
export function shrink(lp: NodeLp, certificate: Certificate): boolean {
  const started = lp.tree.fleet.networks.filter((network) => shrinkNetwork(lp, network, certificate));
  if (started.length > 0) useLists(lp);
  return started.length > 0;
}

function shrinkNetwork(lp: NodeLp, network: Network, { duals, least, bound }: Certificate): boolean {
  const { master, tree } = lp;
  const { variant, type } = network;
  const { search, finder, memory, routes } = tree.pricing[variant];
  const remains = lp.node.remains[variant];
  const remove = (isUseless: (column: Column) => boolean): void =>
    master.removeColumns((column) => column.variant === variant && isUseless(column));
  // A plan with a route of reduced cost c̄ costs at least bound + c̄ − least.
  const threshold = search.cutoff - bound + least[type] + master.tolerance;
  if (remains.pool) {
    remains.pool = remains.pool.below(duals, threshold);
    remove((column) => reducedCost(column, duals) >= threshold);
    return false;
  }
  if (!tree.fleet.sole && reducedCostFloor(network, duals) >= threshold) {
    remains.pool = new RoutePool(routes, search, listOf([]));
    remove(() => true);
    return true;
  }
  if (threshold > remains.gapToFix || !AT_EACH_NODE.enumeration(threshold, bound)) return false;
  // Where labelling is this fast, fewer arcs save little.
  if (finder instanceof LoadFinder && tree.narrowingWork > SHARE_OF_WORK * search.work) return false;
  remains.gapToFix = FIX_AGAIN * threshold;
  const limitsAfter = (paths: number): ListLimits | undefined => {
    // A failed try should cost only a small part of the work so far.
    const mostPaths = Math.min(MOST_PATHS, FEWEST_PATHS + search.work / WORK_A_PATH);
    if (threshold > remains.gapToEnumerate || paths > mostPaths) return undefined;
    remains.gapToEnumerate = ENUMERATE_AGAIN * threshold;
    return { mostPaths, mostRoutes: MOST_ROUTES };
  };
  const query = { duals, memory, arcs: remains.arcs, windows: remains.windows, threshold, effort: SWEEP_EFFORT };
  const before = search.work;
  const narrowed = unlessTooHard(() => finder.narrow(query, limitsAfter));
  tree.narrowingWork += search.work - before;
  if (!narrowed) return false;
  const { arcs, windows, list } = narrowed;
  Object.assign(remains, { arcs, windows });
  remove(({ customers }) => !keepsToArcs(network, remains, customers));
  if (!list) return false;
  remains.pool = new RoutePool(routes, search, list);
  const { sides } = tree.pricing[variant];
  remove(({ customers }) => !isElementary(customers) || (!!sides && !network.allows(customers)));
  return true;
}

/** Where there is no more labelling to protect, the rank-1 cuts get their full memory. */
function useLists(lp: NodeLp): void {
  const { master, rankOneCuts, listed, isAllListed } = lp;
  lp.tree.search.enter('enumeration');
  master.removeRows(rankOneCuts);
  master.addRows(
    rankOneCuts.filter(({ members }) => members.length > 1 || !isAllListed).map((cut) => cut.inFullFor(listed)),
  );
}
