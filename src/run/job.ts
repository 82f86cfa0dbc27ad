// What passes between a solve and its threads.
import type { MessagePort } from 'node:worker_threads';
import type { Problem } from '../model/problem.js';
import type { PricedPlan } from '../solver/search/host.js';
import type { SolverOptions } from '../solver/search/solver-options.js';

/** Places in a job's shared flags, which a busy thread can read without returning to its event loop. */
export const STOP_FLAG = 0;
export const PLANS_SENT = 1;

/** What the proving thread tells before any event where it has helpers: the memory in which they can help. */
export interface KernelOffer {
  type: 'kernel';
  memory: WebAssembly.Memory | undefined;
}

export interface Job {
  problem: Problem;
  options: SolverOptions;
  role: 'prove' | 'improve';
  /** On the clock of `now`. */
  deadline: number;
  start: PricedPlan | undefined;
  /** For a helper: the proving thread's kernel. */
  kernelMemory?: WebAssembly.Memory;
  flags: Int32Array;
  /** Carries PricedPlans in and SolverEvents and the KernelOffer out. */
  port: MessagePort;
}

/** Milliseconds on a clock that all threads share. */
export const now = (): number => performance.timeOrigin + performance.now();
