// What each stage of the plan of attack does for a routing problem.
import type { RoutingProblem } from '../../model/problem.js';
import type { Duals } from '../generation/duals.js';
import type { Centre } from '../generation/wentges.js';
import type { CostChange } from '../huge-costs/change-costs.js';
import { releaseKernel } from '../kernel/kernel.js';
import { unlessEngineFails } from '../lp/engine-failure.js';
import { Improver } from '../search/improver.js';
import { Interruption, type Search } from '../search/search.js';
import {
  edgesTakeTurns,
  edgesWait,
  LARGEST_FOR_MASTER,
  ROUTING,
  SMALL,
  TINY,
  type RoutingSituation,
} from '../stages/plan-of-attack.js';
import { quickEngine, type Engines, type ProblemSolver } from '../stages/problem-solver.js';
import { runStages } from '../stages/run-stages.js';
import { total } from '../tools/arrays.js';
import { Ascent, LONG_ROUTE } from './ascent/ascent.js';
import { EdgeSearch } from './edges/edge-search.js';
import type { EdgeStart } from './edges/edge-tree.js';
import { isUndirected } from './edges/links.js';
import { RouteAnnealing } from './heuristic/annealing.js';
import { findFirstPlan } from './heuristic/first-plan.js';
import { Rounding } from './heuristic/rounding.js';
import { fleetOf } from './network/fleet-of.js';
import type { Fleet } from './network/fleet.js';
import { solvePaperLp } from './paper-lp.js';
import { FleetColumns } from './pricing/fleet-columns.js';
import type { SolvedMaster } from './tree/routing-node.js';
import { RoutingTree } from './tree/routing-tree.js';

const LEAST_EDGE_PROGRESS = 0.1;
const SHARE_FOR_EDGES = 0.25;

class RoutingProof {
  private readonly improver: Improver;
  private readonly rounding: Rounding;
  private readonly ascent: Ascent;
  private edges: EdgeSearch | undefined;
  private knownFamily: FleetColumns | undefined;
  /** Once its root has a master. */
  private tree: RoutingTree | undefined;

  constructor(
    private readonly fleet: Fleet,
    private readonly search: Search,
    private readonly engines: Engines,
  ) {
    const annealing = new RouteAnnealing(fleet, search);
    this.improver = new Improver(annealing, search);
    this.rounding = new Rounding(fleet, annealing, search);
    this.ascent = new Ascent(fleet, search);
  }

  run(): void {
    const { fleet, search, improver } = this;
    const customers = fleet.customerCount;
    // The paper's charts show its own bound alone.
    if (search.options.pricing === 'fast' && customers > TINY) search.raiseBound(fleet.cheapestArcsBound);
    if (search.owesRoot && customers > LARGEST_FOR_MASTER) {
      search.owesRoot = false;
      search.notify(
        `stabilization ${search.options.stabilization} did not run: column generation takes at most ${LARGEST_FOR_MASTER} customers.`,
      );
    }
    const actions = {
      heuristic: () => findFirstPlan(fleet, improver, search),
      ascent: () => this.ascend(),
      edges: (situation: RoutingSituation) => this.searchEdges(situation),
      'column-generation': (situation: RoutingSituation) =>
        this.generateColumns(edgesWait(situation) ? SHARE_FOR_EDGES : 0),
      tree: () => this.searchTree(),
    };
    try {
      runStages(ROUTING, () => this.situation, actions, search);
    } finally {
      this.tree?.dispose();
      releaseKernel();
    }
    if (search.options.goal === 'optimal') this.improveToEnd();
  }

  private get situation(): RoutingSituation {
    const { fleet, search } = this;
    const { customerCount: customers, neededRoutes: routes, networks } = fleet;
    const lengths = search.plan ? fleet.toursOf(search.plan).map((tour) => tour.customers.length) : [];
    return {
      ...search.options,
      customers,
      routes,
      hasPlan: search.plan !== undefined,
      routeLength: total(lengths.map((length) => length * length)) / (total(lengths) || 1),
      edgesTellAll: !!fleet.sole?.resources.areBudgets,
      edgeRows: customers * (isUndirected(fleet) ? 1 : 1 + networks.length),
    };
  }

  private get family(): FleetColumns {
    return (this.knownFamily ??= new FleetColumns(this.fleet));
  }

  /** Where a proof is unlikely or windows leave no plan yet, the plan deserves more of a lone thread. Rounding has a share of its own. */
  private readonly improvePlan = (solved?: SolvedMaster): void => {
    if (solved) this.rounding.takeTurn(solved.solution, solved.master.columns, this.family);
    const { customerCount, sole } = this.fleet;
    const needsPlan = customerCount > SMALL || !this.search.plan;
    this.improver.takeTurn(needsPlan ? 0.5 : !sole ? 0.25 : sole.resources.timed ? 0.15 : 0.35);
  };

  private ascend(): void {
    if (!this.ascent.run() && !this.search.owesRoot) this.improver.runToEnd();
  }

  private withEdges(action: (edges: EdgeSearch) => void, isAside = false): void {
    const { fleet, search, rounding } = this;
    const improvePlan: EdgeStart['improvePlan'] = (arcs) =>
      arcs ? rounding.takeTurnFromArcs(arcs) : this.improvePlan();
    search.checkpoint();
    this.edges ??= new EdgeSearch({ fleet, search, engine: quickEngine(this.engines), improvePlan, isAside });
    unlessEngineFails(search, () => action(this.edges!));
    search.checkpoint();
  }

  private searchEdges({ routeLength, edgesTellAll }: RoutingSituation): void {
    // With the longest routes, column generation would do no better.
    const isAlone = routeLength > LONG_ROUTE && edgesTellAll;
    this.withEdges((edges) => edges.lead(isAlone ? 0 : LEAST_EDGE_PROGRESS));
  }

  /** @param value A bound, or at the root the master's value, which has yet to fall. */
  private readonly betweenPricing = (value: number, isFalling = false): void => {
    const { search } = this;
    if (!search.owesRoot && edgesTakeTurns(this.situation, search.work, 1 - value / search.cost))
      this.withEdges((edges) => edges.takeTurn(isFalling ? undefined : value), true);
  };

  private searchTree(): void {
    unlessEngineFails(this.search, () => this.tree?.search());
    // It has given up, and the edges may not have.
    if (this.edges) this.withEdges((edges) => edges.lead(0));
  }

  private generateColumns(shareToLeave: number): void {
    const { search } = this;
    if (search.leaving(shareToLeave, () => unlessEngineFails(search, () => this.solveRoot()))) return;
    search.notify(
      `Column generation under stabilization ${search.options.stabilization} did not finish the root in its share of the time limit, so branch and cut took over. With no stabilization set, it goes first.`,
    );
  }

  /** The tree's own root, over ng-routes, unless the options call for the paper's LP. */
  private solveRoot(): void {
    const { fleet, family, search, engines, ascent, improvePlan, betweenPricing } = this;
    const { plan, options } = search;
    const start = {
      startColumns: plan && options.start === 'heuristic' ? family.of(plan) : [],
      centre: ascent.centre,
      mayBox: fleet.hasLegs && options.pricing === 'fast',
      between: (duals: Duals) => ascent.betweenPricing(duals),
    };
    const needsPaperLp = options.goal === 'bound' || options.pricing !== 'fast';
    const columns = needsPaperLp ? solvePaperLp({ family, search, engines }, start) : undefined;
    if (options.goal === 'bound') return;
    this.tree = new RoutingTree({ fleet, family, search, engine: quickEngine(engines), improvePlan, betweenPricing });
    if (columns) return this.tree.startFrom(columns);
    this.tree.solveRoot({
      ...start,
      centre: this.betterCentre(start.centre),
      between: (duals, value) => {
        start.between(duals);
        improvePlan();
        betweenPricing(value, true);
      },
    });
  }

  /** The edges' root brings its capacity cuts along. */
  private betterCentre(ascent: Centre | undefined): Centre | undefined {
    const edges = this.fleet.hasLegs ? undefined : this.edges?.centre;
    return edges && edges.value > (ascent?.value ?? -Infinity) ? edges : ascent;
  }

  /** Nothing more can be proved, but a better plan may yet be found. */
  private improveToEnd(): void {
    const { fleet, search, improver } = this;
    search.checkpoint();
    const best = search.plan && !search.host.witness ? search.cost : search.cutoff;
    if (fleet.customerCount <= TINY || search.bound > (1 - 1e-6) * best) throw new Interruption('exhausted');
    if (!search.plan) findFirstPlan(fleet, improver, search);
    improver.runToEnd();
  }
}

/** With no vehicle that can serve anyone, the one plan has no routes. */
function serveNobody(fleet: Fleet, search: Search): void {
  fleet.offer(search, []);
  search.raiseBound(search.cost);
  const { costs: prices } = fleet.skips;
  const isTrue = prices.every((cost) => cost < search.cap);
  const lpBound = search.options.goal === 'bound' && isTrue ? search.cost : null;
  search.host.emit({ type: 'relaxation', prices: [...prices], columns: [], lpBound });
}

/** @param problem It has no fixed routes. */
export function routingSolver(problem: RoutingProblem, change?: CostChange): ProblemSolver {
  const fleet = fleetOf(problem, change);
  const isOpen = fleet.mayHavePlan && fleet.networks.length > 0;
  return {
    costs: fleet.costs,
    heuristic(search) {
      if (isOpen) return new RouteAnnealing(fleet, search);
      if (fleet.mayHavePlan) fleet.offer(search, []);
      throw new Interruption('exhausted');
    },
    prove(search, engines) {
      if (isOpen) new RoutingProof(fleet, search, engines).run();
      else if (fleet.mayHavePlan) serveNobody(fleet, search);
      else search.raiseBound(Infinity);
    },
  };
}
