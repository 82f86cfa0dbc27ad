import type { Options } from '../model/options.js';
import type { Problem } from '../model/problem.js';
import type { StopReason } from '../model/result.js';
import type { Host } from './host.js';
import { Improver } from './improver.js';
import { locationSolver } from './location/location-solver.js';
import type { Engines } from './problem-solver.js';
import { routingSolver } from './routing/routing-solver.js';
import { Interruption, Search } from './search.js';
import { settleOptions } from './settle-options.js';

/**
 * Solves on this thread until the goal is reached or the host stops it. With no engines it only looks for better
 * plans, which is the job of the threads beside the proof.
 */
export function runSolver(problem: Problem, options: Options, host: Host, engines?: Engines): void {
  const solver = problem.kind === 'cvrp' ? routingSolver(problem) : locationSolver(problem);
  const search = new Search(settleOptions(options, problem.kind), host, solver.costs);
  let reason: StopReason = 'finished';
  try {
    search.checkpoint();
    if (engines) solver.prove(search, engines);
    else new Improver(solver.heuristic(search), search).runToEnd();
  } catch (error) {
    if (!(error instanceof Interruption)) throw error;
    reason = error.reason;
  }
  const proof = !search.isClosed ? null : search.plan ? 'optimal' : 'infeasible';
  host.emit({ type: 'end', reason, proof, bound: search.bound, counters: search.counters });
}
