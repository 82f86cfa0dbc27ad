// One thread proves, and the others look for better plans and help it to price. This one only listens, so it can always answer at once.
import { availableParallelism } from 'node:os';
import { unplacedError } from '../model/diagnostic.js';
import { forGoal } from '../model/goal.js';
import type { Options } from '../model/options.js';
import type { Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { emptyResult, type SolveEvent, type SolveResult, type StopReason } from '../model/result.js';
import { settleOptions } from '../solver/settle-options.js';
import { TINY } from '../solver/stages/plan-of-attack.js';
import { now, type Job } from './job.js';
import { setLongTimeout } from './long-timeout.js';
import { SolveRecord } from './solve-record.js';
import { SolverThread } from './solver-thread.js';

export interface SolveControl {
  /** A valid plan to start from. */
  plan?: Plan;
  /** Whether the user set `stabilization`, which the options alone do not tell. */
  isStabilizationAsked?: boolean;
  signal?: AbortSignal;
  onEvent?: (event: SolveEvent) => void;
}

const GRACE_MILLISECONDS = 250;
/** Most small problems are proved before another thread could start. */
const HELP_AFTER_MILLISECONDS = 150;
/** A tiny one spends its time in code that is not yet compiled, and a helper would take the compiler's core. */
const HELP_TINY_AFTER_MILLISECONDS = 600;
/** Thirty years. A longer limit would make the deadline inexact, and in the end infinite, which HiGHS refuses. */
const LONGEST_SECONDS = 1e9;
/** The location solver keeps about 50 bytes for each pair of facility and customer. */
const MOST_PAIRS = 20_000_000;

export async function solveProblem(written: Problem, given: Options, control: SolveControl = {}): Promise<SolveResult> {
  const problem = forGoal(written, given.goal);
  const { plan, isStabilizationAsked = false, signal, onEvent = (): void => {} } = control;
  if (problem.kind === 'sscflp' && problem.facilities.length * problem.customers.length > MOST_PAIRS) {
    const message = `${problem.facilities.length} facilities and ${problem.customers.length} customers make more than ${MOST_PAIRS.toLocaleString('en')} pairs, the most that Detour solves.`;
    return emptyResult('invalid', problem.kind, [unplacedError('too-large', message, '')]);
  }
  const options = settleOptions(given, problem.kind);
  const record = new SolveRecord(problem, options, plan, onEvent);
  if (signal?.aborted) return record.finish('stopped');

  const allowedMilliseconds = 1000 * Math.min(options.timeLimit, LONGEST_SECONDS);
  const deadline = now() + allowedMilliseconds;
  const threadCount = options.goal === 'bound' ? 1 : Math.min(options.threads, availableParallelism());
  const threads: SolverThread[] = [];
  const faults: unknown[] = [];
  let interruption: StopReason | undefined;
  let isStopping = false;
  let helpTimer: NodeJS.Timeout | undefined;

  const stop = (reason: StopReason | undefined): void => {
    interruption ??= reason;
    isStopping = true;
    clearTimeout(helpTimer);
    for (const thread of threads) thread.stop(GRACE_MILLISECONDS);
  };
  const start = (role: Job['role'], kernelMemory?: WebAssembly.Memory): Promise<void> => {
    const seed = options.seed + 7919 * threads.length;
    const job = {
      problem,
      options: { ...options, seed, threads: threadCount, isStabilizationAsked },
      role,
      deadline,
      start: record.best,
      kernelMemory,
    };
    const thread: SolverThread = new SolverThread(job, (event) => {
      if (event.type === 'kernel') return callHelpers(event.memory);
      if (event.type !== 'plan') return role === 'prove' || event.type === 'stage' ? record.take(event) : undefined;
      if (record.takePlan(event)) for (const other of threads) if (other !== thread) other.share(event);
    });
    threads.push(thread);
    return thread.done.catch((fault) => {
      faults.push(fault);
      stop(undefined);
    });
  };

  const helpers: Promise<void>[] = [];
  const helpAfter = problem.customers.length > TINY ? HELP_AFTER_MILLISECONDS : HELP_TINY_AFTER_MILLISECONDS;
  const helpAt = now() + helpAfter;
  const callHelpers = (kernelMemory: WebAssembly.Memory | undefined): void => {
    const call = (): void => {
      while (threads.length < threadCount) helpers.push(start('improve', kernelMemory));
    };
    if (!isStopping) helpTimer = setTimeout(call, Math.max(0, helpAt - now()));
  };
  const cancelLimit = setLongTimeout(() => stop('time-limit'), allowedMilliseconds);
  const onAbort = (): void => stop('stopped');
  signal?.addEventListener('abort', onAbort);
  try {
    await start('prove');
    stop(undefined);
    await Promise.all(helpers);
  } finally {
    clearTimeout(helpTimer);
    cancelLimit();
    signal?.removeEventListener('abort', onAbort);
  }
  if (faults.length > 0) throw faults[0];
  return record.finish(interruption);
}
