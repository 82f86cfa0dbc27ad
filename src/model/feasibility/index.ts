import { type Diagnostic, provesInfeasible, type SourcePosition } from '../diagnostic.js';
import type { SourceMap } from '../model.js';
import { checkPlan } from '../plan-checker.js';
import type { Plan } from '../plan.js';
import type { Problem } from '../problem.js';
import { cannotPack } from './cannot-pack.js';
import { demandOverCapacity } from './demand-over-capacity.js';
import { capped, type ProblemFinding, type Subject } from './finding.js';
import { idleVehicles } from './idle-vehicles.js';
import { notMetric } from './not-metric.js';
import { planFaultWriter } from './plan-faults.js';
import { hasGauges } from './reach/gauges.js';
import { reachOf } from './reach/reach.js';
import { samePlace } from './same-place.js';
import { tooFewVehicles } from './too-few-vehicles.js';
import { tooLittleTime } from './too-little-time.js';
import { totalOverCapacity } from './total-over-capacity.js';
import { unreachable } from './unreachable.js';

export { DEFAULT_PACKING_BUDGET, pack, type Packing } from './pack.js';

/** Why the customers do not fit. More customers would not help, so this holds for a part of a model too. */
export function capacityFindings(problem: Problem): ProblemFinding[] {
  const plain = [...demandOverCapacity(problem), ...totalOverCapacity(problem), ...tooFewVehicles(problem)];
  return plain.length > 0 ? plain : cannotPack(problem);
}

/** Why no routes are on time and in range. A further customer can open a quicker way, so this needs the whole model. */
function reachFindings(problem: Problem, hasRoom: boolean): ProblemFinding[] {
  if (problem.kind !== 'cvrp' || problem.customers.length === 0 || !hasGauges(problem)) return [];
  const reach = reachOf(problem);
  const findings = unreachable(reach);
  return findings.length === 0 && hasRoom ? tooLittleTime(reach) : findings;
}

export function problemFindings(problem: Problem): ProblemFinding[] {
  const loads = capacityFindings(problem);
  const routes = reachFindings(problem, !loads.some(provesInfeasible));
  return [...loads, ...routes, ...idleVehicles(problem), ...notMetric(problem), ...samePlace(problem)];
}

function positionOf(subject: Subject, sources: SourceMap): SourcePosition {
  if ('index' in subject) {
    return (subject.part === 'facility' ? sources.facilities : sources.customers)[subject.index] ?? sources.start;
  }
  if (subject.part === 'fleet') return sources.fleet ?? sources.capacity ?? sources.start;
  if (subject.part === 'depot') return sources.depot ?? sources.start;
  const isOfVehicle = ['capacity', 'vehicle', 'shift', 'range'].includes(subject.part);
  return (isOfVehicle ? sources.capacity : undefined) ?? sources.start;
}

/** Proofs that no plan exists, and doubts about the data. */
export function diagnoseProblem(problem: Problem, sources: SourceMap): Diagnostic[] {
  return problemFindings(problem).map(({ subject, related, ...finding }) => ({
    ...finding,
    ...positionOf(subject, sources),
    ...(related && { related: related.map(({ subject, message }) => ({ ...positionOf(subject, sources), message })) }),
  }));
}

/** Where a plan was written: its start, and each route or assignment. */
export interface PlanSources {
  start: SourcePosition;
  parts?: SourcePosition[];
}

/** The errors of a plan; none if it is valid. */
export function diagnosePlan(problem: Problem, plan: Plan, sources: PlanSources): Diagnostic[] {
  const check = checkPlan(problem, plan);
  const write = planFaultWriter(problem, plan, check);
  return capped(
    check.faults.map((fault) => ({
      severity: 'error' as const,
      code: fault.code,
      message: write(fault),
      ...(('part' in fault ? sources.parts?.[fault.part] : undefined) ?? sources.start),
    })),
  );
}
