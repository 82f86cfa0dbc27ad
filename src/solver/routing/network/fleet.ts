import type { Plan } from '../../../model/plan.js';
import type { Group } from '../../generation/column.js';
import type { CostRange, Search } from '../../search/search.js';
import { range, sumOver, total } from '../../tools/arrays.js';
import { stepsFor } from './arc-survey.js';
import type { Budget } from './budget.js';
import type { Network } from './network.js';
import { packingsOf, routesFor, type Packing } from './packings.js';
import type { Skips } from './skips.js';

/** A barred arc costs this many times the dearest plan, which marks it as a missing road to the heuristic too. */
const BARRED = 16;

/** A route in the network of that variant or, past the networks, a skip of that kind. */
export interface Tour {
  variant: number;
  customers: number[];
}

/** What orders the labels. Many choices in the tree differ by it, since labelling by load is far the cheaper. */
export type Pace = 'byTime' | 'byLoad';

export interface FleetParts {
  customerCount: number;
  /** Each serves someone. */
  networks: Network[];
  /** By type: the limits on its routes. */
  types: Group[];
  skips: Skips;
  /** No route of any network, and no skip, breaks these. */
  budgets: Budget[];
  /** As written: by customer, and by network. */
  demands: number[];
  capacities: number[];
}

function costRangeOf({ customerCount, networks, skips }: FleetParts): CostRange {
  const surveys = networks.map(({ survey }) => survey);
  const penalties = [...skips.costs].filter((cost) => cost > 0 && cost < Infinity);
  const allSteps = [1, ...surveys.map(({ steps }) => steps)];
  const dearestWay = (u: number): number =>
    Math.max(skips.costs[u] < Infinity ? skips.costs[u] : 0, ...surveys.map(({ dearestVisits }) => dearestVisits[u]));
  const cheapest = penalties.reduce((a, b) => Math.min(a, b), Math.min(...surveys.map((one) => one.cheapest)));
  return {
    steps: penalties.reduce((steps, cost) => stepsFor(cost, steps), allSteps.includes(0) ? 0 : Math.max(...allSteps)),
    ceiling: total(range(customerCount).map(dearestWay)),
    cheapest: cheapest < Infinity ? cheapest : 1,
    dearest: penalties.reduce((a, b) => Math.max(a, b), Math.max(0, ...surveys.map((one) => one.dearest))),
  };
}

/** A routing problem as the solver sees it: a network for each class of vehicles, and what ties them together. */
export class Fleet implements FleetParts {
  readonly customerCount: number;
  readonly size: number;
  readonly networks: Network[];
  readonly types: Group[];
  readonly skips: Skips;
  readonly budgets: Budget[];
  readonly packings: Packing[];
  readonly demands: number[];
  readonly capacities: number[];
  /** The network, if it is the only one and must serve everyone. */
  readonly sole: Network | undefined;
  /** The one that serves the most customers, for where any will do as a guide. */
  readonly guide: Network;
  readonly costs: CostRange;
  /** The dearest cost that the heuristic may meet, a barred arc's included. */
  readonly steepest: number;
  /** The fewest routes that any plan can have, and the most. */
  readonly neededRoutes: number;
  readonly mostRoutes: number;
  private knownHomes: Network[] | undefined;

  constructor(parts: FleetParts) {
    const { customerCount, networks, types, skips, budgets } = parts;
    this.customerCount = customerCount;
    this.size = customerCount + 1;
    this.networks = networks;
    this.types = types;
    this.skips = skips;
    this.budgets = budgets;
    this.demands = parts.demands;
    this.capacities = parts.capacities;
    this.sole = networks.length === 1 && types.length === 1 && skips.kinds.length === 0 ? networks[0] : undefined;
    const served = networks.map(({ serves }) => serves.reduce((count, one) => count + one, 0));
    this.guide = networks[served.indexOf(Math.max(...served))];
    this.costs = costRangeOf(parts);
    const barredCost = BARRED * (this.costs.ceiling || 1);
    for (const network of networks) network.priceBarredArcs(barredCost);
    this.steepest = networks.some(({ survey }) => survey.hasBarredArcs) ? barredCost : this.costs.dearest;
    this.packings = budgets.flatMap(packingsOf);
    const byBudgets = this.packings.map((packing) => {
      const customers = skips.smallestServed(packing.sizes);
      return customers.length > 0 ? routesFor(packing, sumOver(customers, packing.sizes)) : 0;
    });
    const byCounts = total(types.map(({ least }) => least));
    this.neededRoutes = Math.max(byCounts, this.sole?.resources.neededRoutes ?? 0, ...byBudgets);
    this.mostRoutes = Math.min(customerCount, total(types.map(({ most }) => most)));
  }

  /** Of the networks and the skips. */
  get variantCount(): number {
    return this.networks.length + this.skips.kinds.length;
  }

  /** False where counting shows that there is no plan. */
  get mayHavePlan(): boolean {
    const isDriven = (type: number): boolean => this.networks.some((network) => network.type === type);
    const hasIdle = this.types.some(({ least }, type) => least > 0 && !isDriven(type));
    return this.skips.areEnough && this.neededRoutes <= this.mostRoutes && !hasIdle;
  }

  /** Whether time or range is the tightest rule of some network, which makes routes long. */
  get hasLegs(): boolean {
    return this.networks.some(({ axis }) => axis.hasLegs);
  }

  get pace(): Pace {
    return this.hasLegs ? 'byTime' : 'byLoad';
  }

  /** By customer: the network that serves it with the cheapest trip. */
  get homes(): Network[] {
    const tripOf = (network: Network, u: number): number => (network.serves[u] ? network.paths.trips[u] : Infinity);
    return (this.knownHomes ??= range(this.customerCount).map((u) =>
      this.networks.reduce(
        (best, next) => (next !== best && tripOf(next, u) < tripOf(best, u) ? next : best),
        this.guide,
      ),
    ));
  }

  /** A lower bound from the cheapest arc into each customer and into a sink. */
  get cheapestArcsBound(): number {
    const surveys = this.networks.map(({ survey }) => survey);
    const entries = this.skips.costs.map((cost, u) => Math.min(cost, ...surveys.map((one) => one.cheapestEntries[u])));
    const returns = this.neededRoutes * Math.min(...surveys.map(({ cheapestReturn }) => cheapestReturn));
    return (total(entries) + returns) * (1 - 1e-12);
  }

  /**
   * The master's groups: the types, then the kinds of skip.
   *
   * @param isForPlans Whether they need hold only for plans, and not for the paper's LP.
   */
  groups(isForPlans: boolean): Group[] {
    const { types, skips, neededRoutes } = this;
    const counted = isForPlans && types.length === 1 ? [{ ...types[0], least: neededRoutes }] : types;
    return [...counted, ...skips.kinds.map(({ most }) => ({ least: 0, most }))];
  }

  groupOf(variant: number): number {
    return this.networks[variant]?.type ?? this.types.length + variant - this.networks.length;
  }

  allows({ variant, customers }: Tour): boolean {
    return this.networks[variant]?.allows(customers) ?? true;
  }

  /** By type. */
  countsOf(tours: readonly Tour[]): number[] {
    return this.types.map((_, type) => tours.filter(({ variant }) => this.groupOf(variant) === type).length);
  }

  /** Whether each type has as many of these as it must, and no more than it may. */
  keepsCounts(tours: readonly Tour[]): boolean {
    const used = this.countsOf(tours);
    return this.types.every(({ least, most }, type) => used[type] >= least && used[type] <= most);
  }

  /** Its routes, without its skips. */
  toursOf(plan: Plan): Tour[] {
    const variantOf = (type: number, depot: number): number =>
      this.networks.findIndex((network) => network.type === type && network.depot === depot);
    const routes = plan.kind === 'cvrp' ? plan.routes : [];
    return routes.map(({ type, depot, customers }) => ({ variant: variantOf(type, depot), customers: [...customers] }));
  }

  unservedBy(tours: readonly Tour[]): number[] {
    const isServed = new Uint8Array(this.customerCount);
    for (const { customers } of tours) for (const u of customers) isServed[u] = 1;
    return range(this.customerCount).filter((u) => !isServed[u]);
  }

  /** Offers the search a plan that keeps every resource and count. Whoever is on no route is skipped. */
  offer(search: Search, tours: readonly Tour[]): void {
    const { networks } = this;
    const routes = tours.filter(({ variant, customers }) => variant < networks.length && customers.length > 0);
    if (!routes.every(({ variant, customers }) => networks[variant].hasArcsFor(customers))) return;
    const driving = total(routes.map(({ variant, customers }) => networks[variant].routeCost(customers)));
    search.offer(driving + sumOver(this.unservedBy(routes), this.skips.costs), () => ({
      kind: 'cvrp',
      routes: routes.map(({ variant, customers }) => {
        const { type, depot } = networks[variant];
        return { type, depot, customers: [...customers] };
      }),
    }));
  }
}
