import type { Tour } from '../network/fleet.js';

export interface WalkedPlan {
  readonly cost: number;
  /** Whether every route is allowed. */
  confirm(): boolean;
  toTours(): Tour[];
}

/** What holds for a batch of steps. */
export interface Batch {
  steps: number;
  /** The cost of a unit of excess. */
  penalty: number;
  /** Whether every step of the last batch ended with an excess. */
  isStuck: boolean;
}

/** The steps of annealing, on a plan that may break the rules of its routes. */
export interface Walk {
  readonly plan: WalkedPlan;
  readonly hasExcess: boolean;
  /** The first and last temperature at full heat, as shares of the mean leg between two customers. */
  readonly temperatures: { hottest: number; coldest: number };
  /** The penalty is steered so that about this share of the steps end with no excess. */
  readonly feasibleShare: number;
  prepare(batch: Batch): void;
  /**
   * Keeps a change if it adds no more than `allowance`.
   *
   * @param aim The customer to start at, if not at random.
   */
  step(allowance: number, aim: number | undefined): void;
}
