import type { CostFunction } from '../../../model/distances.js';
import type { CostRange } from '../../search/search.js';
import { surveyArcs } from './arc-survey.js';
import { tableOf } from './arc-table.js';
import type { Axis } from './axis.js';
import type { Budget } from './budget.js';
import { endPaths, type EndPaths } from './end-paths.js';
import { likelyArcs, type LikelyArcs } from './likely-arcs.js';
import { Resources } from './resources.js';
import { Stretch } from './stretch.js';
import type { VehicleClass } from './vehicle-class.js';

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
  readonly axis: Axis;
  readonly leastRoutes: number;
  readonly mostRoutes: number;
  /** The fewest routes that any plan can have. */
  readonly neededRoutes: number;
  /** Whether a route's reverse costs the same, and is as much allowed. */
  readonly symmetric: boolean;
  readonly hasSymmetricCosts: boolean;
  readonly costs: CostRange;
  /** For each customer the nearest others, nearest first. */
  readonly neighbours: number[][];
  /** A lower bound from the cheapest arc into each customer and into the sink. */
  readonly cheapestArcsBound: number;
  readonly table: Float64Array | undefined;
  readonly isMatrix: boolean;
  /** What a route costs beside its arcs' own costs. */
  readonly fixedCost: number;
  /** What makes customers neighbours: the cost, unless that tells nothing. */
  readonly nearness: CostFunction;
  private readonly measure: CostFunction;
  private readonly trial: Stretch;
  private knownPaths: EndPaths | undefined;
  private knownLikely: LikelyArcs | undefined;
  private knownArcs: Uint8Array | undefined;

  constructor(vehicles: VehicleClass) {
    const { customerCount: n, cost, isMatrix, resources, leastRoutes, mostRoutes } = vehicles;
    this.customerCount = this.source = this.sink = n;
    this.size = n + 1;
    this.resources = new Resources(resources, this.size);
    this.lead = this.resources.lead;
    this.axis = this.resources.axis;
    this.trial = new Stretch(this.resources.layout);
    this.leastRoutes = leastRoutes;
    this.mostRoutes = mostRoutes;
    this.neededRoutes = Math.max(leastRoutes, this.resources.neededRoutes);

    this.measure = cost;
    this.isMatrix = isMatrix;
    this.fixedCost = vehicles.fixedCost;
    this.table = tableOf(this.size, cost);
    this.nearness = vehicles.nearness ?? ((from, to) => this.cost(from, to));
    const { neighbours, symmetric, costs, entries, cheapestReturn } = surveyArcs(this, vehicles);
    this.neighbours = neighbours;
    this.hasSymmetricCosts = symmetric;
    this.symmetric = symmetric && this.resources.isReversible;
    this.costs = costs;
    this.cheapestArcsBound = n > 0 ? (entries + this.neededRoutes * cheapestReturn) * (1 - 1e-12) : 0;
  }

  /** A matrix may have no road between a customer and a route's ends, so these stand for how far out it lies. */
  get paths(): EndPaths {
    return (this.knownPaths ??= endPaths(this.customerCount, (from, to) => this.cost(from, to), this.isMatrix));
  }

  /** Only for a network with a timed rule. */
  get likelyArcs(): LikelyArcs {
    return (this.knownLikely ??= likelyArcs(this));
  }

  /** 1 for each arc (row = from) that some route may use. Undefined where only budgets rule, and nearly all may. */
  get possibleArcs(): Uint8Array | undefined {
    const { size, resources } = this;
    if (resources.areBudgets) return undefined;
    return (this.knownArcs ??= new Uint8Array(size * size).map((_, arc) =>
      Number(resources.allowArc(Math.floor(arc / size), arc % size)),
    ));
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
