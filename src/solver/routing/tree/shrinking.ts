// Drops what no better plan can use: arcs, or routes of the pool. Starts the pool once all routes can be listed.
import { reducedCost } from '../../generation/duals.js';
import type { Certificate } from '../../generation/generate-columns.js';
import { AT_EACH_NODE } from '../../stages/plan-of-attack.js';
import { range } from '../../tools/arrays.js';
import { RankOneCut } from '../cuts/rank-one-cut.js';
import { keepsToArcs } from '../pricing/arcs.js';
import { enumerateRoutes } from '../pricing/enumeration.js';
import { LabelRules } from '../pricing/label-rules.js';
import { unlessTooHard } from '../pricing/labeller.js';
import { isElementary, Memory } from '../pricing/memory.js';
import { RoutePool } from '../pricing/route-pool.js';
import { usefulArcs } from './arc-fixing.js';
import type { NodeLp } from './node-lp.js';

/** Each is tried again once the gap has shrunk to this share. */
const FIX_AGAIN = 0.85;
const ENUMERATE_AGAIN = 0.75;
const SWEEP_EFFORT = 1.5e9;
const FEWEST_PATHS = 3e4;
const WORK_A_PATH = 3000;
const PATHS_A_LABEL = 4;
const MOST_PATHS = 1e6;
const MOST_ROUTES = 2e5;

export function shrink(lp: NodeLp, { duals, least, bound }: Certificate): void {
  const { node, master } = lp;
  const { network, search, finder, memory, routes } = lp.tree;
  // A plan with a route of reduced cost c̄ costs at least bound + c̄ − least.
  const threshold = search.cutoff - bound + least[0] + master.tolerance;
  if (node.pool) {
    node.pool = node.pool.below(duals, threshold);
    master.removeColumns((column) => reducedCost(column, duals) >= threshold);
    return;
  }
  if (threshold > node.gapToFix || !AT_EACH_NODE.enumeration(threshold, bound)) return;
  node.gapToFix = FIX_AGAIN * threshold;
  const sweep = unlessTooHard(() =>
    finder.fullSweep({ duals, memory, arcs: node.arcs, windows: node.windows, threshold, effort: SWEEP_EFFORT }),
  );
  if (!sweep) return;
  Object.assign(node, usefulArcs(network, sweep, threshold, search));
  master.removeColumns(({ customers }) => !keepsToArcs(network, node, customers));

  // A failed try should cost only a small part of the work so far, and there are always more paths than labels.
  const mostPaths = Math.min(MOST_PATHS, FEWEST_PATHS + search.work / WORK_A_PATH);
  if (threshold > node.gapToEnumerate || PATHS_A_LABEL * sweep.backward.count > mostPaths) return;
  node.gapToEnumerate = ENUMERATE_AGAIN * threshold;
  const rules = new LabelRules(network, new Memory(network, 'all'), duals);
  const list = enumerateRoutes(network, search, { ...sweep, rules, threshold, mostPaths, mostRoutes: MOST_ROUTES });
  if (list) startPool(lp, new RoutePool(network, routes, search, list));
}

/** With no more labelling to protect, the rank-1 cuts get their full memory. */
function startPool(lp: NodeLp, pool: RoutePool): void {
  const { master, rankOneCuts } = lp;
  const { network } = lp.tree;
  const { size, customerCount } = network;
  lp.node.pool = pool;
  lp.tree.search.enter('enumeration');
  master.removeColumns(({ customers }) => !isElementary(customers) || (!!lp.tree.sides && !network.allows(customers)));
  master.removeRows(rankOneCuts);
  const everyone = range(customerCount);
  master.addRows(
    rankOneCuts
      .filter(({ members }) => members.length > 1)
      .map(({ members, shares, denominator }) => new RankOneCut(members, shares, denominator, everyone, size)),
  );
}
