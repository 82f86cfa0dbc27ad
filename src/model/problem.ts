import { counted } from './number-text.js';

/** Plain data, safe to copy between threads. Every number is finite; demands and costs are never negative. */
export type Problem = RoutingProblem | LocationProblem;

/** The two numbers as written: under `degrees`, `geographic` and `tsplib-geo`, x is latitude and y longitude. */
export interface Point {
  x: number;
  y: number;
}

export interface Place {
  name: string;
  /** Always there when distances come from a metric. */
  at?: Point;
}

export interface Customer extends Place {
  demand: number;
}

export interface Facility extends Place {
  capacity: number;
  /** The cost of opening it. */
  cost: number;
}

export type Rounding = 'none' | 'nearest' | 'up' | 'down';

/** `tsplib-att` and `tsplib-geo` are TSPLIB's formulas before their rounding, which is `up` and `down`. */
export type Metric = 'euclidean' | 'manhattan' | 'maximum' | 'geographic' | 'tsplib-att' | 'tsplib-geo';

export interface MetricDistance {
  kind: Metric;
  rounding: Rounding;
}

export interface Matrix {
  kind: 'matrix';
  /** Row after row. */
  values: Float64Array;
}

/** Under `exactly`, every vehicle serves at least one customer. */
export type Fleet = { rule: 'unlimited' } | { rule: 'at-most' | 'exactly'; count: number };

/** What a `vehicle` statement says beyond its capacity and count. */
export interface VehicleType {
  name: string;
  /** The most customers on one route: a whole number, 1 or more. */
  stops?: number;
}

interface Mapped {
  /** The points are latitude and longitude, though the costs are not measured on the globe. */
  degrees?: true;
}

export interface RoutingProblem extends Mapped {
  kind: 'cvrp';
  depot: Place;
  endDepot?: Place;
  customers: Customer[];
  capacity: number;
  fleet: Fleet;
  /** Absent for the short form, `capacity` and `vehicles`. */
  vehicle?: VehicleType;
  /** A matrix has row = from, over the nodes: the depot, the customers in order, then the end depot if any. */
  distance: MetricDistance | Matrix;
}

export interface ServiceByDistance {
  kind: 'distance';
  distance: MetricDistance;
  rate: number;
  /** Whether the cost is also multiplied by the customer's demand. */
  perUnit: boolean;
}

export interface LocationProblem extends Mapped {
  kind: 'sscflp';
  facilities: Facility[];
  customers: Customer[];
  /** A matrix has one row a facility, and gives the whole cost of serving each customer. */
  service: ServiceByDistance | Matrix;
}

export function describeFleet(fleet: Fleet): string {
  return fleet.rule === 'unlimited' ? 'unlimited' : `${fleet.rule.replace('-', ' ')} ${fleet.count}`;
}

/** A fleet as it is written after `vehicles`. A number means at most that many. */
export type FleetCount = number | `exactly ${number}` | 'unlimited';

export function countOf(fleet: Fleet): FleetCount {
  if (fleet.rule === 'unlimited') return 'unlimited';
  return fleet.rule === 'exactly' ? `exactly ${fleet.count}` : fleet.count;
}

/** The most routes that a fleet allows, where no more than `useful` could be of use. */
export function mostRoutesOf(fleet: Fleet, useful: number): number {
  return fleet.rule === 'unlimited' ? useful : Math.min(useful, fleet.count);
}

/** What one route may hold. */
export function describeLimits({ capacity, vehicle }: RoutingProblem): string {
  const stops = vehicle?.stops;
  return `capacity ${capacity}${stops ? `, at most ${counted(stops, 'stop')} a route` : ''}`;
}
