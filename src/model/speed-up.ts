import type { SolveResult } from './result.js';

export const MEASURES = ['iterations', 'seconds'] as const;

export type Measure = (typeof MEASURES)[number];

type Outcome = Pick<SolveResult, Measure | 'status' | 'lpBound'>;

export const isFinished = (run: Outcome | undefined): boolean => run?.status === 'bound' && run.lpBound !== null;

/** A run that was cut short says nothing of how long it needed, so it has no speed-up. */
export function speedUp(plain: Outcome | undefined, other: Outcome | undefined, measure: Measure): number | null {
  return isFinished(plain) && isFinished(other) && other![measure] > 0 ? plain![measure] / other![measure] : null;
}
