// Strong branching in two stages: many splits by a few pivots on the master as it is, then the best with rough pricing.
import type { Row } from '../../generation/column.js';
import { columnsUsed, type MasterSnapshot, type MasterSolution } from '../../generation/master.js';
import { range } from '../../tools/arrays.js';
import { rankSplits, type Split } from '../../tree/strong-branching.js';
import { Flows } from '../cuts/flows.js';
import { candidateSplits, splitOf } from '../cuts/splits.js';
import { NodeLp } from './node-lp.js';
import type { RoutingNode } from './routing-node.js';

const CANDIDATES_AT_ROOT = 16;
const FEWEST_CANDIDATES = 8;
const PIVOTS = 100;
const FINALISTS = 2;
/** Children inherit this many columns for each customer. */
const COLUMNS_KEPT = 4;
/** Of the gap. */
const FLEET_SHARE = 0.25;

/** Undefined if there is nothing to branch on. */
export function branch(lp: NodeLp): RoutingNode[] | undefined {
  const { master, node, tree } = lp;
  const { network, clusters } = tree;
  master.keepBest(COLUMNS_KEPT * network.customerCount, master.solve().duals);
  const { objective, support } = master.solve();
  const snapshot = master.snapshot();
  const gap = Math.abs(lp.gapFrom(objective));
  const count = Math.max(FEWEST_CANDIDATES, CANDIDATES_AT_ROOT / (1 + node.depth / 2));
  const candidates = candidateSplits(network, new Flows(network, support), clusters, count);
  if (candidates.length === 0) return undefined;

  const gainWithPricing = (row: Row): number => {
    const trial = new NodeLp(tree, node, snapshot, row);
    try {
      return trial.solveRoughly().solution.objective - objective;
    } finally {
      trial.master.dispose();
    }
  };
  let ranked = rankSplits(
    candidates,
    (split) => master.estimateWith(split, PIVOTS).map((value) => value - objective),
    gap,
  );
  if (!node.pool) ranked = rankSplits(ranked.slice(0, FINALISTS), (split) => split.map(gainWithPricing), gap);
  return childrenOf(node, snapshot, ranked[0]);
}

/** Where routes have a cost of their own, part of a route can be most of the gap, and no cut touches that. */
export function branchOnFleet(lp: NodeLp, { support, objective }: MasterSolution): RoutingNode[] | undefined {
  const { customerCount, size, fixedCost } = lp.tree.network;
  const routes = columnsUsed(support);
  const doubt = Math.abs(routes - Math.round(routes));
  if (doubt < 1e-4 || fixedCost * (Math.ceil(routes) - routes) <= FLEET_SHARE * Math.abs(lp.gapFrom(objective)))
    return undefined;
  lp.master.solve();
  return childrenOf(lp.node, lp.master.snapshot(), splitOf(range(customerCount), routes, size));
}

function childrenOf(node: RoutingNode, snapshot: MasterSnapshot, split: Split): RoutingNode[] {
  return split.map((row) => ({
    ...node,
    depth: node.depth + 1,
    isCounted: false,
    master: undefined,
    snapshot,
    branch: row,
  }));
}
