// From the user's words to a network's. No other file of the routing solver knows depots, capacities or vehicles.
import { endNode, nodeDistance, type CostFunction } from '../../../model/distances.js';
import { mostRoutesOf, type RoutingProblem } from '../../../model/problem.js';
import { range } from '../../tools/arrays.js';
import { Budget } from './budget.js';
import type { Resource } from './resource.js';

/** Vehicles that are alike in all that a route depends on. */
export interface VehicleClass {
  customerCount: number;
  /** Of an arc. Customers are the nodes from 0; the next is the source as `from`, and the sink as `to`. */
  cost: CostFunction;
  /** Whether costs were written out, and so need obey no law. */
  isMatrix: boolean;
  resources: Resource[];
  /** The limits on the number of its routes. */
  leastRoutes: number;
  mostRoutes: number;
}

/** A rule that another implies is left out, so that it costs nothing. */
function resourcesOf({ customers, capacity, vehicle }: RoutingProblem): Resource[] {
  const demands = customers.map(({ demand }) => demand);
  const load = new Budget(demands, capacity);
  const mostStops = vehicle?.stops ?? Infinity;
  if (mostStops >= customers.length) return [load];
  const lightestFirst = range(customers.length).sort((a, b) => demands[a] - demands[b]);
  if (!load.holds(lightestFirst.slice(0, mostStops + 1))) return [load];
  const stops = new Budget(new Array<number>(customers.length).fill(1), mostStops);
  return load.holds(lightestFirst.slice(-mostStops)) ? [stops] : [load, stops];
}

export function vehicleClassOf(problem: RoutingProblem): VehicleClass {
  const { customers, fleet } = problem;
  const n = customers.length;
  const distance = nodeDistance(problem);
  const end = endNode(problem);
  return {
    customerCount: n,
    cost: (from, to) => (from === to ? 0 : distance(from === n ? 0 : from + 1, to === n ? end : to + 1)),
    isMatrix: problem.distance.kind === 'matrix',
    resources: resourcesOf(problem),
    leastRoutes: fleet.rule === 'exactly' ? fleet.count : 0,
    mostRoutes: mostRoutesOf(fleet, n),
  };
}
