import type { Axis } from './axis.js';

/** The end of a route at which a stretch is anchored. */
export type End = 'source' | 'sink';

/**
 * One rule of a route, such as its load. It sums up any stretch of route in `width` numbers, and joins two such
 * summaries in constant time (Vidal, Crainic, Gendreau and Prins 2013). Each lies in an array, from a given index.
 */
export interface Resource {
  readonly width: number;
  /** What a customer uses on average, which makes the excesses of different resources comparable. */
  readonly typicalUse: number;
  /** Whether a stretch and its reverse have the same summary. */
  readonly isReversible: boolean;
  /** The same rule as one growing number, if it can be so told. Labels and the heuristic then need no summaries. */
  readonly axis?: Axis;
  /** Writes the summary of a node alone. */
  begin(node: number, summary: Float64Array, at: number): void;
  /** Extends `head` in place: by the arc from its last node to the first of `tail`, and by `tail`. */
  join(head: Float64Array, at: number, from: number, to: number, tail: Float64Array, tailAt: number): void;
  /** How far a stretch breaks the rule, or 0. No join may lessen it. */
  excess(summary: Float64Array, at: number): number;
  /** Of two stretches with the same ends: whether the first is allowed wherever the second is. */
  dominates(summaries: Float64Array, at: number, otherAt: number, end: End): boolean;
}

/** Of a typical use. It is added to any excess, or a slight one would go unfelt. */
const EXCESS_STEP = 0.05;

export const slightExcess = (over: number, { typicalUse }: Resource): number =>
  over > 0 ? over + EXCESS_STEP * typicalUse : 0;
