// Is there a plan at all? A tree on the true costs prunes only where the bound passes every plan's cost, and branches on
// what is cheap. This one counts the customers left out, and prunes once they are more than the problem allows.
import type { LocationProblem } from '../../model/problem.js';
import { changeLocationCosts } from '../huge-costs/change-costs.js';
import { Interruption, type Search } from '../search/search.js';
import { branchAndBound } from '../tree/branch-and-bound.js';
import { innerSearch } from './inner-search.js';
import { LocationInstance } from './instance.js';
import { LocationTree } from './location-tree.js';

/** All true costs together weigh less than this many customers. They break ties, and tell which sites are neighbours. */
const TIE_BREAK = 0.05;
/** Prices of 0 give a bound of 0 that is hard to leave, and no customer is worth more than 1. */
const FIRST_PRICE = 0.5;

/**
 * Returns once the search has a plan, or is closed because there is none.
 *
 * @param between Called between nodes.
 */
export function findAnyPlan(
  problem: LocationProblem,
  instance: LocationInstance,
  search: Search,
  between: () => void,
): void {
  const { customerCount, mostLeftOut, costs } = instance;
  const faint = changeLocationCosts(problem, (cost) => (0.5 * TIE_BREAK * cost) / (costs.ceiling || 1));
  const counting = new LocationInstance({ ...faint, leaveOut: { most: customerCount, cost: 1 } });
  const inner = innerSearch(search, counting, {
    onPlan: ({ assignments }) => instance.offer(search, instance.facilitiesOf(assignments)),
    isDone: () => search.plan !== undefined,
    counters: search.counters,
  });
  inner.guess = mostLeftOut + TIE_BREAK;
  const tree = new LocationTree(counting, inner, between);
  try {
    branchAndBound([tree.root(new Float64Array(customerCount).fill(FIRST_PRICE))], tree, inner);
  } catch (error) {
    if (!(error instanceof Interruption) || !search.plan) throw error;
  }
  if (!search.plan) search.raiseBound(Infinity);
}
