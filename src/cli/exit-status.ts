import { provesInfeasible, type Diagnostic } from '../model/diagnostic.js';
import type { Status } from '../model/result.js';

export const EXIT = { answered: 0, fault: 1, badInput: 2, infeasible: 3, unanswered: 4, disagreement: 5 } as const;

export const EXIT_BY_STATUS: Record<Status, number> = {
  optimal: EXIT.answered,
  feasible: EXIT.answered,
  bound: EXIT.answered,
  invalid: EXIT.badInput,
  infeasible: EXIT.infeasible,
  unknown: EXIT.unanswered,
};

/** Bad input comes first: a proof of infeasibility says little about a model that is written wrongly. */
export function exitByDiagnostics(diagnostics: Diagnostic[]): number {
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (errors.length === 0) return EXIT.answered;
  // An infeasible problem has no valid plan, so faults of the plan do not hide the proof.
  const ofModel = errors.filter(({ code }) => !code.startsWith('plan-'));
  return ofModel.length > 0 && ofModel.every(provesInfeasible) ? EXIT.infeasible : EXIT.badInput;
}
