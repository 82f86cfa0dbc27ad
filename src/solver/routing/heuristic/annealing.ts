import type { Cooling, Heuristic } from '../../search/improver.js';
import type { Search } from '../../search/search.js';
import type { Fleet, Tour } from '../network/fleet.js';
import { Annealer, LARGE, type CostedPlan } from './annealer.js';
import { oneRouteFewer, typesWithCost } from './one-route-fewer.js';
import { Evolution } from './population/evolution.js';
import { cheapArcsIfRough } from './rough-matrix.js';
import type { RouteStock } from './route-stock.js';
import { savingsRoutes } from './savings.js';

/** A run with fewer steps a customer than this has no time to recover from full heat, and starts cooler. */
const STEPS_FOR_FULL_HEAT = 500;
/** With this many steps a customer, a population does better than one long run. */
const STEPS_FOR_POPULATION = 1200;
/** Times the square of the customers: the most steps for one population. Several then find more than a larger one. */
const LONGEST_EVOLUTION = 120;
const MOST_VETERANS = 4;

/** Savings, then annealing: of the best plan in a short run, and of a population in a long one. */
export class RouteAnnealing implements Heuristic {
  readonly shortRun: number;
  readonly workPerStep: number;
  readonly stepsAlone: number;
  /** If given, it is filled with the routes of good plans. */
  stock: RouteStock | undefined;
  readonly cheapArcs: number[][] | undefined;
  /** The best plan of each of the last populations. */
  private veterans: CostedPlan[] = [];
  private routesAtLastCut = 0;

  constructor(
    readonly fleet: Fleet,
    readonly search: Search,
  ) {
    this.shortRun = Math.min(100 * fleet.customerCount, 50_000);
    this.cheapArcs = cheapArcsIfRough(fleet);
    const isSimple = fleet.networks.every(({ resources }) => resources.leadDecides);
    this.stepsAlone = fleet.customerCount ** 4 / 300;
    this.workPerStep = (this.cheapArcs ? 4000 : 2500) * (isSimple ? 1 : 2);
  }

  run(cooling: Cooling): void {
    const { fleet, search } = this;
    const stepsEach = cooling.steps / fleet.customerCount;
    const tours = this.startingTours();
    const mostRoutes = search.plan && !cooling.byClock ? this.fewerRoutes(tours) : undefined;
    if (search.plan && !mostRoutes && fleet.customerCount <= LARGE && stepsEach >= STEPS_FOR_POPULATION)
      this.evolve(cooling);
    else this.runFrom(tours, Math.min(1, Math.sqrt(stepsEach / STEPS_FOR_FULL_HEAT)), cooling, mostRoutes);
  }

  /**
   * @param tours They may break rules, be too many, and leave customers out.
   * @param mostRoutes By type, if fewer than the fleet has.
   */
  runFrom(tours: Tour[], heat: number, cooling: Cooling, mostRoutes?: number[]): void {
    new Annealer(this, tours, mostRoutes).anneal(heat, cooling);
  }

  private evolve(cooling: Cooling): void {
    const { fleet, search } = this;
    const longest = Math.max(LONGEST_EVOLUTION * fleet.customerCount, 4 * STEPS_FOR_POPULATION) * fleet.customerCount;
    const share = 1 / Math.ceil(cooling.steps / longest);
    while (cooling.progress < 1 - share / 2) {
      const known = { tours: this.startingTours(), cost: search.cost };
      const best = new Evolution(this, known.tours, cooling.part(share)).run([known, ...this.veterans]);
      if (best) this.veterans = [best, ...this.veterans].slice(0, MOST_VETERANS);
    }
  }

  /** Where vehicles have a cost, every other run tries to do with one fewer. */
  private fewerRoutes(tours: Tour[]): number[] | undefined {
    const { fleet, search } = this;
    const isDue = tours.length !== this.routesAtLastCut;
    const most = isDue ? oneRouteFewer(fleet, tours, typesWithCost(fleet), search.random) : undefined;
    this.routesAtLastCut = most ? tours.length : 0;
    return most;
  }

  /** With none, each customer is put in where it is cheapest. */
  private startingTours(): Tour[] {
    const { fleet, search } = this;
    const known = search.plan ?? search.host.nearPlan;
    if (known) return fleet.toursOf(known);
    return fleet.sole ? savingsRoutes(fleet.sole, fleet.types[0]).map((customers) => ({ variant: 0, customers })) : [];
  }
}
