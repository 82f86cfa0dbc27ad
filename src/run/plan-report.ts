import { checkPlan } from '../model/plan-checker.js';
import type { Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import type { PlanReport } from '../model/result.js';

/** The plan by name, priced by the checker. An invalid plan is a fault in Detour, and nobody gets to see it. */
export function reportPlan(problem: Problem, plan: Plan): PlanReport {
  const { cost, parts, faults } = checkPlan(problem, plan);
  if (faults.length > 0) throw new Error(`A plan failed its check: ${JSON.stringify(faults[0])}`);
  const names = (customers: number[]): string[] => customers.map((customer) => problem.customers[customer].name);
  if (problem.kind === 'sscflp' && plan.kind === 'sscflp') {
    const assignments = parts.map(({ customers, load, cost }, part) => {
      const facility = problem.facilities[plan.assignments[part].facility].name;
      return { facility, customers: names(customers), load, cost };
    });
    return { cost, assignments };
  }
  const used = parts.filter(({ customers }) => customers.length > 0);
  const type = problem.kind === 'cvrp' && problem.vehicle && { vehicle: problem.vehicle.name };
  return { cost, routes: used.map(({ customers, load, cost }) => ({ stops: names(customers), load, cost, ...type })) };
}
