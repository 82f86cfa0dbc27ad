// The last word on any plan. It shares no code with the solver: it prices from the problem as the user gave it.
import { serviceCost } from './distances.js';
import type { LocationPlan, Plan, RoutingPlan } from './plan.js';
import type { LocationProblem, Problem, RoutingProblem } from './problem.js';
import { exactSum, fitsExactly } from './quantities.js';
import { routeChecker, type RouteFault, type Schedule } from './route-checker.js';

/** A route, or an open facility with its customers. */
export interface CheckedPart {
  customers: number[];
  load: number;
  capacity: number;
  cost: number;
  /** Of a route. */
  distance?: number;
  /** Of a route that is on time, where the problem speaks of time. */
  schedule?: Schedule;
}

/** `part` is an index into the plan's routes or assignments, and `position` one into that part's customers. */
export type PlanFault =
  | { code: 'plan-over-capacity'; part: number; load: number; capacity: number }
  | (RouteFault & { part: number })
  | { code: 'plan-incomplete'; missing: number[] }
  | { code: 'plan-repeats'; part: number; position: number; customer: number }
  | { code: 'plan-repeats'; part: number; facility: number }
  | { code: 'plan-over-fleet'; routes: number; rule: 'at-most' | 'exactly'; count: number };

export interface PlanCheck {
  cost: number;
  parts: CheckedPart[];
  faults: PlanFault[];
}

type PricedPart = Omit<CheckedPart, 'load'>;

function priceRoutes(problem: RoutingProblem, plan: RoutingPlan, faults: PlanFault[]): PricedPart[] {
  const { fleet, capacity } = problem;
  const used = plan.routes.filter((route) => route.length > 0).length;
  if (fleet.rule !== 'unlimited' && (used > fleet.count || (fleet.rule === 'exactly' && used < fleet.count))) {
    faults.push({ code: 'plan-over-fleet', routes: used, ...fleet });
  }
  const checkRoute = routeChecker(problem);
  return plan.routes.map((customers, part) => {
    const { faults: own, ...route } = checkRoute(customers);
    for (const fault of own) faults.push({ ...fault, part });
    return { customers, capacity, ...route };
  });
}

function priceAssignments(problem: LocationProblem, plan: LocationPlan, faults: PlanFault[]): PricedPart[] {
  const service = serviceCost(problem);
  const open = new Set<number>();
  return plan.assignments.map(({ facility, customers }, part) => {
    if (open.has(facility)) faults.push({ code: 'plan-repeats', part, facility });
    open.add(facility);
    const { capacity, cost } = problem.facilities[facility];
    return { customers, capacity, cost: customers.reduce((sum, customer) => sum + service(facility, customer), cost) };
  });
}

export function checkPlan(problem: Problem, plan: Plan): PlanCheck {
  const faults: PlanFault[] = [];
  let priced: PricedPart[];
  if (problem.kind === 'cvrp' && plan.kind === 'cvrp') priced = priceRoutes(problem, plan, faults);
  else if (problem.kind === 'sscflp' && plan.kind === 'sscflp') priced = priceAssignments(problem, plan, faults);
  else throw new Error(`A ${plan.kind} plan cannot serve a ${problem.kind} problem`);

  const served = new Set<number>();
  const parts = priced.map((one, part) => {
    const { customers, capacity } = one;
    customers.forEach((customer, position) => {
      if (served.has(customer)) faults.push({ code: 'plan-repeats', part, position, customer });
      served.add(customer);
    });
    const demands = customers.map((customer) => problem.customers[customer].demand);
    const fits = fitsExactly(demands, capacity);
    // Rounded demands that fit can add up to a hair more than the capacity.
    const load = Math.min(exactSum(demands), fits ? capacity : Infinity);
    if (!fits) faults.push({ code: 'plan-over-capacity', part, load, capacity });
    return { ...one, load };
  });
  const missing = [...problem.customers.keys()].filter((customer) => !served.has(customer));
  if (missing.length > 0) faults.push({ code: 'plan-incomplete', missing });
  return { cost: parts.reduce((sum, part) => sum + part.cost, 0), parts, faults };
}
