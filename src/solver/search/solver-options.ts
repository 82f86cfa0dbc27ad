import type { Options } from '../../model/options.js';

export interface SolverOptions extends Options {
  /** Whether `stabilization` was set and not merely the default. Then the root is solved under it at any price. */
  isStabilizationAsked: boolean;
}
