import { KernelFull } from '../kernel/kernel.js';
import type { Search } from '../search/search.js';

/** The engine gave up or ran out of memory. What was proved before still holds. */
export class EngineFailure extends Error {}

/** Undefined, with a notice to the user, if the action ends in an engine's failure. */
export function unlessEngineFails<T>(search: Search, action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof EngineFailure || error instanceof KernelFull)) throw error;
    search.notify(`${error.message}, so the search went on without it.`);
    return undefined;
  }
}
