// From the user's words to a network's. No other file of the routing solver knows depots, capacities or vehicles.
import { endNode, nodeDistance, type CostFunction } from '../../../model/distances.js';
import { mostRoutesOf, speaksOfTime, type RoutingProblem } from '../../../model/problem.js';
import { odometerOf, timetableOf } from '../../../model/ticks.js';
import { range } from '../../tools/arrays.js';
import { Budget } from './budget.js';
import { rangeRules, timeRules } from './leg-rules.js';
import type { Resource } from './resource.js';

/** Vehicles that are alike in all that a route depends on. */
export interface VehicleClass {
  customerCount: number;
  /** Of an arc. Customers are the nodes from 0; the next is the source as `from`, and the sink as `to`. */
  cost: CostFunction;
  /** Of a route. Half is in each arc from the source and half in each to the sink, which keeps symmetry. */
  fixedCost: number;
  /** What makes customers neighbours, where costs do not tell. */
  nearness?: CostFunction;
  /** Whether costs were written out, and so need obey no law. */
  isMatrix: boolean;
  resources: Resource[];
  /** The limits on the number of its routes. */
  leastRoutes: number;
  mostRoutes: number;
}

/** A rule that another implies is left out, so that it costs nothing. */
function budgetsOf({ customers, capacity, vehicle }: RoutingProblem): Budget[] {
  const demands = customers.map(({ demand }) => demand);
  const load = new Budget(demands, capacity);
  const mostStops = vehicle?.stops ?? Infinity;
  if (mostStops >= customers.length) return [load];
  const lightestFirst = range(customers.length).sort((a, b) => demands[a] - demands[b]);
  if (!load.holds(lightestFirst.slice(0, mostStops + 1))) return [load];
  const stops = new Budget(new Array<number>(customers.length).fill(1), mostStops);
  return load.holds(lightestFirst.slice(-mostStops)) ? [stops] : [load, stops];
}

/** A function of the problem's nodes as one of the network's. */
function onArcs(problem: RoutingProblem, valueOf: CostFunction): CostFunction {
  const [n, end] = [problem.customers.length, endNode(problem)];
  return (from, to) => (from === to ? 0 : valueOf(from === n ? 0 : from + 1, to === n ? end : to + 1));
}

function rangeRulesOf(problem: RoutingProblem, mostStops: number): Resource[] {
  const odometer = odometerOf(problem);
  if (!odometer) return [];
  const sizes = new Float64Array(problem.customers.length);
  return rangeRules({ sizes, leg: onArcs(problem, odometer.leg), limit: odometer.range }, mostStops);
}

/** The network's clock starts when the first vehicle could be loaded and away. */
function timeRulesOf(problem: RoutingProblem, mostStops: number): Resource[] {
  if (!speaksOfTime(problem)) return [];
  const { start, end, opens, closes, stays, shift, travel } = timetableOf(problem);
  const zero = start[0] + stays[0];
  const byCustomer = (values: number[], offset: number): Float64Array =>
    Float64Array.from(problem.customers, (_, u) => values[u + 1] - offset);
  const day = {
    sizes: byCustomer(stays, 0),
    leg: onArcs(problem, travel),
    opens: byCustomer(opens, zero).map((open) => Math.max(0, open)),
    closes: byCustomer(closes, zero),
    limit: start[0] > start[1] ? -1 : end - zero,
    shift: shift - stays[0],
    lastStart: start[1] - start[0],
  };
  return timeRules(day, mostStops);
}

/** @param priced The problem with other costs, if they were changed; its rules are still those of the first. */
export function vehicleClassOf(problem: RoutingProblem, priced = problem): VehicleClass {
  const { customers, fleet } = problem;
  const n = customers.length;
  const { cost: fixedCost = 0, rate = 1 } = priced.vehicle ?? {};
  const distance = onArcs(priced, nodeDistance(priced));
  const budgets = budgetsOf(problem);
  const mostStops = Math.min(...budgets.map((budget) => budget.mostCustomers));
  return {
    customerCount: n,
    cost:
      fixedCost === 0 && rate === 1
        ? distance
        : (from, to) => rate * distance(from, to) + ((from === n) !== (to === n) ? fixedCost / 2 : 0),
    fixedCost,
    nearness: problem.vehicle?.rate === 0 ? onArcs(problem, nodeDistance(problem)) : undefined,
    isMatrix: priced.distance.kind === 'matrix',
    resources: [...budgets, ...timeRulesOf(problem, mostStops), ...rangeRulesOf(problem, mostStops)],
    leastRoutes: fleet.rule === 'exactly' ? fleet.count : 0,
    mostRoutes: mostRoutesOf(fleet, n),
  };
}
