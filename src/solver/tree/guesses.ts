// Searches for plans just above the bound first, and further up only when there are none (Posta, Ferland and
// Michelon 2012). Where good plans are hard to find, this makes the tree small and its own best heuristic.
import type { Search } from '../search/search.js';
import { branchAndBound } from './branch-and-bound.js';
import type { NodeSolver, TreeNode } from './node.js';

/** How far a guess lies above the bound, as shares of it. */
const FIRST_STEP = 0.001;
const LONGEST_STEP = 0.01;
/** A gap that outlasts this many short steps is wide, as where a huge cost must be paid, and steps may then grow. */
const SHORT_STEPS = 25;
const LEAST_WHOLE_STEP = 0.001;
/** The step is steered so that each search takes about this many times the work of the one before. */
const GROWTH = 3;
/** Each search repeats the one before. So with a plan at hand, guesses end after this much work beyond the root's. */
const SHARE_OF_ROOT = 0.5;
const LITTLE_WORK = 3e7;

/** @param sunkCost What every plan pays, which has no part in the size of a step. */
export function searchUnderGuesses<Node extends TreeNode>(
  root: Node,
  solver: NodeSolver<Node> & { copy(node: Node): Node },
  search: Search,
  sunkCost = 0,
): void {
  search.counters.nodes++;
  const top = solver.explore(root, () => {
    search.raiseBoundToCutoff(root.bound);
    search.report();
  });
  if (top === 'unresolved') return;
  const affordable = (1 + SHARE_OF_ROOT) * search.work + LITTLE_WORK;
  for (let share = FIRST_STEP, lastWork = 0, steps = 1; !search.isClosed; steps++) {
    search.checkpoint();
    if (top.length > 0) search.enter('tree');
    const { bound, improvement, work } = search;
    // With whole costs, a step too short to pass the bound's own value would be lost when the bound is rounded.
    const size = Math.max(bound - sunkCost, (improvement - sunkCost) / 100);
    const step = Math.max(share * size, search.costs.steps > 0 ? LEAST_WHOLE_STEP : 0);
    const isLast =
      (work > affordable && search.plan !== undefined) || bound + 1.5 * step >= improvement || bound + step === bound;
    search.guess = isLast ? Infinity : bound + step;
    try {
      branchAndBound(
        top.map((node) => solver.copy(node)),
        solver,
        search,
      );
    } finally {
      search.guess = Infinity;
    }
    if (isLast) return;
    const growth = Math.max(1.01, (search.work - work + 1) / (lastWork + 1));
    if (lastWork > 0 || steps > SHORT_STEPS || !search.plan)
      share *= Math.max(search.plan ? 0.5 : 1, Math.min(2, Math.log(GROWTH) / Math.log(growth)));
    // With no plan at all there may be none, and short steps would take too long to show it.
    if (search.plan) share = Math.max(FIRST_STEP / 8, Math.min(share, steps > SHORT_STEPS ? 1 : LONGEST_STEP));
    lastWork = search.work - work;
  }
}
