import type { Options } from '../model/options.js';
import type { Problem } from '../model/problem.js';

/** The options with `auto` settled. docs/performance.md has the measurements behind the choice. */
export function settleOptions(problem: Problem, options: Options): Options {
  if (options.detours !== 'auto') return options;
  return { ...options, detours: problem.kind === 'cvrp' ? 'priced' : 'priced' };
}
