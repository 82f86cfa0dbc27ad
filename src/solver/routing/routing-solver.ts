// What each stage of the plan of attack does for a routing problem.
import type { RoutingProblem } from '../../model/problem.js';
import type { Duals } from '../generation/duals.js';
import { unlessEngineFails } from '../lp/engine-failure.js';
import { Improver } from '../search/improver.js';
import { Interruption, type Search } from '../search/search.js';
import {
  edgesWait,
  LARGEST_FOR_MASTER,
  ROUTING,
  SMALL,
  TINY,
  type RoutingSituation,
} from '../stages/plan-of-attack.js';
import type { Engines, ProblemSolver } from '../stages/problem-solver.js';
import { runStages } from '../stages/run-stages.js';
import { Ascent, LONG_ROUTE } from './ascent/ascent.js';
import { searchEdgeTree } from './edges/edge-tree.js';
import { RouteAnnealing } from './heuristic/annealing.js';
import { findFirstPlan } from './heuristic/first-plan.js';
import { Rounding } from './heuristic/rounding.js';
import { Network } from './network/network.js';
import { vehicleClassOf } from './network/vehicle-class.js';
import { solvePaperLp } from './paper-lp.js';
import { Routes } from './pricing/routes.js';
import type { SolvedMaster } from './tree/routing-node.js';
import { RoutingTree } from './tree/routing-tree.js';

const LEAST_EDGE_PROGRESS = 0.1;
const SHARE_FOR_EDGES = 0.25;

class RoutingProof {
  private readonly improver: Improver;
  private readonly rounding: Rounding | undefined;
  private readonly ascent: Ascent;
  /** Once its root has a master. */
  private tree: RoutingTree | undefined;

  constructor(
    private readonly network: Network,
    private readonly search: Search,
    private readonly engines: Engines,
  ) {
    const annealing = new RouteAnnealing(network, search);
    this.improver = new Improver(annealing, search);
    this.rounding = network.resources.timed && new Rounding(network, annealing, search);
    this.ascent = new Ascent(network, search);
  }

  run(): void {
    const { network, search, improver } = this;
    const { customerCount: customers, neededRoutes: routes } = network;
    const edgesTellAll = network.symmetric && network.resources.areBudgets;
    if (routes > network.mostRoutes || !network.resources.reachAll) return search.raiseBound(Infinity);
    // The paper's charts show its own bound alone.
    if (search.options.pricing === 'fast' && customers > TINY) search.raiseBound(network.cheapestArcsBound);
    if (search.owesRoot && customers > LARGEST_FOR_MASTER) {
      search.owesRoot = false;
      search.notify(
        `stabilization ${search.options.stabilization} did not run: column generation takes at most ${LARGEST_FOR_MASTER} customers.`,
      );
    }
    const actions = {
      heuristic: () => findFirstPlan(network, improver, search),
      ascent: () => this.ascend(),
      edges: () => this.searchEdges(),
      'column-generation': (situation: RoutingSituation) =>
        this.generateColumns(edgesWait(situation) ? SHARE_FOR_EDGES : 0),
      tree: () => unlessEngineFails(search, () => this.tree?.search()),
    };
    try {
      runStages(ROUTING, { customers, routes, edgesTellAll }, actions, search);
    } finally {
      this.tree?.dispose();
    }
    if (search.options.goal === 'optimal') this.improveToEnd();
  }

  /** Where a proof is unlikely or windows leave no plan yet, the plan deserves more of a lone thread. Rounding has a share of its own. */
  private readonly improvePlan = (solved?: SolvedMaster): void => {
    if (solved) this.rounding?.takeTurn(solved.solution, solved.master.columns);
    const needsPlan = this.network.customerCount > SMALL || (this.rounding && !this.search.plan);
    this.improver.takeTurn(needsPlan ? 0.5 : this.rounding ? 0.15 : 0.25);
  };

  private ascend(): void {
    if (!this.ascent.run() && !this.search.owesRoot) this.improver.runToEnd();
  }

  private searchEdges(): void {
    const { network, search, engines, improvePlan } = this;
    search.checkpoint();
    // With the longest routes, column generation would do no better.
    const leastProgress = network.customerCount > LONG_ROUTE * network.neededRoutes ? 0 : LEAST_EDGE_PROGRESS;
    unlessEngineFails(search, () =>
      searchEdgeTree({ network, search, engine: engines.chosen, improvePlan, leastProgress }),
    );
    search.checkpoint();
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
    const { network, search, engines, ascent, improvePlan } = this;
    const { plan, options } = search;
    const routes = new Routes(network);
    const planned = plan?.kind === 'cvrp' && options.start === 'heuristic' ? plan.routes : [];
    const start = {
      startColumns: planned.map((route) => routes.column([...route])),
      centre: ascent.centre,
      mayBox: network.axis.hasLegs && options.pricing === 'fast',
      between: (duals: Duals) => ascent.betweenPricing(duals),
    };
    const needsPaperLp = options.goal === 'bound' || options.pricing !== 'fast';
    const columns = needsPaperLp ? solvePaperLp({ network, routes, search, engines }, start) : undefined;
    if (options.goal === 'bound') return;
    this.tree = new RoutingTree({ network, routes, search, engine: engines.chosen, improvePlan });
    if (columns) return this.tree.startFrom(columns);
    this.tree.solveRoot({
      ...start,
      between: (duals) => {
        start.between(duals);
        improvePlan();
      },
    });
  }

  /** Nothing more can be proved, but a better plan may yet be found. */
  private improveToEnd(): void {
    const { network, search, improver } = this;
    search.checkpoint();
    const best = search.plan && !search.host.witness ? search.cost : search.cutoff;
    if (network.customerCount <= TINY || search.bound > (1 - 1e-6) * best) throw new Interruption('exhausted');
    if (!search.plan) findFirstPlan(network, improver, search);
    improver.runToEnd();
  }
}

/** @param priced The problem under the costs that the search is to use. */
export function routingSolver(problem: RoutingProblem, priced: RoutingProblem): ProblemSolver {
  const network = new Network(vehicleClassOf(problem, priced));
  return {
    costs: network.costs,
    heuristic: (search) => new RouteAnnealing(network, search),
    prove: (search, engines) => new RoutingProof(network, search, engines).run(),
  };
}
