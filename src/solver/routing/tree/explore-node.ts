// One node of the routing tree: price, shrink, cut, and branch once cuts stop paying.
import type { Row } from '../../generation/column.js';
import { solveMasterAsMip } from '../../generation/master-mip.js';
import type { MasterSolution } from '../../generation/master.js';
import { AT_EACH_NODE } from '../../stages/plan-of-attack.js';
import { overloadCuts } from '../cuts/capacity-cuts.js';
import { Shares } from '../cuts/class-splits.js';
import { Flows } from '../cuts/flows.js';
import { branch, branchOnFleet } from './branching.js';
import { cut, tightenRoutes } from './cutting.js';
import type { NodeLp } from './node-lp.js';
import type { RoutingNode } from './routing-node.js';
import { shrink } from './shrinking.js';

/** When a call of the pricer takes this much work, the last rank-1 cuts are taken back. */
const TOO_HARD_PRICING = 1.5e9;
/** A round of cuts that closes less than this share of the gap is weak. */
const WEAK_ROUND = 0.05;
/** A node that has had this many, and still nothing to branch on, is given up. */
const MOST_WEAK_ROUNDS = 6;
/** A plan this share above the root's bound is worth a search of the master's columns before branching. */
const POOR_PLAN = 0.01;

type Outcome = RoutingNode[] | 'unresolved';

/** Disposes of the node's master. */
export function exploreNode(lp: NodeLp, stepped: () => void): Outcome {
  const { node, tree } = lp;
  node.master = lp.master;
  const onBound = (bound: number): void => {
    if (node.depth === 0 && !node.remains.some(({ arcs, pool }) => arcs ?? pool)) tree.search.raiseBound(bound);
    node.bound = Math.max(node.bound, bound);
    stepped();
    tree.betweenPricing(node.bound);
  };
  try {
    return cutAndBranch(lp, onBound);
  } finally {
    lp.master.dispose();
  }
}

function cutAndBranch(lp: NodeLp, onBound: (bound: number) => void): Outcome {
  const { node, master, tree } = lp;
  const { search, fleet } = tree;
  const isClosed = (): boolean => node.bound > search.cutoff;
  let retractable: Row[] = [];
  let weakRounds = 0;
  let hasTriedFleet = false;
  let valueBefore = -Infinity;
  for (;;) {
    for (const labelling of lp.labelling) labelling.effort = retractable.length > 0 ? TOO_HARD_PRICING : Infinity;
    const { outcome, solution, certificate } = lp.solve(onBound);
    if (isClosed()) return [];
    if (outcome !== 'converged' || !certificate) {
      if (retractable.length === 0) return 'unresolved';
      master.removeRows(retractable.splice(0));
      weakRounds = Infinity;
      continue;
    }

    const chains = new Shares(fleet, solution.support).settled(new Flows(fleet.size, solution.support));
    if (chains) {
      // Whole edges can still make a route that breaks a budget, out of parts of routes that do not.
      const overloads = overloadCuts(fleet, chains);
      master.addRows(overloads);
      if (overloads.length > 0) {
        search.enter('cuts');
        continue;
      }
      if (chains.every((chain) => fleet.allows(chain))) fleet.offer(search, chains);
      if (isClosed()) return [];
      // Allowed routes that repeat no customer each run along a whole chain, so with only those the chains settle the node.
      if (tightenRoutes(lp, solution)) continue;
      if (!lp.isHasty) return 'unresolved';
      lp.isHasty = false;
      continue;
    }

    tree.improvePlan({ master, solution });
    if (isClosed()) return [];
    const onFleet = tree.mixedCuts.separate(solution.support, Infinity, search, true);
    master.addRows(onFleet);
    if (onFleet.length > 0) continue;
    if (solution.objective - valueBefore < WEAK_ROUND * lp.gapFrom(valueBefore)) weakRounds++;
    valueBefore = solution.objective;
    lp.dropIdleCuts(solution.duals);

    const isNewlyListed = search.timed('tree', () => shrink(lp, certificate));
    onBound(node.bound);
    if (isNewlyListed) {
      retractable = [];
      if (lp.isAllListed) weakRounds = 0;
      valueBefore = -Infinity;
      continue;
    }
    const byFleet = hasTriedFleet ? undefined : search.timed('tree', () => branchOnFleet(lp, solution));
    if (byFleet) return byFleet;
    hasTriedFleet = !fleet.sole;
    if (AT_EACH_NODE.cuts(weakRounds)) {
      const { changed, rankOneCuts } = search.timed('cuts', () => cut(lp, solution));
      if (!lp.isAllListed && rankOneCuts.length > 0) retractable = rankOneCuts;
      if (changed) continue;
    }
    if (node.depth === 0) tryMasterAsMip(lp, solution);
    if (isClosed()) return [];
    const children = search.timed('tree', () => branch(lp));
    if (children) return children;
    // Shrinking may have changed the solution to one with whole edges, which the next turn takes up.
    if (weakRounds++ > MOST_WEAK_ROUNDS) return 'unresolved';
  }
}

function tryMasterAsMip({ master, tree, node }: NodeLp, { duals }: MasterSolution): void {
  const { fleet, search, engine } = tree;
  // In plain CVRP the heuristic is seldom that far off, and the gap is the bound's.
  if (search.cutoff < (1 + POOR_PLAN) * node.bound || (search.plan && fleet.sole?.isPlain)) return;
  const columns = solveMasterAsMip(master, duals, engine, search);
  if (columns?.every((column) => fleet.allows(column))) fleet.offer(search, columns);
}
