import type { PlanCheck, PlanFault } from '../plan-checker.js';
import type { Plan } from '../plan.js';
import type { Problem, RoutingProblem } from '../problem.js';
import { exactSum } from '../quantities.js';
import { routeFaultText } from './route-faults.js';
import { counted, listed } from './wording.js';

/** "route 2" or "facility North". */
function partName(problem: Problem, plan: Plan, part: number): string {
  if (problem.kind === 'cvrp' || plan.kind === 'cvrp') return `route ${part + 1}`;
  return `facility ${problem.facilities[plan.assignments[part].facility].name}`;
}

/** A function that words the faults of one checked plan. */
export function planFaultWriter(problem: Problem, plan: Plan, { parts }: PlanCheck): (fault: PlanFault) => string {
  const firstPart = new Map<number, number>();
  parts.forEach(({ customers }, part) => customers.forEach((one) => firstPart.has(one) || firstPart.set(one, part)));
  return (fault) => {
    switch (fault.code) {
      case 'plan-over-capacity': {
        const demands = parts[fault.part].customers.map((one) => problem.customers[one].demand);
        return `The load of ${partName(problem, plan, fault.part)} is ${fault.load}, which is ${exactSum([...demands, -fault.capacity])} over the capacity of ${fault.capacity}.`;
      }
      case 'plan-over-stops': {
        const { length } = parts[fault.part].customers;
        return `Route ${fault.part + 1} has ${length} stops, which is ${length - fault.stops} over the limit of ${fault.stops}.`;
      }
      case 'plan-late':
      case 'plan-over-shift':
      case 'plan-over-range':
        return routeFaultText(problem as RoutingProblem, parts[fault.part], fault);
      case 'plan-incomplete':
        return `The plan leaves out ${counted(fault.missing.length, 'customer')}: ${listed(fault.missing.map((one) => problem.customers[one].name))}.`;
      case 'plan-repeats':
        if ('facility' in fault) return `The plan opens ${partName(problem, plan, fault.part)} twice.`;
        return `Customer ${problem.customers[fault.customer].name} is already served by ${partName(problem, plan, firstPart.get(fault.customer)!)}.`;
      case 'plan-over-fleet':
        return `The plan has ${counted(fault.routes, 'route')}, but the fleet is ${fault.rule.replace('-', ' ')} ${counted(fault.count, 'vehicle')}.`;
    }
  };
}
