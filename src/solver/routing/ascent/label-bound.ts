// A bound under time at any size that labels can take, with no LP. As in the walk bound, each customer takes its share
// of the best route through it, and prizes rise where those routes together visit too little. Rough sweeps steer the
// prizes, which proves nothing; exact ones then lower them until no route earns more than it costs.
import type { Group } from '../../generation/column.js';
import type { Duals } from '../../generation/duals.js';
import type { Centre } from '../../generation/wentges.js';
import type { Search } from '../../search/search.js';
import { SMALL } from '../../stages/plan-of-attack.js';
import { range, total } from '../../tools/arrays.js';
import { ascend, ROUNDING_MARGIN, type Lagrangian } from '../../tools/subgradient-ascent.js';
import type { Fleet } from '../network/fleet.js';
import type { Network } from '../network/network.js';
import type { ArcSet } from '../pricing/arcs.js';
import type { FoundRoute } from '../pricing/best-joins.js';
import { unlessTooHard } from '../pricing/route-source.js';
import { Memory } from '../pricing/memory.js';
import type { FullSweep } from '../pricing/arc-fixing.js';
import { RouteFinder } from '../pricing/route-finder.js';
import { routesThrough } from '../pricing/routes-through.js';
import { dualsOf, multipliersOf, withSkips } from './multipliers.js';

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

interface Sweeper {
  network: Network;
  finder: RouteFinder;
  memory: Memory;
  arcs: ArcSet;
}

type RouteThrough = (FoundRoute & { by: Sweeper }) | undefined;

function sparseArcs({ size, source, customerCount, likelyArcs: { before, after }, possibleArcs }: Network): ArcSet {
  const arcs = new Uint8Array(size * size);
  for (let u = 0; u < customerCount; u++) {
    arcs[source * size + u] = arcs[u * size + source] = 1;
    for (const v of after[u].subarray(0, LIKELY_ARCS)) arcs[u * size + v] = 1;
    for (const v of before[u].subarray(0, LIKELY_ARCS)) arcs[v * size + u] = 1;
  }
  return arcs.map((isLikely, arc) => isLikely & possibleArcs![arc]);
}

export class LabelBound implements Lagrangian {
  /** The best prices so far, with an estimate of their bound. */
  best: Centre | undefined;
  private readonly sweepers: Sweeper[];
  private readonly groups: Group[];
  private beam: number | undefined;

  constructor(
    private readonly fleet: Fleet,
    private readonly search: Search,
  ) {
    this.sweepers = fleet.networks.map((network) => ({
      network,
      finder: new RouteFinder(network, search),
      memory: new Memory(network, NEIGHBOURS),
      arcs: sparseArcs(network),
    }));
    this.groups = fleet.groups(search.options.goal !== 'bound');
    // Where the master takes over, it needs only a rough start.
    this.beam = fleet.customerCount <= SMALL ? BEAM : undefined;
  }

  /** @param between Called after each evaluation. */
  improve(evaluations: number, between: () => void): void {
    const { search } = this;
    const start = this.best ? multipliersOf(this.fleet, this.best.duals) : this.firstPrizes();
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
    const { fleet, groups } = this;
    const { customerCount, neededRoutes, skips } = fleet;
    this.keepSigns(prizes);
    const duals = dualsOf(fleet, prizes);
    const routes = this.bestThrough((sweeper) => this.roughSweep(sweeper, duals), Infinity, ROUGH_TRIES);
    const stops = total(routes.map((route) => route?.customers.length ?? 0)) / customerCount;
    const shares = routes.map((route) => {
      if (!route) return 0;
      const { length } = route.customers;
      return route.reducedCost < 0
        ? (1 + KINK) / Math.min(length, customerCount / neededRoutes)
        : (1 - KINK) / Math.max(length, stops);
    });
    const prices = duals.customers.map((prize, u) => prize + shares[u] * (routes[u]?.reducedCost ?? 0));
    const used = fleet.types.map(() => 0);
    slope.fill(1);
    for (const u of skips.bestAt(prices)) slope[u] = shares[u] = 0;
    routes.forEach((route, u) => {
      if (!route) return;
      used[route.by.network.type] += shares[u];
      for (const v of route.customers) slope[v] -= shares[u];
    });
    used.forEach((count, type) => {
      const [dual, { least, most }] = [duals.groups[type], groups[type]];
      const wanted =
        dual > 0 ? least : dual < 0 ? most : Math.max(least, Math.min(count, this.isCapped(type) ? most : count));
      slope[customerCount + type] = (wanted - count) * FLEET_STEP;
    });
    const centre = withSkips(fleet, groups, prices, prizes);
    if (centre.value > (this.best?.value ?? -Infinity)) this.best = centre;
    return centre.value;
  }

  /** Turns any duals into a bound. False if labelling is too hard for that. */
  prove(start = this.best?.duals): boolean {
    if (!start) return false;
    const { fleet, search } = this;
    const prices = multipliersOf(fleet, start);
    this.keepSigns(prices);
    for (let repairs = 0; repairs < MOST_REPAIRS; repairs++) {
      const duals = dualsOf(fleet, prices);
      const query = { duals, threshold: 0, effort: Math.max(EXACT_EFFORT, EXACT_SHARE * search.work) };
      const routes = unlessTooHard(() =>
        this.bestThrough(({ finder, memory }) => finder.fullSweep({ ...query, memory }), 0, Infinity),
      );
      if (!routes) return false;
      // The routes of a plan share no customer, and none earns more than the best route through any of its own.
      const earnings = Float64Array.from(routes, (route) => route?.reducedCost ?? 0).sort();
      const loss = -total(earnings.subarray(0, fleet.mostRoutes));
      const centre = withSkips(fleet, this.groups, duals.customers, prices);
      const value = centre.value - (1 + ROUNDING_MARGIN) * loss;
      search.raiseBound(value);
      search.report();
      this.best = { ...centre, value };
      if (loss < SMALL_LOSS * value) break;
      routes.forEach((route, u) => route && this.repair(prices, u, route));
    }
    return true;
  }

  /** Whether a type's limit may turn routes to another. Otherwise its multiplier stays at 0 or above. */
  private isCapped(type: number): boolean {
    return !this.fleet.sole && this.groups[type].most < this.fleet.customerCount;
  }

  private keepSigns(multipliers: Float64Array): void {
    const { customerCount, types } = this.fleet;
    for (const type of types.keys())
      if (!this.isCapped(type)) multipliers[customerCount + type] = Math.max(0, multipliers[customerCount + type]);
  }

  /** For each customer the best route through it, in any network. */
  private bestThrough(sweepOf: (sweeper: Sweeper) => FullSweep, threshold: number, tries: number): RouteThrough[] {
    const best = new Array<RouteThrough>(this.fleet.customerCount).fill(undefined);
    for (const by of this.sweepers) {
      routesThrough(by.network, sweepOf(by), threshold, tries, this.search).forEach((route, u) => {
        if (route && route.reducedCost < (best[u]?.reducedCost ?? Infinity)) best[u] = { ...route, by };
      });
    }
    return best;
  }

  private roughSweep({ finder, memory, arcs }: Sweeper, duals: Duals): FullSweep {
    const query = { duals, memory, arcs, threshold: Infinity };
    const effort = WORK_FOR_ALL_LABELS * this.fleet.customerCount;
    const sweep = this.beam ? undefined : unlessTooHard(() => finder.fullSweep({ ...query, effort }));
    return sweep ?? finder.fullSweep({ ...query, beam: (this.beam = BEAM) });
  }

  private repair(prices: Float64Array, u: number, { reducedCost, customers, by }: NonNullable<RouteThrough>): void {
    prices[u] += (OVER_REPAIR * reducedCost) / customers.length;
    for (let place = 1; place < customers.length; place++)
      by.arcs[customers[place - 1] * by.network.size + customers[place]] = 1;
  }

  /** Half of a customer's likeliest leg in and out, which no cycle gains much from, and its share of a trip to the ends. */
  private firstPrizes(): Float64Array {
    const { customerCount, neededRoutes, homes, types, skips } = this.fleet;
    const routes = this.search.plan?.kind === 'cvrp' ? this.search.plan.routes.length : neededRoutes;
    const prizes = range(customerCount).map((u) => {
      const network = homes[u];
      const { source, sink, likelyArcs, paths, serves } = network;
      const legs = network.cost(likelyArcs.before[u][0] ?? source, u) + network.cost(u, likelyArcs.after[u][0] ?? sink);
      const prize = Math.min(legs / 2, paths.trips[u]) + (TRIP_SHARE * paths.trips[u] * routes) / customerCount;
      return Math.min(serves[u] ? prize : Infinity, skips.isUnlimited(u) ? skips.costs[u] : Infinity);
    });
    return Float64Array.from([...prizes, ...types.map(() => 0)]);
  }
}
