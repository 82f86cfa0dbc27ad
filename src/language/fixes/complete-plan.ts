// Puts each customer that a plan leaves out where it adds the least cost.
import { endNode, nodeDistance, serviceCost } from '../../model/distances.js';
import { listed } from '../../model/feasibility/wording.js';
import { fitsExactly } from '../../model/quantities.js';
import type { Analysis } from '../analysis/analysis.js';
import { type Edit, type Fix, insertAt, siteOf } from '../draft/report.js';
import { planLine } from '../layout/plan-line.js';
import { writeName } from '../syntax/names.js';

const MOST_ADDED = 200;

interface Part {
  facility: number;
  customers: number[];
  capacity: number;
  vehicle?: string;
}

export function completePlan({ plan, draft, assembly: { problem, hasCosts } }: Analysis): Fix[] {
  if (!plan || !hasCosts || draft.plan!.source || plan.missing.length > MOST_ADDED) return [];
  const opened = plan.plan.kind === 'sscflp' ? plan.plan.assignments.map(({ facility }) => facility) : [];
  const parts: Part[] = plan.parts.map(({ customers, capacity, part }, at) => ({
    facility: opened[at],
    customers: [...customers],
    capacity,
    vehicle: part.vehicle?.name,
  }));
  const mostStops = (problem.kind === 'cvrp' && problem.vehicle?.stops) || Infinity;
  const unused = (): Part[] => {
    if (problem.kind === 'sscflp') {
      const open = new Set(parts.map(({ facility }) => facility));
      return problem.facilities.flatMap(({ capacity }, facility) =>
        open.has(facility) ? [] : { facility, customers: [], capacity },
      );
    }
    const isFull = problem.fleet.rule !== 'unlimited' && parts.length >= problem.fleet.count;
    return isFull ? [] : [{ facility: 0, customers: [], capacity: problem.capacity }];
  };
  const cost = problem.kind === 'cvrp' ? nodeDistance(problem) : serviceCost(problem);
  /** The added cost of each position in a part. */
  const offers = (
    { customers, facility }: Part,
    customer: number,
    isNew: boolean,
  ): [position: number, cost: number][] => {
    if (problem.kind === 'sscflp')
      return [[customers.length, cost(facility, customer) + (isNew ? problem.facilities[facility].cost : 0)]];
    const nodes = [0, ...customers.map((one) => one + 1), endNode(problem)];
    const saved = (at: number): number => (customers.length > 0 ? cost(nodes[at], nodes[at + 1]) : 0);
    return nodes.slice(1).map((next, at) => [at, cost(nodes[at], customer + 1) + cost(customer + 1, next) - saved(at)]);
  };

  const demandOf = (customer: number): number => problem.customers[customer].demand;
  for (const customer of plan.missing.toSorted((a, b) => demandOf(b) - demandOf(a))) {
    let best: { part: Part; position: number; added: number } | undefined;
    [...parts, ...unused()].forEach((part, at) => {
      if (part.customers.length >= mostStops) return;
      if (!fitsExactly([...part.customers, customer].map(demandOf), part.capacity)) return;
      for (const [position, added] of offers(part, customer, at >= parts.length)) {
        if (!best || added < best.added) best = { part, position, added };
      }
    });
    if (!best) return [];
    best.part.customers.splice(best.position, 0, customer);
    if (!parts.includes(best.part)) parts.push(best.part);
  }

  const nameOf = (customer: number): string => problem.customers[customer].name;
  const headOf = ({ facility, vehicle }: Part): string => {
    if (problem.kind === 'sscflp') return `open ${writeName(problem.facilities[facility].name)}:`;
    return vehicle === undefined ? 'route' : `route ${writeName(vehicle)}:`;
  };
  const lineOf = (part: Part): string => planLine(headOf(part), part.customers.map(nameOf));
  const edits: Edit[] = plan.parts.flatMap(({ part, customers }, at) =>
    parts[at].customers.length > customers.length ? { ...siteOf(part), text: lineOf(parts[at]).trimStart() } : [],
  );
  const close = draft.plan!.clause.tokens.at(-1)!;
  const added = parts.slice(plan.parts.length).map((part) => `${lineOf(part)}\n`);
  if (added.length > 0) edits.push(insertAt(close.start, (close.firstOnLine ? '' : '\n') + added.join('')));
  return [{ title: `Add ${listed(plan.missing.map(nameOf), 'and', 3)} to the plan`, edits }];
}
