import type { CostFunction } from '../../../model/distances.js';
import { Addresses } from './addresses.js';
import { surveyArcs, type ArcSurvey } from './arc-survey.js';
import { tableOf } from './arc-table.js';
import type { Axis } from './axis.js';
import type { Budget } from './budget.js';
import { endPaths, type EndPaths } from './end-paths.js';
import { likelyArcs, type LikelyArcs } from './likely-arcs.js';
import { Resources } from './resources.js';
import { Stretch } from './stretch.js';
import type { ClassRules } from './vehicle-class.js';

/**
 * The routes of one vehicle class: the paths from source to sink that keep within every resource (Pessoa, Sadykov,
 * Uchoa and Vanderbeck 2020). Customers are nodes 0 to n − 1. No arc enters the source or leaves the sink, so the two
 * share node n, and routes that end where they start have a symmetric table.
 */
export class Network {
  /** The variant of its columns: its place among the fleet's networks. */
  readonly variant: number;
  readonly type: number;
  readonly depot: number;
  readonly customerCount: number;
  readonly source: number;
  readonly sink: number;
  readonly size: number;
  readonly resources: Resources;
  readonly lead: Budget;
  readonly axis: Axis;
  /** Whether a route's reverse costs the same, and is as much allowed. */
  readonly symmetric: boolean;
  readonly hasSymmetricCosts: boolean;
  /** Whether every route that the lead holds is allowed, as in plain CVRP. */
  readonly isPlain: boolean;
  readonly survey: ArcSurvey;
  /** For each customer the nearest others, nearest first. */
  readonly neighbours: number[][];
  /** By customer: 0 if no route can serve it. */
  readonly serves: Uint8Array;
  readonly table: Float64Array | undefined;
  readonly isMatrix: boolean;
  readonly isRounded: boolean;
  /** What a route costs beside its arcs' own costs, and what those are for a unit of distance. */
  readonly fixedCost: number;
  readonly rate: number;
  /** What makes customers neighbours: the cost, unless that tells nothing. */
  readonly nearness: CostFunction;
  private barredCost = Infinity;
  private measure: CostFunction;
  private readonly trial: Stretch;
  private knownPaths: EndPaths | undefined;
  private knownLikely: LikelyArcs | undefined;
  private knownAddresses: Addresses | undefined;
  private knownArcs: Uint8Array | undefined;

  /** @param neighbours Those of another network, if there is one. */
  constructor(rules: ClassRules, variant = 0, neighbours?: number[][]) {
    const { customerCount: n, cost, isMatrix } = rules;
    this.variant = variant;
    this.type = rules.type;
    this.depot = rules.depot;
    this.customerCount = this.source = this.sink = n;
    this.size = n + 1;
    this.resources = new Resources(rules.resources, this.size);
    this.lead = this.resources.lead;
    this.axis = this.resources.axis;
    this.trial = new Stretch(this.resources.layout);

    this.measure = cost;
    this.isMatrix = isMatrix;
    this.isRounded = rules.isRounded;
    this.fixedCost = rules.fixedCost;
    this.rate = rules.rate;
    this.table = rules.isTabled ? tableOf(this.size, cost) : undefined;
    const costOf: CostFunction = this.table ? (from, to) => this.cost(from, to) : cost;
    this.nearness = rules.nearness ?? costOf;
    const survey = (this.survey = surveyArcs(costOf, rules, neighbours));
    this.neighbours = survey.neighbours;
    this.hasSymmetricCosts = survey.symmetric;
    this.symmetric = survey.symmetric && this.resources.isReversible;
    this.isPlain = this.resources.leadDecides && !survey.hasBarredArcs;
    const trips = survey.hasBarredArcs ? endPaths(n, costOf, isMatrix).trips : undefined;
    this.serves = new Uint8Array(n).map((_, u) => Number(trips?.[u] !== Infinity && this.resources.reach(u)));
  }

  /** A matrix may have no road between a customer and a route's ends, so these stand for how far out it lies. */
  get paths(): EndPaths {
    return (this.knownPaths ??= endPaths(this.customerCount, (from, to) => this.cost(from, to), this.isMatrix));
  }

  get addresses(): Addresses {
    return (this.knownAddresses ??= new Addresses(this));
  }

  /** Only for a network with a timed rule. */
  get likelyArcs(): LikelyArcs {
    return (this.knownLikely ??= likelyArcs(this));
  }

  /** 1 for each arc (row = from) that some route may use. Undefined where nearly all may. */
  get possibleArcs(): Uint8Array | undefined {
    const { size, source, resources, serves } = this;
    if (resources.areBudgets && !this.survey.hasBarredArcs) return undefined;
    const isServed = (node: number): boolean => node === source || serves[node] === 1;
    return (this.knownArcs ??= new Uint8Array(size * size).map((_, arc) => {
      const [from, to] = [Math.floor(arc / size), arc % size];
      return Number(isServed(from) && isServed(to) && this.hasArc(from, to) && resources.allowArc(from, to));
    }));
  }

  /**
   * Gives each barred arc a cost above that of any plan. The heuristic and the ascents then need no rule for it, while
   * no column ever has one.
   */
  priceBarredArcs(cost: number): void {
    const { table, measure } = this;
    if (!this.survey.hasBarredArcs) return;
    this.barredCost = cost;
    this.measure = (from, to) => Math.min(measure(from, to), cost);
    table?.forEach((own, arc) => (table[arc] = Math.min(own, cost)));
  }

  cost(from: number, to: number): number {
    return this.table !== undefined ? this.table[from * this.size + to] : this.measure(from, to);
  }

  hasArc(from: number, to: number): boolean {
    return this.cost(from, to) < this.barredCost;
  }

  /** There and back. */
  roundTrip(a: number, b: number): number {
    return this.cost(a, b) + this.cost(b, a);
  }

  routeCost(customers: ArrayLike<number>, length = customers.length): number {
    let cost = 0;
    let previous = this.source;
    for (let position = 0; position < length; position++) {
      cost += this.cost(previous, customers[position]);
      previous = customers[position];
    }
    return cost + this.cost(previous, this.sink);
  }

  /** How far a whole route breaks the resources, in the lead's unit. */
  excessOf(customers: ArrayLike<number>, length = customers.length): number {
    const stretch = this.trial.begin(this.source);
    for (let position = 0; position < length; position++) stretch.visit(customers[position]);
    return stretch.visit(this.sink).excess;
  }

  hasArcsFor(customers: readonly number[]): boolean {
    return !this.survey.hasBarredArcs || this.routeCost(customers) < this.barredCost;
  }

  /** Whether a whole route keeps every rule, exactly. */
  allows(customers: readonly number[]): boolean {
    const fits = this.excessOf(customers) === 0 && (this.lead.isExact || this.resources.hold(customers));
    return fits && this.hasArcsFor(customers);
  }

  /** A chain of customers in its cheaper allowed direction. */
  directed(chain: number[]): number[] {
    const reversed = chain.toReversed();
    const [cheaper, dearer] = this.routeCost(reversed) < this.routeCost(chain) ? [reversed, chain] : [chain, reversed];
    return this.resources.isReversible || this.allows(cheaper) ? cheaper : dearer;
  }
}
