import { applyOverrides, decodeText, readSavedPlan, readSolution, type Solution } from '../formats/index.js';
import { ROUNDING_WORDS } from '../formats/overrides.js';
import type { Diagnostic } from '../model/diagnostic.js';
import { diagnosePlan } from '../model/feasibility/index.js';
import type { Model } from '../model/model.js';
import { checkPlan } from '../model/plan-checker.js';
import type { Plan } from '../model/plan.js';
import type { Rounding } from '../model/problem.js';

/** A published cost often belongs to another rounding than its file states, so that is tried before blame. */
function doubtCost(model: Model, { plan, stated }: Solution): Diagnostic[] {
  if (!stated) return [];
  const agrees = (cost: number): boolean => Math.abs(cost - stated.cost) <= stated.tolerance;
  const { cost } = checkPlan(model.problem, plan);
  if (agrees(cost)) return [];
  const hasMetric = model.problem.kind === 'cvrp' && model.problem.distance.kind !== 'matrix';
  const rounding = (hasMetric ? (Object.keys(ROUNDING_WORDS) as Rounding[]) : []).find((each) =>
    agrees(checkPlan(applyOverrides(model, { rounding: each }).problem, plan).cost),
  );
  const advice = rounding ? ` The stated cost holds with --rounding ${rounding}.` : '';
  const message = `The file states a cost of ${stated.cost}, but its plan costs ${Number(cost.toPrecision(12))}.${advice}`;
  return [{ severity: 'warning', code: 'bad-value', message, ...stated.source }];
}

/** Reads and checks a `.sol` file or a saved result. There is a plan only if it is valid. */
export async function loadPlan(
  bytes: Uint8Array,
  file: string,
  model: Model,
): Promise<{ plan?: Plan; diagnostics: Diagnostic[] }> {
  const isJson = /^\s*\{/.test(decodeText(bytes.subarray(0, 256)));
  const { solution, diagnostics } = await (isJson
    ? readSavedPlan(bytes, file, model.problem, model.formerNames)
    : readSolution(bytes, file, model.problem));
  if (!solution) return { diagnostics };
  const faults = diagnosePlan(model.problem, solution.plan, solution);
  return {
    plan: faults.length === 0 ? solution.plan : undefined,
    diagnostics: [...diagnostics, ...faults, ...doubtCost(model, solution)],
  };
}
