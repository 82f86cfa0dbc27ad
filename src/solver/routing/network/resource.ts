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
  /** Writes the summary of a node alone. */
  begin(node: number, summary: Float64Array, at: number): void;
  /** Extends `head` in place: by the arc from its last node to the first of `tail`, and by `tail`. */
  join(head: Float64Array, at: number, from: number, to: number, tail: Float64Array, tailAt: number): void;
  /** How far a stretch breaks the rule, or 0. No join may lessen it. */
  excess(summary: Float64Array, at: number): number;
  /** Of two stretches with the same ends: whether the first is allowed wherever the second is. */
  dominates(summaries: Float64Array, at: number, otherAt: number): boolean;
}
