import type { Options } from '../model/options.js';

/** The options with `auto` settled. Priced detours are the fastest form for both problems: see docs/performance.md. */
export function settleOptions(options: Options): Options {
  return options.detours === 'auto' ? { ...options, detours: 'priced' } : options;
}
