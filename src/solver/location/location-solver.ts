// What each stage of the plan of attack does for a location problem.
import type { LocationProblem } from '../../model/problem.js';
import { solveMasterAsMip } from '../generation/master-mip.js';
import { Master } from '../generation/master.js';
import { PricedDetours, UNTIL_NONE_IS_LEFT, type DetourSchedule } from '../generation/priced-detours.js';
import { solveRoot } from '../generation/root.js';
import { SlotDetours } from '../generation/slot-detours.js';
import { unlessEngineFails } from '../lp/engine-failure.js';
import { Improver } from '../search/improver.js';
import { Interruption, type Search } from '../search/search.js';
import { LOCATION } from '../stages/plan-of-attack.js';
import type { Engines, ProblemSolver } from '../stages/problem-solver.js';
import { runStages } from '../stages/run-stages.js';
import { total } from '../tools/arrays.js';
import { searchUnderGuesses } from '../tree/guesses.js';
import { findAnyPlan } from './any-plan.js';
import { AssignmentDetours } from './assignment-detours.js';
import { Assignments } from './assignments.js';
import { LocationInstance } from './instance.js';
import { KnapsackPricer } from './knapsack-pricer.js';
import { LocationTree } from './location-tree.js';
import { OpeningSearch } from './opening-search.js';
import { PartSearch } from './part-search.js';
import { Ration } from './ration.js';
import { isRefutedByCounting, tryPacking } from './room.js';
import { warmStart, type WarmStart } from './warm-start.js';

/** The share of a lone thread's work that goes into trying other sets of facilities. */
const HEURISTIC_SHARE = 0.05;
const SHARE_WITH_NO_PLAN = 0.2;
/** On a thread that only looks for plans. */
const SHARE_FOR_PARTS = 0.5;
/** Where a facility holds fewer customers than this, the master is hardly degenerate and detours save few solves. */
const LONG_COLUMN = 12;
/** After the warm start, many masters need no more calls of the pricer than this, and detours would only add work. */
const CALLS_WITHOUT_DETOURS = 5;

/** Knapsacks are so cheap that detours do not earn a master solve of their own. */
function detourSchedule({ loads, facilityCount, customerCount, totalDemand }: LocationInstance): DetourSchedule {
  const isLong = (total(loads.capacities) / facilityCount) * customerCount >= LONG_COLUMN * totalDemand;
  const alongside = (call: number): boolean => call >= CALLS_WITHOUT_DETOURS && (isLong || call % 16 === 0);
  return { rounds: 0, beforeExact: false, alongside };
}

class LocationProof {
  private readonly improver: Improver;
  private knownFamily: Assignments | undefined;
  private warm: WarmStart | undefined;
  /** The master's duals, where it was solved. */
  private prices: Float64Array | undefined;

  constructor(
    private readonly problem: LocationProblem,
    private readonly instance: LocationInstance,
    private readonly search: Search,
    private readonly engines: Engines,
  ) {
    this.improver = new Improver(new OpeningSearch(instance, search), search);
  }

  run(): void {
    const { instance, search } = this;
    if (isRefutedByCounting(instance)) return search.raiseBound(Infinity);
    const actions = {
      heuristic: () => this.findFirstPlan(),
      ascent: () => this.ascend(),
      'column-generation': () => (this.prices = unlessEngineFails(search, () => this.solvePaperLp())),
      tree: () => this.searchTree(),
    };
    runStages(LOCATION, { customers: instance.customerCount }, actions, search);
  }

  private get family(): Assignments {
    return (this.knownFamily ??= new Assignments(this.instance));
  }

  private ascend(): void {
    const { instance, search } = this;
    search.enter('ascent');
    this.warm = search.timed('pricing', () =>
      warmStart(instance, this.family, new KnapsackPricer(instance, this.family, search), search),
    );
  }

  private searchTree(): void {
    const { instance, search, improver, prices } = this;
    let isPastRoot = false;
    const tree = new LocationTree(instance, search, () => {
      improver.takeTurn(HEURISTIC_SHARE);
      if (isPastRoot && !search.plan && (instance.hasForbiddenPairs || instance.groupCount > instance.facilityCount))
        findAnyPlan(this.problem, instance, search, () => improver.takeTurn(SHARE_WITH_NO_PLAN));
      isPastRoot = true;
    });
    const root = tree.root(prices ?? instance.fairPrices);
    try {
      searchUnderGuesses(root, tree, search, instance.sunkCost);
    } finally {
      if (!prices) search.reportPrices(root.prices);
    }
  }

  private findFirstPlan(): void {
    const { search, improver } = this;
    improver.runOnce();
    if (search.plan) return;
    tryPacking(this.problem, this.instance, search);
    if (search.plan) improver.runOnce();
  }

  /** The set-cover LP over assignments. Returns its duals. */
  private solvePaperLp(): Float64Array {
    const { instance, search, engines, family, warm } = this;
    const { plan, options } = search;
    const { groups, countRow } = family;
    const master = new Master({ family, groups, visits: 'at-least-once' }, engines.chosen, search);
    try {
      if (countRow) master.addRows([countRow]);
      const planned = plan?.kind === 'sscflp' && options.start === 'heuristic' ? family.columnsOf(plan) : [];
      const { outcome, solution } = solveRoot({
        search,
        master,
        pricer: new KnapsackPricer(instance, family, search, options.pricing === 'ilp' ? engines.highs : undefined),
        pricedDetours: () =>
          options.pricing === 'fast'
            ? new PricedDetours(master, new AssignmentDetours(instance, family), detourSchedule(instance))
            : new PricedDetours(master, new SlotDetours(family), UNTIL_NONE_IS_LEFT),
        startColumns: [...planned, ...(warm?.columns ?? [])],
        centre: warm?.centre,
      });
      if (outcome === 'stalled' && options.goal === 'bound') throw new Interruption('exhausted');
      if (outcome === 'converged' && options.goal === 'optimal' && !search.plan) {
        const chosen = solveMasterAsMip(master, solution.duals, engines.chosen, search);
        const assignments = chosen?.map(({ group, customers }) => ({ facility: group, customers }));
        if (assignments) instance.offer(search, instance.facilitiesOf(assignments));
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
    heuristic(search) {
      const parts = new PartSearch(instance, search, new Ration(search, SHARE_FOR_PARTS));
      return new OpeningSearch(instance, search, () => parts.takeTurn());
    },
    prove: (search, engines) => new LocationProof(problem, instance, search, engines).run(),
  };
}
