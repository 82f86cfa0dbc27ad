// What passes between a solve and its threads.
import type { MessagePort } from 'node:worker_threads';
import type { Problem } from '../model/problem.js';
import type { PricedPlan } from '../solver/search/host.js';
import type { SolverOptions } from '../solver/search/solver-options.js';

/** Places in a job's shared flags, which a busy thread can read without returning to its event loop. */
export const STOP_FLAG = 0;
export const PLANS_SENT = 1;

export interface Job {
  problem: Problem;
  options: SolverOptions;
  role: 'prove' | 'improve';
  /** On the clock of `now`. */
  deadline: number;
  start: PricedPlan | undefined;
  flags: Int32Array;
  /** Carries PricedPlans in and SolverEvents out. */
  port: MessagePort;
}

/** Milliseconds on a clock that all threads share. */
export const now = (): number => performance.timeOrigin + performance.now();
