// Pricing over the paper's Ω: routes that visit no customer twice.
import type { Column } from '../../generation/column.js';
import { reducedCost, type Duals } from '../../generation/duals.js';
import type { Priced, Pricer } from '../../generation/pricer.js';
import type { Search } from '../../search/search.js';
import type { Network } from '../network/network.js';
import { unlessTooHard, type RouteSource } from './route-source.js';
import { kernelFor, LoadFinder } from './load/load-finder.js';
import { isElementary, Memory } from './memory.js';
import { PenaltySearch, type BestRoute } from './penalty-search.js';
import { RouteFinder } from './route-finder.js';
import type { Routes } from './routes.js';

const HEURISTICS = [
  { beam: 1, degree: 12 },
  { beam: 4, degree: 20 },
];
const FIRST_NEIGHBOURS = 5;
const COLUMNS_A_CALL = 40;
/** Under time fewer of the routes that are found repeat no customer. */
const TIMED = { neighbours: 8, columns: 100 };
const ROUTES_TO_LEARN_FROM = 40;
/** Growing the memories has stalled when it has taken this many times the work of the first sweep. */
const PATIENCE = 10;

export class ElementaryPricer implements Pricer {
  readonly levels: number;
  private readonly finder: RouteFinder;
  /** For the calls that need no more than the best routes. */
  private readonly source: RouteSource;
  private readonly everything: Memory;
  private readonly nearby: Memory;
  private readonly penalties: PenaltySearch;
  private learned: Memory;

  /** @param onlyBest Whether each call gives the one best route, as in the paper. */
  constructor(
    private readonly network: Network,
    private readonly routes: Routes,
    private readonly search: Search,
    private readonly onlyBest: boolean,
  ) {
    this.levels = onlyBest ? 1 : HEURISTICS.length + 1;
    this.finder = new RouteFinder(network, search);
    const kernel = onlyBest ? undefined : kernelFor(network);
    this.source = kernel ? new LoadFinder(routes, search, kernel) : this.finder;
    this.everything = new Memory(network, 'all');
    this.nearby = new Memory(network, FIRST_NEIGHBOURS);
    this.learned = new Memory(network, network.axis.hasLegs ? TIMED.neighbours : FIRST_NEIGHBOURS);
    this.penalties = new PenaltySearch(network, routes, this.finder, this.nearby, search);
  }

  price(duals: Duals, level: number, tolerance: number): Priced {
    if (level + 1 < this.levels) return { columns: this.heuristicRoutes(duals, level, COLUMNS_A_CALL) };
    const best: BestRoute = { cost: 0, least: -Infinity };
    let columns: Column[] = [];
    if (this.onlyBest) {
      // Duals change too much from call to call for the old memories to help.
      this.learned = new Memory(this.network, FIRST_NEIGHBOURS);
      [best.column] = this.heuristicRoutes(duals, 1, 1);
      if (best.column) best.cost = Math.min(0, reducedCost(best.column, duals));
    }
    unlessTooHard(() => (columns = this.growMemories(duals, best, tolerance)));
    if (columns.length === 0 || this.onlyBest) {
      if (best.least < best.cost - tolerance) unlessTooHard(() => this.penalties.run(duals, best, tolerance));
      columns = best.column ? [best.column] : [];
    }
    return { columns, least: best.least > -Infinity ? [best.least] : undefined };
  }

  private heuristicRoutes(duals: Duals, level: number, count: number): Column[] {
    const query = { duals, memory: this.everything, threshold: 0, ...HEURISTICS[level] };
    return (
      unlessTooHard(() => this.source.bestRoutes(query, count))?.map(({ customers }) =>
        this.routes.column(customers),
      ) ?? []
    );
  }

  /**
   * Decremental state space: price ng-routes, and forbid the cycles of the best until the best has none.
   * Unless only the best will do, it returns as soon as it has routes to offer.
   */
  private growMemories(duals: Duals, best: BestRoute, tolerance: number): Column[] {
    const { finder, onlyBest, search } = this;
    const before = search.work;
    // Along time, labels are few half way and many at the end, so to meet in the middle beats any bound on the way home.
    // The kernel is quicker still.
    const meets = (!onlyBest && this.network.axis.hasLegs) || this.source !== finder;
    if (!meets) finder.fullSweep({ duals, memory: this.nearby, threshold: best.cost });
    const workLimit = onlyBest ? search.work + PATIENCE * (search.work - before) : Infinity;
    for (let backward = false; ; backward = !backward) {
      const query = { duals, memory: this.learned, threshold: best.cost, effort: workLimit - search.work };
      const found = meets
        ? this.source.bestRoutes(query, TIMED.columns)
        : finder.tightenedRoutes(query, backward, COLUMNS_A_CALL);
      best.least = found[0]?.reducedCost ?? best.cost;
      const repaired = found
        .flatMap(({ customers }) => this.routes.withoutRepeats(customers) ?? [])
        .map((column) => ({ column, cost: reducedCost(column, duals) }))
        .filter(({ cost }) => cost < best.cost - tolerance / 2)
        .sort((a, b) => a.cost - b.cost);
      Object.assign(best, repaired[0]);
      const learn = (): void => {
        for (const { customers } of found.slice(0, ROUTES_TO_LEARN_FROM)) this.learned.forbidCycles(customers);
      };
      if (!onlyBest && repaired.length > 0) {
        // Long routes are mostly cycles, and the next call would meet the same.
        if (meets) learn();
        return repaired.map(({ column }) => column);
      }
      if (best.least >= best.cost - tolerance || isElementary(found[0].customers)) return [];
      learn();
    }
  }
}
