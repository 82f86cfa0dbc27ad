import type { Plan } from '../model/plan.js';
import type { StopReason, Timing } from '../model/result.js';

export interface Counters {
  iterations: number;
  masterSolves: number;
  nodes: number;
  timing: Timing;
}

export interface WeightedColumn {
  weight: number;
  /** The facility; 0 for a route. */
  group: number;
  customers: number[];
  detours: number[];
}

/** All that the solver learns leaves it at once as an event, so the answer survives a thread that is cut off. */
export type SolverEvent =
  | { type: 'plan'; plan: Plan; cost: number }
  | { type: 'progress'; master: number | null; bound: number; counters: Counters }
  | { type: 'relaxation'; prices: number[]; columns: WeightedColumn[]; lpBound: number | null }
  | { type: 'notice'; message: string }
  | { type: 'end'; reason: StopReason; proof: 'optimal' | 'infeasible' | null; bound: number; counters: Counters };

/** The solver's whole view of the world outside. */
export interface Host {
  /** For tests: a plan known to be best. The tree throws at the first cut, fixing, branch or bound that loses it. */
  readonly witness?: { plan: Plan; cost: number };
  secondsLeft(): number;
  stopRequested(): boolean;
  /** A valid plan from the user or from another thread, if one is waiting. */
  receivePlan(): { plan: Plan; cost: number } | undefined;
  emit(event: SolverEvent): void;
}
