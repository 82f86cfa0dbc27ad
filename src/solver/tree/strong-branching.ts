import type { Row } from '../generation/column.js';

/** A branching decision: one row for each child. */
export type Split<Kind = Row> = [Kind, Kind];

/** The product rule, which favours a split that lifts both children. */
export function rankSplits<Candidate>(
  splits: Candidate[],
  gainsOf: (split: Candidate) => number[],
  gap: number,
): Candidate[] {
  const scored = splits.map((split) => ({
    split,
    score: gainsOf(split).reduce((product, gain) => product * Math.min(gap, Math.max(gain, 1e-4 * gap)), 1),
  }));
  return scored.sort((a, b) => b.score - a.score).map(({ split }) => split);
}
