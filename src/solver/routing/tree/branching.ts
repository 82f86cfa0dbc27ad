// Strong branching in two stages: many splits by a few pivots on the master as it is, then the best with rough pricing.
import type { Row } from '../../generation/column.js';
import type { MasterSnapshot, MasterSolution, Weighted } from '../../generation/master.js';
import { rankSplits, type Split } from '../../tree/strong-branching.js';
import { Shares, splitsFor } from '../cuts/class-splits.js';
import { Flows } from '../cuts/flows.js';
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
const SURE_SHARE = 0.7;

interface Choice {
  children: RoutingNode[];
  /** Of the gap, by child. */
  shares: number[];
}

function allSplits({ tree, node }: NodeLp, support: Weighted[]): Split[] {
  const { fleet } = tree;
  const count = Math.max(FEWEST_CANDIDATES, CANDIDATES_AT_ROOT / (1 + node.depth / 2));
  return splitsFor(tree, new Flows(fleet.size, support), new Shares(fleet, support), count);
}

/** The best of some splits, with what it is likely to add to each child's LP. */
function choose(lp: NodeLp, splitsOf: (support: Weighted[]) => Split[]): Choice | undefined {
  const { master, node, tree } = lp;
  master.keepBest(COLUMNS_KEPT * tree.fleet.customerCount, master.solve().duals);
  const { objective, support } = master.solve();
  const snapshot = master.snapshot();
  const gap = Math.abs(lp.gapFrom(objective));
  const gains = new Map<Split, number[]>();
  const ranked = (splits: Split[], valuesOf: (split: Split) => number[]): Split[] => {
    for (const split of splits) {
      const gainsOfSplit = valuesOf(split).map((value) => value - objective);
      gains.set(split, gainsOfSplit);
    }
    return rankSplits(splits, (split) => gains.get(split)!, gap);
  };
  const valueWithPricing = (row: Row): number => {
    const trial = new NodeLp(tree, node, snapshot, row);
    try {
      return trial.solveRoughly().solution.objective;
    } finally {
      trial.master.dispose();
    }
  };
  const finalists = ranked(splitsOf(support), (split) => master.estimateWith(split, PIVOTS)).slice(0, FINALISTS);
  const [best] = lp.isAllListed ? finalists : ranked(finalists, (split) => split.map(valueWithPricing));
  return best && { children: childrenOf(node, snapshot, best), shares: gains.get(best)!.map((gain) => gain / gap) };
}

/** Undefined if there is nothing to branch on. */
export const branch = (lp: NodeLp): RoutingNode[] | undefined =>
  choose(lp, (support) => allSplits(lp, support))?.children;

/** Where routes or skips have a cost of their own, part of one can be most of the gap, and no cut touches that. */
export function branchOnFleet(lp: NodeLp, { support, objective }: MasterSolution): RoutingNode[] | undefined {
  const { fleet, classSets } = lp.tree;
  const worthwhile = FLEET_SHARE * Math.abs(lp.gapFrom(objective));
  const splits = new Shares(fleet, support).countSplits(classSets).filter(({ promise }) => promise > worthwhile);
  if (splits.length === 0) return undefined;
  const { children, shares } = choose(lp, () => splits.slice(0, FEWEST_CANDIDATES).map(({ split }) => split))!;
  // In a mixed fleet, another type may take over that part for little more.
  return fleet.sole || Math.max(...shares) > SURE_SHARE || Math.min(...shares) > FLEET_SHARE ? children : undefined;
}

function childrenOf(node: RoutingNode, snapshot: MasterSnapshot, split: Split): RoutingNode[] {
  return split.map((row) => ({
    ...node,
    depth: node.depth + 1,
    isCounted: false,
    master: undefined,
    remains: node.remains.map((remains) => ({ ...remains })),
    snapshot,
    branch: row,
  }));
}
