import { endNode, nodeDistance, routingNodes, serviceCost } from './distances.js';
import { layOutLocation, layOutRouting } from './layout.js';
import type { Model } from './model.js';
import {
  countOf,
  describeFleet,
  type Place,
  type Point,
  type Problem,
  type RoutingProblem,
  type Stop,
  type VehicleType,
  type Window,
} from './problem.js';
import type { InstanceReport, MapStop, PlanReport, SolveResult, VehicleTypeReport, WindowReport } from './result.js';

/** TSPLIB writes angles as degrees.minutes. */
const decimalDegrees = (value: number): number => Math.trunc(value) + (5 * (value - Math.trunc(value))) / 3;

function locate(problem: Problem, places: Place[]): { coordinates: InstanceReport['coordinates']; points: Point[] } {
  const points = places.flatMap(({ at }) => at ?? []);
  if (points.length < places.length) {
    return {
      coordinates: 'laid-out',
      points: problem.kind === 'cvrp' ? layOutRouting(problem) : layOutLocation(problem),
    };
  }
  const costs = problem.kind === 'cvrp' ? problem.distance : problem.service;
  const { kind } = costs.kind === 'distance' ? costs.distance : costs;
  if (!problem.degrees && kind !== 'geographic' && kind !== 'tsplib-geo') return { coordinates: 'plane', points };
  const degrees = kind === 'tsplib-geo' ? decimalDegrees : Number;
  return { coordinates: 'geographic', points: points.map(({ x, y }) => ({ x: degrees(y), y: degrees(x) })) };
}

/** JSON has no Infinity, and a result must be the same before and after it is saved. */
const reportWindow = ([from, until]: Window): WindowReport => [from, until === Infinity ? null : until];

function reportHours({ window, stay }: Stop): Pick<MapStop, 'window' | 'stay'> {
  return { ...(window && { window: reportWindow(window) }), ...(stay !== undefined && { stay }) };
}

function reportVehicleType(type: VehicleType, { capacity, fleet }: RoutingProblem): VehicleTypeReport {
  const { name, stops = null, cost, rate, shift, range, window } = type;
  const stated = Object.entries({ cost, rate, shift, range }).filter(([, value]) => Number.isFinite(value));
  return {
    name,
    capacity,
    count: countOf(fleet),
    stops,
    ...Object.fromEntries(stated),
    ...(window && { window: reportWindow(window) }),
  };
}

export function reportInstance({ problem, title, notes, sources }: Model): InstanceReport {
  const routing = problem.kind === 'cvrp';
  const places = routing ? routingNodes(problem) : [...problem.facilities, ...problem.customers];
  const { coordinates, points } = locate(problem, places);
  const placed = places.map((place, index) => ({
    name: place.name,
    x: points[index].x,
    y: points[index].y,
    ...(routing && reportHours(place)),
  }));
  const firstCustomer = routing ? 1 : problem.facilities.length;
  return {
    title: title || sources.start.file.split(/[\\/]/).at(-1) || 'Untitled',
    coordinates,
    depots: routing ? [placed[0], ...placed.slice(1 + problem.customers.length)] : [],
    facilities: routing ? [] : problem.facilities.map(({ capacity, cost }, f) => ({ ...placed[f], capacity, cost })),
    customers: problem.customers.map(({ demand }, u) => ({ ...placed[firstCustomer + u], demand })),
    capacity: routing ? problem.capacity : null,
    fleet: routing ? describeFleet(problem.fleet) : null,
    ...(routing && problem.vehicle && { vehicleTypes: [reportVehicleType(problem.vehicle, problem)] }),
    notes,
  };
}

export function indexByName(places: readonly { name: string }[]): (name: string) => number {
  const indices = new Map(places.map(({ name }, index) => [name, index]));
  return (name) => {
    const index = indices.get(name);
    if (index === undefined) throw new Error(`The plan names ${name}, which is not among its places.`);
    return index;
  };
}

export function reportLegs(
  problem: Problem,
  plan: Pick<SolveResult | PlanReport, 'routes' | 'assignments'>,
): number[][] | null {
  const customer = indexByName(problem.customers);
  if (problem.kind === 'sscflp') {
    const [site, cost] = [indexByName(problem.facilities), serviceCost(problem)];
    return (
      plan.assignments?.map((part) => part.customers.map((name) => cost(site(part.facility), customer(name)))) ?? null
    );
  }
  const distance = nodeDistance(problem);
  const legsOf = (stops: string[]): number[] => {
    const nodes = [0, ...stops.map((name) => customer(name) + 1), endNode(problem)];
    return nodes.slice(1).map((node, leg) => (stops.length > 0 ? distance(nodes[leg], node) : 0));
  };
  return plan.routes?.map(({ stops }) => legsOf(stops)) ?? null;
}

/** Makes a result complete in itself. */
export function withInstance(result: SolveResult, model: Model | undefined): SolveResult {
  if (!model || result.instance) return result;
  return { ...result, instance: reportInstance(model), legs: reportLegs(model.problem, result) };
}
