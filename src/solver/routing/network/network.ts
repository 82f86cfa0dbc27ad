import type { CostFunction } from '../../../model/distances.js';
import type { CostRange } from '../../search/search.js';
import { surveyArcs } from './arc-survey.js';
import type { Budget } from './budget.js';
import { endPaths, type EndPaths } from './end-paths.js';
import { Resources } from './resources.js';
import { Stretch } from './stretch.js';
import type { VehicleClass } from './vehicle-class.js';

/** Up to this many nodes costs are tabled (32 MB); beyond, they are computed when needed. */
const LARGEST_TABLE = 2001;

/**
 * The routes of one vehicle class: the paths from source to sink that keep within every resource (Pessoa, Sadykov,
 * Uchoa and Vanderbeck 2020). Customers are nodes 0 to n − 1. No arc enters the source or leaves the sink, so the two
 * share node n, and routes that end where they start have a symmetric table.
 */
export class Network {
  readonly customerCount: number;
  readonly source: number;
  readonly sink: number;
  readonly size: number;
  readonly resources: Resources;
  readonly lead: Budget;
  readonly leastRoutes: number;
  readonly mostRoutes: number;
  /** The fewest routes that any plan can have. */
  readonly neededRoutes: number;
  /** Whether a route's reverse costs the same, and is as much allowed. */
  readonly symmetric: boolean;
  readonly costs: CostRange;
  /** For each customer the nearest others, nearest first. */
  readonly neighbours: number[][];
  /** A lower bound from the cheapest arc into each customer and into the sink. */
  readonly cheapestArcsBound: number;
  readonly table: Float64Array | undefined;
  readonly isMatrix: boolean;
  private readonly measure: CostFunction;
  private readonly trial: Stretch;
  private knownPaths: EndPaths | undefined;

  constructor({ customerCount: n, cost, isMatrix, resources, leastRoutes, mostRoutes }: VehicleClass) {
    this.customerCount = this.source = this.sink = n;
    this.size = n + 1;
    this.resources = new Resources(resources, this.size);
    this.lead = this.resources.lead;
    this.trial = new Stretch(this.resources);
    this.leastRoutes = leastRoutes;
    this.mostRoutes = mostRoutes;
    this.neededRoutes = Math.max(
      leastRoutes,
      ...this.resources.budgets.map((budget) => budget.routesFor(budget.total)),
    );

    this.measure = cost;
    this.isMatrix = isMatrix;
    if (this.size <= LARGEST_TABLE) {
      const table = (this.table = new Float64Array(this.size * this.size));
      for (let from = 0; from <= n; from++)
        for (let to = 0; to <= n; to++) table[from * this.size + to] = cost(from, to);
    }
    const { neighbours, symmetric, costs, entries, cheapestReturn } = surveyArcs(this);
    this.neighbours = neighbours;
    this.symmetric = symmetric && this.resources.isReversible;
    this.costs = costs;
    this.cheapestArcsBound = n > 0 ? (entries + this.neededRoutes * cheapestReturn) * (1 - 1e-12) : 0;
  }

  /** A matrix may have no road between a customer and a route's ends, so these stand for how far out it lies. */
  get paths(): EndPaths {
    return (this.knownPaths ??= endPaths(this.customerCount, (from, to) => this.cost(from, to), this.isMatrix));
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
    let previous = this.source;
    for (let position = 0; position < customers.length; position++) {
      cost += this.cost(previous, customers[position]);
      previous = customers[position];
    }
    return cost + this.cost(previous, this.sink);
  }

  /** Whether a whole route keeps every rule, exactly. */
  allows(customers: readonly number[]): boolean {
    const stretch = this.trial.begin(this.source);
    for (let position = 0; position < customers.length; position++) stretch.visit(customers[position]);
    return stretch.visit(this.sink).excess === 0 && (this.lead.isExact || this.resources.hold(customers));
  }
}
