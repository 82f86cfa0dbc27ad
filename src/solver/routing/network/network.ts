import { endNode, nodeDistance, type CostFunction } from '../../../model/distances.js';
import type { RoutingPlan } from '../../../model/plan.js';
import type { RoutingProblem } from '../../../model/problem.js';
import { range, smallest, total } from '../../tools/arrays.js';
import { Loads } from '../../tools/loads.js';
import type { CostRange } from '../../search/search.js';
import { depotPaths, type DepotPaths } from './end-paths.js';

/** Up to this many nodes distances are tabled (32 MB); beyond, they are computed when needed. */
export const LARGEST_TABLE = 2001;
const NEIGHBOURS = 100;

/**
 * A routing problem as the solver sees it. Customers are nodes 0 to n − 1 and node n is the depot. Arcs into it
 * lead to the end depot, so a separate end depot is just an asymmetric matrix.
 */
export class RoutingInstance {
  readonly customerCount: number;
  readonly depot: number;
  readonly size: number;
  readonly loads: Loads;
  readonly demands: Float64Array;
  readonly capacity: number;
  /** The fleet rule's limits on the number of routes. */
  readonly leastRoutes: number;
  readonly mostRoutes: number;
  /** The fewest routes that any plan can have. */
  readonly neededRoutes: number;
  readonly symmetric: boolean;
  readonly costs: CostRange;
  /** For each customer the nearest others, nearest first. */
  readonly neighbours: number[][];
  /** A lower bound from the cheapest arc into each customer and into the depot. */
  readonly cheapestArcsBound: number;
  readonly table: Float64Array | undefined;
  readonly isMatrix: boolean;
  private readonly measure: CostFunction;
  private knownPaths: DepotPaths | undefined;

  constructor(problem: RoutingProblem) {
    const n = (this.customerCount = this.depot = problem.customers.length);
    this.size = n + 1;
    this.loads = new Loads(
      problem.customers.map(({ demand }) => demand),
      [problem.capacity],
    );
    this.demands = this.loads.demands;
    this.capacity = this.loads.capacities[0];
    const { fleet } = problem;
    this.leastRoutes = fleet.rule === 'exactly' ? fleet.count : 0;
    this.mostRoutes = fleet.rule === 'unlimited' ? n : Math.min(n, fleet.count);
    this.neededRoutes = Math.max(this.leastRoutes, this.routesFor(total(this.demands)));

    const distance = nodeDistance(problem);
    const end = endNode(problem);
    this.measure = (from, to) => (from === to ? 0 : distance(from === n ? 0 : from + 1, to === n ? end : to + 1));
    if (this.size <= LARGEST_TABLE) {
      const table = (this.table = new Float64Array(this.size * this.size));
      for (let from = 0; from <= n; from++)
        for (let to = 0; to <= n; to++) table[from * this.size + to] = this.measure(from, to);
    }

    this.isMatrix = problem.distance.kind === 'matrix';
    const mirrored = !this.isMatrix;
    const incoming = new Float64Array(n);
    let symmetric = true;
    let whole = true;
    let ceiling = 0;
    let dearest = 0;
    let cheapest = Infinity;
    let entries = 0;
    let cheapestReturn = Infinity;
    this.neighbours = range(n).map((u) => {
      const out = this.cost(n, u);
      const home = this.cost(u, n);
      let least = out;
      let most = out;
      symmetric &&= out === home;
      whole &&= Number.isInteger(out) && Number.isInteger(home);
      for (let v = 0; v < n; v++) {
        const cost = this.cost(v, u);
        const back = mirrored ? cost : this.cost(u, v);
        if (cost !== back) symmetric = false;
        if (cost !== Math.floor(cost)) whole = false;
        if (cost > most) most = cost;
        if (cost < cheapest && cost > 0) cheapest = cost;
        if (cost < least && v !== u) least = cost;
        incoming[v] = v === u ? Infinity : cost + back;
      }
      ceiling += most + home;
      dearest = Math.max(dearest, most, home);
      for (const cost of [out, home]) if (cost > 0 && cost < cheapest) cheapest = cost;
      entries += least;
      cheapestReturn = Math.min(cheapestReturn, home);
      return smallest(NEIGHBOURS, n, (v) => incoming[v]);
    });
    this.symmetric = symmetric;
    this.costs = { whole, ceiling, cheapest: dearest > 0 ? cheapest : 1, dearest };
    this.cheapestArcsBound = n > 0 ? (entries + this.neededRoutes * cheapestReturn) * (1 - 1e-12) : 0;
  }

  /** A matrix may have no road between a customer and the depot, so these stand for how far out it lies. */
  get paths(): DepotPaths {
    return (this.knownPaths ??= depotPaths(this.customerCount, (from, to) => this.cost(from, to), this.isMatrix));
  }

  cost(from: number, to: number): number {
    return this.table !== undefined ? this.table[from * this.size + to] : this.measure(from, to);
  }

  /** There and back. */
  roundTrip(a: number, b: number): number {
    return this.cost(a, b) + this.cost(b, a);
  }

  routeCost(customers: readonly number[]): number {
    let cost = 0;
    let previous = this.depot;
    for (let position = 0; position < customers.length; position++) {
      cost += this.cost(previous, customers[position]);
      previous = customers[position];
    }
    return cost + this.cost(previous, this.depot);
  }

  /** The fewest vehicles that can carry a load to at least one customer. */
  routesFor(load: number): number {
    return load > 0 ? Math.ceil(load / this.capacity) : 1;
  }
}

export const routingPlan = (routes: readonly number[][]): RoutingPlan => ({
  kind: 'cvrp',
  routes: routes.filter((route) => route.length > 0).map((route) => [...route]),
});
