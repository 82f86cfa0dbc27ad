import type { InstanceOptions } from '../formats/instance.js';
import type { Fleet, Rounding } from '../model/problem.js';

export const ROUNDINGS: readonly Rounding[] = ['none', 'nearest', 'up', 'down', 'tenths'];

/** What a caller may say about a file, over what the file says. */
export type Overrides = InstanceOptions;

/** Reads `3`, `at most 3`, `exactly 3` or `unlimited`. */
export function parseFleet(text: string): Fleet | undefined {
  const words = text.trim().toLowerCase();
  if (words === 'unlimited') return { rule: 'unlimited' };
  const [, rule, digits] = /^(?:(exactly|at most)\s*)?(\d+)$/.exec(words) ?? [];
  const count = Number(digits);
  if (!Number.isSafeInteger(count) || count < 1) return undefined;
  return { rule: rule === 'exactly' ? 'exactly' : 'at-most', count };
}
