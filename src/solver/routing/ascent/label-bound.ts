// A bound under time at any size that labels can take, with no LP. As in the walk bound, each customer takes its share
// of the best route through it, and prizes rise where those routes together visit too little. Rough sweeps steer the
// prizes, which proves nothing; exact ones then lower them until no route earns more than it costs.
import type { Duals } from '../../generation/duals.js';
import type { Centre } from '../../generation/wentges.js';
import type { Search } from '../../search/search.js';
import { SMALL } from '../../stages/plan-of-attack.js';
import { total } from '../../tools/arrays.js';
import { ascend, ROUNDING_MARGIN, type Lagrangian } from '../../tools/subgradient-ascent.js';
import type { Network } from '../network/network.js';
import type { ArcSet } from '../pricing/arcs.js';
import { unlessTooHard } from '../pricing/labeller.js';
import { Memory } from '../pricing/memory.js';
import { RouteFinder, type FoundRoute, type FullSweep } from '../pricing/route-finder.js';
import { routesThrough } from '../pricing/routes-through.js';

const NEIGHBOURS = 7;
/** Rough sweeps have so many arcs out of each customer and into it. */
const LIKELY_ARCS = 15;
/** They keep all their labels while that takes no more work than this for each customer, and then only the best few. */
const WORK_FOR_ALL_LABELS = 1.5e4;
const BEAM = 2;
const ROUGH_TRIES = 2;
/**
 * The best route through a customer need not be the best for each stop. So a share of a gain counts this much more,
 * and of a loss this much less, or the ascent would chase the error.
 */
const KINK = 0.3;
const FLEET_STEP = 0.5;
const TRIP_SHARE = 0.7;
const MOST_REPAIRS = 6;
/** Repairs end once the routes that still earn too much take less than this share off the bound. */
const SMALL_LOSS = 0.003;
/** A repair that only just sufficed would leave other routes to take over. */
const OVER_REPAIR = 1.1;
/** The work allowed for an exact sweep: at first, and as a share of all the work so far. */
const EXACT_EFFORT = 5e8;
const EXACT_SHARE = 0.15;

/** The multipliers are the customers', then that of the least number of routes. */
const dualsOf = (all: Float64Array): Duals => ({ customers: all.slice(0, -1), groups: all.slice(-1), rows: new Map() });
const multipliersOf = ({ customers, groups }: Duals): Float64Array => Float64Array.from([...customers, ...groups]);

function sparseArcs({ size, source, customerCount, likelyArcs: { before, after } }: Network): ArcSet {
  const arcs = new Uint8Array(size * size);
  for (let u = 0; u < customerCount; u++) {
    arcs[source * size + u] = arcs[u * size + source] = 1;
    for (const v of after[u].subarray(0, LIKELY_ARCS)) arcs[u * size + v] = 1;
    for (const v of before[u].subarray(0, LIKELY_ARCS)) arcs[v * size + u] = 1;
  }
  return arcs;
}

export class LabelBound implements Lagrangian {
  /** The best prices so far, with an estimate of their bound. */
  best: Centre | undefined;
  private readonly finder: RouteFinder;
  private readonly memory: Memory;
  private readonly arcs: ArcSet;
  private beam: number | undefined;

  constructor(
    private readonly network: Network,
    private readonly search: Search,
  ) {
    this.finder = new RouteFinder(network, search);
    this.memory = new Memory(network, NEIGHBOURS);
    this.arcs = sparseArcs(network);
    // Where the master takes over, it needs only a rough start.
    this.beam = network.customerCount <= SMALL ? BEAM : undefined;
  }

  /** @param between Called after each evaluation. */
  improve(evaluations: number, between: () => void): void {
    const { search } = this;
    const start = this.best ? multipliersOf(this.best.duals) : this.firstPrizes();
    this.best = undefined;
    const scale = search.plan ? search.cost : 2 * total(start);
    const settings = {
      evaluations,
      firstStep: 0.3,
      smallestStep: 0.002,
      patience: 4,
      freshness: 0.5,
      target: (best: number) => best + Math.max(0.01 * scale, Math.min(search.cost - best, 0.3 * scale)),
      cutoff: () => Infinity,
    };
    unlessTooHard(() =>
      ascend({ evaluate: (prizes, slope) => this.evaluate(prizes, slope), absorb: between }, start, settings),
    );
  }

  /** An estimate, and no bound. */
  evaluate(prizes: Float64Array, slope: Float64Array): number {
    const { network, search } = this;
    const { customerCount, neededRoutes } = network;
    const fleetDual = (prizes[customerCount] = Math.max(0, prizes[customerCount]));
    const routes = routesThrough(network, this.roughSweep(dualsOf(prizes)), Infinity, ROUGH_TRIES, search);
    const prices = prizes.slice();
    const stops = total(routes.map((route) => route?.customers.length ?? 0)) / customerCount;
    let shares = 0;
    slope.fill(1);
    routes.forEach((route, u) => {
      if (!route) return;
      const { reducedCost, customers } = route;
      const share =
        reducedCost < 0
          ? (1 + KINK) / Math.min(customers.length, customerCount / neededRoutes)
          : (1 - KINK) / Math.max(customers.length, stops);
      prices[u] += share * reducedCost;
      shares += share;
      for (const v of customers) slope[v] -= share;
    });
    slope[customerCount] = Math.max(fleetDual > 0 ? -Infinity : 0, neededRoutes - shares) * FLEET_STEP;
    const value = total(prices) + (neededRoutes - 1) * fleetDual;
    if (value > (this.best?.value ?? -Infinity)) this.best = { value, duals: dualsOf(prices) };
    return value;
  }

  /** Turns any duals into a bound. False if labelling is too hard for that. */
  prove(duals = this.best?.duals): boolean {
    if (!duals) return false;
    const { network, memory, finder, search } = this;
    const prices = multipliersOf(duals);
    prices[network.source] = Math.max(0, prices[network.source]);
    for (let repairs = 0; repairs < MOST_REPAIRS; repairs++) {
      const effort = Math.max(EXACT_EFFORT, EXACT_SHARE * search.work);
      const query = { duals: dualsOf(prices), memory, threshold: 0, effort };
      const routes = unlessTooHard(() => routesThrough(network, finder.fullSweep(query), 0, Infinity, search));
      if (!routes) return false;
      // The routes of a plan share no customer, and none earns more than the best route through any of its own.
      const earnings = Float64Array.from(routes, (route) => route?.reducedCost ?? 0).sort();
      const loss = -total(earnings.subarray(0, network.mostRoutes));
      const fleetTerm = (network.neededRoutes - 1) * prices[network.source];
      const value =
        total(prices) + fleetTerm - loss - ROUNDING_MARGIN * (total(prices.map(Math.abs)) + fleetTerm + loss);
      search.raiseBound(value);
      search.report();
      this.best = { value, duals: dualsOf(prices) };
      if (loss < SMALL_LOSS * value) break;
      routes.forEach((route, u) => route && this.repair(prices, u, route));
    }
    return true;
  }

  private roughSweep(duals: Duals): FullSweep {
    const { network, finder, memory, arcs } = this;
    const query = { duals, memory, arcs, threshold: Infinity };
    const effort = WORK_FOR_ALL_LABELS * network.customerCount;
    const sweep = this.beam ? undefined : unlessTooHard(() => finder.fullSweep({ ...query, effort }));
    return sweep ?? finder.fullSweep({ ...query, beam: (this.beam = BEAM) });
  }

  private repair(prices: Float64Array, u: number, { reducedCost, customers }: FoundRoute): void {
    const { size } = this.network;
    prices[u] += (OVER_REPAIR * reducedCost) / customers.length;
    for (let place = 1; place < customers.length; place++)
      this.arcs[customers[place - 1] * size + customers[place]] = 1;
  }

  /** Half of a customer's likeliest leg in and out, which no cycle gains much from, and its share of a trip to the ends. */
  private firstPrizes(): Float64Array {
    const { network } = this;
    const { customerCount, source, sink, likelyArcs, neededRoutes, paths } = network;
    const routes = this.search.plan?.kind === 'cvrp' ? this.search.plan.routes.length : neededRoutes;
    return new Float64Array(customerCount + 1).map((_, u) => {
      if (u === source) return 0;
      const legs = network.cost(likelyArcs.before[u][0] ?? source, u) + network.cost(u, likelyArcs.after[u][0] ?? sink);
      return Math.min(legs / 2, paths.trips[u]) + (TRIP_SHARE * paths.trips[u] * routes) / customerCount;
    });
  }
}
