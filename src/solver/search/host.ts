import type { Plan } from '../../model/plan.js';
import type { VehicleClass } from '../../model/problem.js';
import type { ColumnCounts, Stage, StopReason, Timing } from '../../model/result.js';

export interface Counters {
  iterations: number;
  masterSolves: number;
  nodes: number;
  columns: ColumnCounts;
  timing: Timing;
}

export const newCounters = (): Counters => ({
  iterations: 0,
  masterSolves: 0,
  nodes: 0,
  columns: { start: 0, pricer: 0, detour: 0 },
  timing: { master: 0, pricing: 0, detours: 0, heuristic: 0, cuts: 0, tree: 0 },
});

export interface WeightedColumn {
  weight: number;
  /** In location, the facility. */
  group: number;
  /** In routing. A column with none leaves its customer unserved. */
  vehicles?: VehicleClass;
  cost: number;
  customers: number[];
  detours: number[];
}

export interface PricedPlan {
  plan: Plan;
  cost: number;
  /** Orders plans whose costs are so huge that they round to the same number. */
  rank?: number;
}

export interface Bounds {
  /** Rounded up where costs are whole, and the plan's cost once that is proved best. */
  bound: number;
  /** As it was proved, for the guard that compares it with every plan. */
  rawBound: number;
}

/** All that the solver learns leaves it at once as an event, so the answer survives a thread that is cut off. */
export type SolverEvent =
  | ({ type: 'plan' } & PricedPlan)
  | ({ type: 'progress'; master: number | null; counters: Counters } & Bounds)
  | { type: 'relaxation'; prices: number[]; columns: WeightedColumn[]; lpBound: number | null }
  | { type: 'stage'; stage: Stage }
  | { type: 'notice'; message: string }
  | ({ type: 'end'; reason: StopReason; proof: 'optimal' | 'infeasible' | null; counters: Counters } & Bounds);

/** The solver's whole view of the world outside. */
export interface Host {
  /** For tests: a plan known to be best. The tree throws at the first cut, fixing, branch or bound that loses it. */
  readonly witness?: PricedPlan;
  /** A plan that serves too few, for the heuristic to start from while it has none. */
  readonly nearPlan?: Plan;
  secondsLeft(): number;
  stopRequested(): boolean;
  /** A valid plan from the user or from another thread, if one is waiting. */
  receivePlan(): PricedPlan | undefined;
  emit(event: SolverEvent): void;
  /** On a thread that looks for plans: takes a share of what the proving thread is working on, if anything. */
  lendHand?(): void;
}

/** A host for a problem that stands in for another. It translates plans on their way in, and events on their way out. */
export function relay(
  host: Host,
  inward: (plan: Plan) => PricedPlan,
  outward: (event: SolverEvent) => SolverEvent | undefined,
): Host {
  return {
    ...host,
    witness: host.witness && inward(host.witness.plan),
    receivePlan() {
      const given = host.receivePlan();
      return given && inward(given.plan);
    },
    emit(event) {
      const told = outward(event);
      if (told) host.emit(told);
    },
  };
}
