import type { Problem } from '../problem.js';
import type { ProblemFinding } from './finding.js';
import { counted } from './wording.js';

/** The fleet cannot make as many stops as there are customers. */
export function tooFewVehicles(problem: Problem): ProblemFinding[] {
  if (problem.kind !== 'cvrp' || problem.fleet.rule === 'unlimited') return [];
  const { count } = problem.fleet;
  const stops = problem.vehicle?.stops ?? Infinity;
  const customers = problem.customers.length;
  if (count * stops >= customers) return [];
  const fleet = `${counted(count, 'vehicle')} of at most ${counted(stops, 'stop')} ${count === 1 ? 'serves' : 'serve'}`;
  return [
    {
      severity: 'error',
      code: 'too-few-vehicles',
      message: `There are ${customers} customers, but ${fleet} only ${count * stops}. It takes ${Math.ceil(customers / stops)} vehicles.`,
      subject: { part: 'fleet' },
    },
  ];
}
