import type { Problem, RoutingProblem } from '../model/problem.js';
import type { StopReason } from '../model/result.js';
import { changeCosts } from './huge-costs/change-costs.js';
import { narrowGap } from './huge-costs/narrowed-gap.js';
import { locationSolver } from './location/location-solver.js';
import { routingSolver } from './routing/routing-solver.js';
import type { Host } from './search/host.js';
import { Improver } from './search/improver.js';
import { Interruption, Restart, Search } from './search/search.js';
import type { SolverOptions } from './search/solver-options.js';
import { settleOptions } from './settle-options.js';
import type { Engines, ProblemSolver } from './stages/problem-solver.js';

/** Costs are capped at this many times the best plan's, once the dearest is many times higher still. */
const CAP = 100;
const WORTH_CAPPING = 10;

/** Distances also make times and ranges, so the rules are read from the problem as it was given. */
const solverFor = (given: Problem, priced: Problem): ProblemSolver =>
  priced.kind === 'cvrp' ? routingSolver(given as RoutingProblem, priced) : locationSolver(priced);

/** Huge costs that no better plan can pay would still drown the small ones in every sum, margin and temperature. */
function solveUnderCaps(
  given: Problem,
  problem: Problem,
  first: ProblemSolver,
  search: Search,
  engines?: Engines,
): void {
  const { cheapest, dearest } = first.costs;
  for (
    let solver = first;
    ;
    solver = solverFor(
      given,
      changeCosts(problem, (cost) => Math.min(cost, search.cap)),
    )
  ) {
    const limit = Math.min(dearest, search.cap) / (CAP * WORTH_CAPPING);
    search.restartBelow = limit > cheapest ? limit : 0;
    try {
      search.checkpoint();
      return engines ? solver.prove(search, engines) : new Improver(solver.heuristic(search), search).runToEnd();
    } catch (error) {
      if (!(error instanceof Restart)) throw error;
      search.cap = CAP * Math.max(search.cost, cheapest);
    }
  }
}

/**
 * Solves on this thread until the goal is reached or the host stops it. With no engines it only looks for better
 * plans, which is the job of the threads beside the proof.
 */
export function runSolver(given: Problem, options: SolverOptions, outside: Host, engines?: Engines): void {
  // The LP's value and a gap in per cent have their meaning only in the true costs.
  const narrowed = options.goal === 'optimal' && options.gap === 0 ? narrowGap(given, outside) : undefined;
  const { problem, host } = narrowed ?? { problem: given, host: outside };
  const solver = solverFor(given, problem);
  const search = new Search(settleOptions(options, problem.kind), host, solver.costs);
  search.owesRoot = options.isStabilizationAsked && engines !== undefined;
  let reason: StopReason = 'finished';
  try {
    solveUnderCaps(given, problem, solver, search, engines);
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    reason = error.reason;
  }
  const proof = !search.isClosed ? null : search.plan ? 'optimal' : 'infeasible';
  host.emit({ type: 'end', reason, proof, ...search.bounds, counters: search.counters });
}
