import type { RoutingProblem } from '../../model/problem.js';
import type { Duals } from '../generation/duals.js';
import { Master } from '../generation/master.js';
import type { Pricer } from '../generation/pricer.js';
import { solveRoot } from '../generation/root.js';
import type { Centre } from '../generation/wentges.js';
import { Improver } from '../search/improver.js';
import { unlessEngineFails } from '../lp/engine-failure.js';
import { packCustomers } from '../stages/packing-fallback.js';
import type { Engines, ProblemSolver } from '../stages/problem-solver.js';
import { Interruption, type Search } from '../search/search.js';
import type { Column } from '../generation/column.js';
import { PricedDetours, UNTIL_NONE_IS_LEFT, type DetourSchedule } from '../generation/priced-detours.js';
import { SlotDetours } from '../generation/slot-detours.js';
import { RouteDetours } from './detours/route-detours.js';
import { searchEdgeTree } from './edges/edge-tree.js';
import { ForestBound } from './ascent/forest-bound.js';
import { offerRoutes, RouteAnnealing } from './heuristic/annealing.js';
import { RoutingInstance } from './network/network.js';
import { ElementaryPricer } from './pricing/elementary-pricer.js';
import { IlpPricer } from './pricing/ilp-pricer.js';
import { Routes } from './pricing/routes.js';
import { searchRoutingTree } from './tree/routing-tree.js';
import { WalkBound } from './ascent/walk-bound.js';

/** Column generation takes long with more customers than this, or more on a route, so the walk bound goes first. */
const SMALL = 100;
const SHORT_ROUTE = 18;
/** With more customers than this on a route, forests can bound better than walks. */
const LONG_ROUTE = 40;
/** Where a route has this many times as many stops as there are routes, edges make a better model than routes. */
const FEW_LONG_ROUTES = 2.5;
const LEAST_EDGE_PROGRESS = 0.1;
/** Up to this many customers, the root needs no stopgap bound and the heuristic no more time. */
const TINY = 20;
/** Above this many, a master is too slow to beat the walk bound. */
const LARGEST_FOR_TREE = 600;
const ASCENT_EVALUATIONS = 150;
/** For the LP bound a rough plan will do. */
const STEPS_A_CUSTOMER_FOR_BOUND = 20;
const DETOURS: DetourSchedule = { rounds: 12, beforeExact: true };

class RoutingProof {
  private knownRoutes: Routes | undefined;
  private readonly improver: Improver;
  private walks: WalkBound | undefined;
  private workAtLastWalks = 0;

  constructor(
    private readonly problem: RoutingProblem,
    private readonly instance: RoutingInstance,
    private readonly search: Search,
    private readonly engines: Engines,
  ) {
    this.improver = new Improver(new RouteAnnealing(instance, search), search);
  }

  /** Problems too large for a master never need this. */
  private get routes(): Routes {
    return (this.knownRoutes ??= new Routes(this.instance));
  }

  run(): void {
    const { instance, search } = this;
    const { goal, start, pricing } = search.options;
    if (instance.neededRoutes > instance.mostRoutes || !instance.demands.every((_, u) => instance.loads.fits([u], 0))) {
      return search.raiseBound(Infinity);
    }
    // The paper's charts show its own bound alone.
    if (pricing === 'fast' && instance.customerCount > TINY) search.raiseBound(instance.cheapestArcsBound);
    if (start === 'heuristic') this.findFirstPlan();
    if (search.isClosed && !search.plan) return;
    // Where a proof is unlikely, the plan deserves more of a lone thread.
    const improvePlan = (): void => this.improver.takeTurn(instance.customerCount > SMALL ? 0.5 : 0.25);
    // On a small problem the edges are quicker than the walk bound, and often leave it nothing to do.
    if (instance.customerCount <= SMALL) this.searchEdges(improvePlan);
    if (pricing === 'fast' || instance.customerCount > SMALL) this.boundWithoutMaster();
    if (instance.customerCount > SMALL) this.searchEdges(improvePlan);

    if (goal === 'bound') {
      if (!instance.table || !unlessEngineFails(search, () => this.solvePaperLp())) throw new Interruption('exhausted');
      return;
    }
    if (instance.customerCount <= LARGEST_FOR_TREE) unlessEngineFails(search, () => this.searchRoutes(improvePlan));
    search.checkpoint();
    // Nothing more can be proved, but a better plan may yet be found.
    const best = search.plan && !search.host.witness ? search.cost : search.cutoff;
    if (instance.customerCount <= TINY || search.bound > (1 - 1e-6) * best) throw new Interruption('exhausted');
    if (!search.plan) this.findFirstPlan();
    this.improver.runToEnd();
  }

  private findFirstPlan(): void {
    const { instance, search, improver, problem } = this;
    improver.runOnce(
      search.options.goal === 'bound'
        ? Math.min(STEPS_A_CUSTOMER_FOR_BOUND * instance.customerCount, 50_000)
        : undefined,
    );
    if (search.plan) return;
    const capacities = new Array<number>(instance.mostRoutes).fill(problem.capacity);
    const routes = packCustomers(problem.customers, capacities, search)?.filter((route) => route.length > 0);
    if (!routes) return;
    for (const route of routes)
      while (route.length > 1 && routes.length < instance.leastRoutes) routes.push(route.splice(-1));
    offerRoutes(instance, search, routes);
    improver.runOnce();
  }

  /** Branch and cut, where there are a few long routes. */
  private searchEdges(improvePlan: () => void): void {
    const { instance, search, engines } = this;
    const { customerCount, neededRoutes, symmetric } = instance;
    const { goal, pricing } = search.options;
    if (goal !== 'optimal' || pricing !== 'fast' || !symmetric || !search.plan) return;
    const stops = customerCount / neededRoutes;
    if (customerCount <= TINY || customerCount > LARGEST_FOR_TREE || stops < FEW_LONG_ROUTES * neededRoutes) return;
    search.checkpoint();
    // With the longest routes, column generation would do no better.
    const leastProgress = stops > LONG_ROUTE ? 0 : LEAST_EDGE_PROGRESS;
    unlessEngineFails(search, () =>
      searchEdgeTree({ instance, search, engine: engines.chosen, improvePlan, leastProgress }),
    );
    search.checkpoint();
  }

  /** Branch, cut and price. */
  private searchRoutes(improvePlan: () => void): void {
    const { instance, search } = this;
    const columns = search.options.pricing === 'fast' ? undefined : this.solvePaperLp();
    searchRoutingTree({
      instance,
      routes: this.routes,
      search,
      engine: this.engines.chosen,
      improvePlan,
      startColumns: columns ?? this.planColumns(),
      isRootSolved: columns !== undefined,
      centre: this.walks?.best,
      between: (duals) => {
        this.betweenPricing(duals);
        improvePlan();
      },
    });
  }

  /** The bounds that need no LP. */
  private boundWithoutMaster(): void {
    const { instance, search } = this;
    const { customerCount, neededRoutes } = instance;
    const { goal, threads, pricing } = search.options;
    // A lone thread must leave most of its time to the plan.
    const reserve = goal === 'bound' ? 0 : search.host.secondsLeft() * (threads > 1 ? 0.1 : 0.6);
    let reported: Centre | undefined;
    const between = (): void => {
      search.checkpoint();
      search.report();
      // These are the only prices that a large problem will get.
      if (customerCount > SMALL && this.walks?.best && this.walks.best !== reported) {
        reported = this.walks.best;
        search.reportPrices(reported.duals.customers);
      }
      if (search.host.secondsLeft() < reserve) this.improver.runToEnd();
    };
    const walks = (this.walks = WalkBound.create(
      instance,
      search,
      goal === 'bound' ? instance.leastRoutes : neededRoutes,
    ));
    if (customerCount > SMALL) {
      const evaluations = !walks || customerCount > LONG_ROUTE * neededRoutes ? ASCENT_EVALUATIONS : 1;
      search.timed('pricing', () => new ForestBound(instance, search, between).improve(evaluations));
    }
    if (customerCount <= SMALL && (pricing !== 'fast' || customerCount <= SHORT_ROUTE * neededRoutes)) return;
    const evaluations = customerCount > LARGEST_FOR_TREE ? 10 * ASCENT_EVALUATIONS : ASCENT_EVALUATIONS;
    search.timed('pricing', () => walks?.improve(evaluations, between));
  }

  /** A heuristic pricer gives no bound, so now and then its duals are turned into one. */
  private betweenPricing(duals: Duals): void {
    const { search, walks } = this;
    if (
      walks &&
      search.options.pricing === 'fast' &&
      search.work - this.workAtLastWalks > 30 * walks.workPerEvaluation
    ) {
      search.timed('pricing', () => walks.boundFrom(duals));
      this.workAtLastWalks = search.work;
    }
  }

  private planColumns(): Column[] {
    const { plan, options } = this.search;
    return plan?.kind === 'cvrp' && options.start === 'heuristic'
      ? plan.routes.map((route) => this.routes.column([...route]))
      : [];
  }

  /** The set-cover LP over elementary routes. Returns its columns. */
  private solvePaperLp(): Column[] {
    const { instance, search } = this;
    const groups = [{ least: instance.leastRoutes, most: instance.mostRoutes }];
    const master = new Master({ family: this.routes, groups, visits: 'at-least-once' }, this.engines.chosen, search);
    try {
      const { outcome } = solveRoot({
        search,
        master,
        pricer: this.paperPricer(),
        pricedDetours: () =>
          search.options.pricing === 'fast'
            ? new PricedDetours(master, new RouteDetours(instance, this.routes, search), DETOURS)
            : new PricedDetours(master, new SlotDetours(this.routes), UNTIL_NONE_IS_LEFT),
        startColumns: this.planColumns(),
        centre: this.walks?.best,
        between: (duals) => this.betweenPricing(duals),
      });
      if (outcome === 'stalled' && search.options.goal === 'bound') throw new Interruption('exhausted');
      return master.columns;
    } finally {
      master.dispose();
    }
  }

  private paperPricer(): Pricer {
    const { instance, routes, search } = this;
    if (search.options.pricing === 'ilp') {
      const pricer = IlpPricer.create(instance, routes, this.engines.highs, search);
      if (pricer) return pricer;
      const message =
        'pricing ilp needs a variable for every arc and load, which is too many here; labelling found the same best columns.';
      search.notify(message);
    }
    return new ElementaryPricer(instance, routes, search, search.options.pricing !== 'fast');
  }
}

export function routingSolver(problem: RoutingProblem): ProblemSolver {
  const instance = new RoutingInstance(problem);
  return {
    costs: instance.costs,
    heuristic: (search) => new RouteAnnealing(instance, search),
    prove: (search, engines) => new RoutingProof(problem, instance, search, engines).run(),
  };
}
