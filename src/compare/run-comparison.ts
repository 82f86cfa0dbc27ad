import type { Options } from '../model/options.js';
import type { Problem } from '../model/problem.js';
import type { SolveResult } from '../model/result.js';
import { summarize, type Comparison, type Entry, type Run } from './comparison.js';
import type { Method } from './methods.js';

export interface Instance {
  name: string;
  problem: Problem;
  /** The options in force once a method's own are laid on top. */
  optionsWith(method: Partial<Options>): Options;
}

export interface Controls {
  solve(problem: Problem, options: Options, controls: { signal?: AbortSignal }): Promise<SolveResult>;
  signal?: AbortSignal;
  onRun?(instance: Instance, run: Run): void;
}

const WARM_UP_SECONDS = 1;

function runOf(method: Method, result: SolveResult): Run {
  const { status, stopReason, lpBound, iterations, masterSolves, seconds, timing, options, history } = result;
  return {
    method: method.name,
    status,
    stopReason,
    lpBound,
    iterations,
    masterSolves,
    seconds,
    timing,
    options,
    history,
  };
}

/** One solve at a time, so that none takes a core from another, and a warm-up first, so that none pays for a cold start. */
export async function runComparison(
  instances: Instance[],
  methods: Method[],
  { solve, signal, onRun }: Controls,
): Promise<Comparison> {
  for (const method of methods) {
    if (signal?.aborted) break;
    const options = instances[0].optionsWith(method.options);
    await solve(
      instances[0].problem,
      { ...options, timeLimit: Math.min(options.timeLimit, WARM_UP_SECONDS) },
      { signal },
    );
  }
  const entries: Entry[] = [];
  for (const instance of instances) {
    const runs: Run[] = [];
    for (const method of methods) {
      if (signal?.aborted) break;
      runs.push(runOf(method, await solve(instance.problem, instance.optionsWith(method.options), { signal })));
      onRun?.(instance, runs[runs.length - 1]);
    }
    entries.push({ name: instance.name, runs });
  }
  return summarize(
    methods.map(({ name }) => name),
    entries,
  );
}
