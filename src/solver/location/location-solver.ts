import type { LocationProblem } from '../../model/problem.js';
import { range, total } from '../arrays.js';
import { solveMasterAsMip } from '../generation/master-mip.js';
import { Master } from '../generation/master.js';
import { PricedDetours } from '../generation/priced-detours.js';
import { SlotDetours } from '../generation/slot-detours.js';
import { solveRoot } from '../generation/root.js';
import { Improver } from '../improver.js';
import { packCustomers } from '../packing-fallback.js';
import type { Engines, ProblemSolver } from '../problem-solver.js';
import { Interruption, type Search } from '../search.js';
import { searchUnderGuesses } from '../tree/guesses.js';
import { AssignmentDetours } from './assignment-detours.js';
import { Assignments } from './assignments.js';
import { facilitiesOf, LocationInstance } from './instance.js';
import { KnapsackPricer } from './knapsack-pricer.js';
import { LocationTree } from './location-tree.js';
import { warmStart } from './warm-start.js';
import { OpeningSearch } from './opening-search.js';

const E = (k: string, d: number): number => Number(process.env[k] ?? d);
/** Up to this many customers the master takes a few milliseconds, and gives the tree the exact duals to start from. */
const SMALL = 30;

class LocationProof {
  private readonly improver: Improver;

  constructor(
    private readonly problem: LocationProblem,
    private readonly instance: LocationInstance,
    private readonly search: Search,
    private readonly engines: Engines,
  ) {
    this.improver = new Improver(new OpeningSearch(instance, search), search);
  }

  run(): void {
    const { instance, search, improver } = this;
    const { goal, start, pricing } = search.options;
    if (instance.fairPrices.includes(Infinity) || total(instance.capacities) < instance.totalDemand)
      return search.raiseBound(Infinity);
    if (start === 'heuristic') this.findFirstPlan();
    if (search.isClosed && !search.plan) return;

    const needsMaster =
      goal === 'bound' || pricing !== 'fast' || start !== 'heuristic' || instance.customerCount <= SMALL;
    const prices = needsMaster ? this.solvePaperLp() : undefined;
    if (goal === 'bound') return;
    const tree = new LocationTree(instance, search, () => improver.takeTurn(E('LSH', 0.05)));
    tree.hasPrices = prices !== undefined;
    searchUnderGuesses(tree.root(prices ?? instance.fairPrices), tree, search);
  }

  private findFirstPlan(): void {
    const { instance, search, improver, problem } = this;
    improver.runOnce();
    if (search.plan) return;
    const bins = packCustomers(
      problem.customers,
      problem.facilities.map(({ capacity }) => capacity),
      search,
    );
    if (!bins) return;
    instance.offer(
      search,
      facilitiesOf(
        bins.map((customers, facility) => ({ facility, customers })),
        instance.customerCount,
      ),
    );
    improver.runOnce();
  }

  /** The set-cover LP over assignments. Returns its duals. */
  private solvePaperLp(): Float64Array {
    const { instance, search, engines } = this;
    const { plan, options } = search;
    const family = new Assignments(instance);
    const groups = range(instance.facilityCount).map(() => ({ least: 0, most: 1 }));
    const master = new Master({ family, groups, visits: 'at-least-once' }, engines.chosen, search);
    try {
      const planned = plan?.kind === 'sscflp' && options.start === 'heuristic' ? plan.assignments : [];
      const warm = options.start === 'heuristic' && E('WARM', 1) ? search.timed('pricing', () => warmStart(instance, new KnapsackPricer(instance, family, search), search)) : undefined;
      const { outcome, solution } = solveRoot({
        search,
        master,
        pricer: new KnapsackPricer(instance, family, search, options.pricing === 'ilp' ? engines.highs : undefined),
        pricedDetours: () => new PricedDetours(master, options.pricing === 'fast' ? new AssignmentDetours(instance, family) : new SlotDetours(family), E('LROUNDS', 3)),
        startColumns: [...planned.map(({ facility, customers }) => family.column(facility, [...customers])), ...(warm?.columns ?? [])],
        centre: warm?.centre,
      });
      if (outcome === 'stalled' && options.goal === 'bound') throw new Interruption('exhausted');
      if (outcome === 'converged' && options.goal === 'optimal' && !search.plan) {
        const chosen = solveMasterAsMip(master, solution.duals, engines.chosen, search);
        if (chosen)
          instance.offer(
            search,
            facilitiesOf(
              chosen.map(({ group, customers }) => ({ facility: group, customers })),
              instance.customerCount,
            ),
          );
      }
      return solution.duals.customers;
    } finally {
      master.dispose();
    }
  }
}

export function locationSolver(problem: LocationProblem): ProblemSolver {
  const instance = new LocationInstance(problem);
  return {
    costs: instance.costs,
    heuristic: (search) => new OpeningSearch(instance, search),
    prove: (search, engines) => new LocationProof(problem, instance, search, engines).run(),
  };
}
