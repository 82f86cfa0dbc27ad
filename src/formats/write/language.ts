import { nodeDistance, routingNodes, serviceCost, type CostFunction } from '../../model/distances.js';
import { OPTION_TABLE, type Options } from '../../model/options.js';
import type { Plan } from '../../model/plan.js';
import {
  countOf,
  type LocationProblem,
  type Matrix,
  type MetricDistance,
  type Place,
  type Problem,
  type RoutingProblem,
  type VehicleType,
} from '../../model/problem.js';
import { writeNumber } from '../numbers.js';
import { linesOf, matrixRows, type Writable, type Written } from './written.js';

/** Quotes are always allowed; they are left off only where nothing could take the name for something else. */
export function writeName(name: string): string {
  return /^(?:\p{Lu}[\p{L}\d_]*|\d+)$/u.test(name) && !/^(?:route|open)$/i.test(name) ? name : JSON.stringify(name);
}

export function writePlace({ name, at }: Place): string {
  return `${writeName(name)}${at ? ` at (${writeNumber(at.x)}, ${writeNumber(at.y)})` : ''}`;
}

const block = (head: string, lines: string[]): string[] => [`${head} {`, ...lines.map((line) => `  ${line}`), '}'];

function matrixBlock(head: string, rows: Place[], columns: number, cost: CostFunction): string[] {
  return block(
    head,
    matrixRows(rows.length, columns, cost).map((values, row) => `${writeName(rows[row].name)}: ${values}`),
  );
}

function isSayable(distance: MetricDistance | Matrix): distance is MetricDistance {
  return ['euclidean', 'manhattan', 'geographic'].includes(distance.kind);
}

const metricLine = ({ kind, rounding }: MetricDistance): string =>
  `distance ${kind}${rounding === 'none' ? '' : ` round ${rounding}`}`;

export function vehicleStatement({ capacity, fleet }: RoutingProblem, { name, stops }: VehicleType): string {
  // Bare, these names would look like a slip for `vehicles`.
  const written = /^(?:\d+|unlimited)$/i.test(name) ? JSON.stringify(name) : writeName(name);
  return [
    `vehicle ${written} capacity ${writeNumber(capacity)}`,
    ...(fleet.rule === 'unlimited' ? [] : [`count ${countOf(fleet)}`]),
    ...(stops === undefined ? [] : [`stops ${stops}`]),
  ].join(' ');
}

function routingParts(problem: RoutingProblem): [string[], string[]] {
  const { depot, endDepot, fleet, capacity, vehicle, distance } = problem;
  const nodes = routingNodes(problem);
  const head = [
    `depot ${writePlace(depot)}`,
    ...(endDepot ? [`end depot ${writePlace(endDepot)}`] : []),
    ...(vehicle
      ? [vehicleStatement(problem, vehicle)]
      : [`vehicles ${countOf(fleet)}`, `capacity ${writeNumber(capacity)}`]),
  ];
  return isSayable(distance)
    ? [[...head, metricLine(distance)], []]
    : [head, matrixBlock('distance matrix', nodes, nodes.length, nodeDistance(problem))];
}

function locationParts(problem: LocationProblem): [string[], string[]] {
  const { facilities, customers, service } = problem;
  const head = facilities.map(
    (facility) =>
      `facility ${writePlace(facility)} capacity ${writeNumber(facility.capacity)} cost ${writeNumber(facility.cost)}`,
  );
  return service.kind === 'distance' && isSayable(service.distance)
    ? [
        head,
        [
          metricLine(service.distance),
          `service ${writeNumber(service.rate)} per ${service.perUnit ? 'unit ' : ''}distance`,
        ],
      ]
    : [head, matrixBlock('service matrix', facilities, customers.length, serviceCost(problem))];
}

function planLines(plan: Plan, problem: Problem): string[] {
  const names = (customers: number[]): string =>
    customers.map((at) => writeName(problem.customers[at].name)).join(', ');
  if (plan.kind === 'cvrp')
    return plan.routes.filter((route) => route.length > 0).map((route) => `route ${names(route)}`);
  return plan.assignments.map(({ facility, customers }) => {
    const name = writeName((problem as LocationProblem).facilities[facility].name);
    return customers.length > 0 ? `open ${name}: ${names(customers)}` : `open ${name}`;
  });
}

function optionLines(options: Partial<Options>): string[] {
  return OPTION_TABLE.flatMap(({ key, name, number }) => {
    const value = options[key];
    const unit = Object.entries(number?.units ?? {}).find(([, factor]) => factor === 1)?.[0];
    return value === undefined
      ? []
      : [[name, typeof value === 'number' ? writeNumber(value) : value, unit ?? []].flat().join(' ')];
  });
}

export function writeLanguage({ title, problem, plan, options = {} }: Writable): Written {
  const [head, costs] = problem.kind === 'cvrp' ? routingParts(problem) : locationParts(problem);
  const settings = optionLines(options);
  const paragraphs = [
    [title ? `${problem.kind} ${JSON.stringify(title)}` : problem.kind],
    head,
    problem.customers.map((customer) => `customer ${writePlace(customer)} demand ${writeNumber(customer.demand)}`),
    costs,
    plan ? block('plan', planLines(plan, problem)) : [],
    settings.length > 0 ? block('solve', settings) : [],
  ].filter((lines) => lines.length > 0);
  const expanded = problem.kind === 'cvrp' && problem.distance.kind !== 'matrix' && !isSayable(problem.distance);
  return {
    text: paragraphs.map(linesOf).join('\n'),
    losses: expanded ? ['The language has no name for these distances, so they are written as a matrix.'] : [],
  };
}
