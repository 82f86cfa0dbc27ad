import type { Options } from '../model/options.js';
import type { Problem } from '../model/problem.js';

/** The options with `auto` settled to the form that was measured fastest: see docs/performance.md. */
export function settleOptions<Given extends Options>(options: Given, kind: Problem['kind']): Given {
  if (options.detours !== 'auto') return options;
  return { ...options, detours: kind === 'sscflp' && options.pricing !== 'fast' ? 'pruned' : 'priced' };
}
