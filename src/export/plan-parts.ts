import { indexByName } from '../model/instance-report.js';
import type { Plan } from '../model/plan.js';
import type { InstanceReport, SolveResult } from '../model/result.js';

/** The result lacks what a format needs; the message says what, for the user. */
export class ExportError extends Error {}

export function instanceOf({ instance }: SolveResult): InstanceReport {
  if (!instance) throw new ExportError('The model could not be read, so it has no places to write.');
  return instance;
}

export function planOf(result: SolveResult): Plan {
  if (!result.routes && !result.assignments) throw new ExportError('The result has no plan to write.');
  const { customers, facilities } = instanceOf(result);
  const [customer, facility] = [indexByName(customers), indexByName(facilities)];
  if (result.routes) return { kind: 'cvrp', routes: result.routes.map(({ stops }) => stops.map(customer)) };
  const assignments = (result.assignments ?? []).map((part) => ({
    facility: facility(part.facility),
    customers: part.customers.map(customer),
  }));
  return { kind: 'sscflp', assignments };
}
