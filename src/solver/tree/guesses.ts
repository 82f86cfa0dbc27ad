// Searches for plans just above the bound first, and further up only when there are none (Posta, Ferland and
// Michelon 2012). Where good plans are hard to find, this makes the tree small and its own best heuristic.
import type { Search } from '../search.js';
import { branchAndBound, type NodeSolver, type TreeNode } from './branch-and-bound.js';

const E = (k: string, d: number): number => Number(process.env[k] ?? d);
/** The first guess lies this share above the bound. */
const FIRST_STEP = E('G0', 0.001);
/** The step is steered so that each search takes about this many times the work of the one before. */
const GROWTH = E('GG', 3);

export function searchUnderGuesses<Node extends TreeNode>(root: Node, solver: NodeSolver<Node> & { copy(node: Node): Node }, search: Search): void {
  search.counters.nodes++;
  const top = solver.explore(root, () => {
    search.raiseBound(root.bound);
    search.report();
  });
  if (top === 'unresolved') return;
  let step = FIRST_STEP * search.bound + Number.MIN_VALUE;
  for (let lastWork = 0; !search.isClosed; ) {
    const isLast = search.bound + 1.5 * step > search.improvement;
    // The fraction lets a bound on whole costs round up past the guess.
    search.guess = isLast ? Infinity : Math.max(search.bound + step, search.bound + 0.001 * Math.min(1, step));
    const before = search.work;
    branchAndBound(top.map((node) => solver.copy(node)), solver, search);
    if (E('LOG', 0)) console.error('guess', search.guess, search.cost, search.counters.nodes, search.work / 1e9);
    search.guess = Infinity;
    if (isLast) return;
    const growth = (search.work - before) / lastWork;
    step *= lastWork > 0 ? Math.max(0.5, Math.min(2, Math.log(GROWTH) / Math.log(Math.max(growth, 1.01)))) : 1;
    lastWork = search.work - before;
  }
}
