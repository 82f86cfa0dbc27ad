import { checkPlan } from '../model/plan-checker.js';
import type { LocationPlan, Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import type { PlanReport } from '../model/result.js';

/** The plan by name, priced by the checker. An invalid plan is a fault in Detour, and nobody gets to see it. */
export function reportPlan(problem: Problem, plan: Plan): PlanReport {
  const { cost, parts, faults } = checkPlan(problem, plan);
  if (faults.length > 0) throw new Error(`A plan failed its check: ${JSON.stringify(faults[0])}`);
  const names = (customers: number[]): string[] => customers.map((customer) => problem.customers[customer].name);
  if (problem.kind === 'sscflp') {
    const assignments = parts.map(({ customers, load, cost }, part) => {
      const facility = problem.facilities[(plan as LocationPlan).assignments[part].facility].name;
      return { facility, customers: names(customers), load, cost };
    });
    return { cost, assignments };
  }
  const { vehicle, depot, endDepot = depot } = problem;
  const drivenBy = { vehicle: vehicle?.name ?? null, depot: depot.name, endDepot: endDepot.name };
  const routes = parts
    .filter(({ customers }) => customers.length > 0)
    .map(({ customers, load, cost, distance, schedule }) => ({
      stops: names(customers),
      load,
      cost,
      distance,
      ...drivenBy,
      ...schedule,
    }));
  return { cost, routes };
}
