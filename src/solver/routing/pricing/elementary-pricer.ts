// Pricing over the paper's Ω: routes that visit no customer twice.
import type { Column } from '../../generation/column.js';
import { reducedCost, type Duals } from '../../generation/duals.js';
import type { Priced, Pricer } from '../../generation/pricer.js';
import type { Search } from '../../search.js';
import type { RoutingInstance } from '../instance.js';
import type { Routes } from '../routes.js';
import { TooHard } from './labeller.js';
import { isElementary, Memory } from './memory.js';
import { RouteFinder } from './route-finder.js';

const E = (k: string, d: number): number => Number(process.env[k] ?? d);
const HEURISTICS = [
  { beam: 1, degree: E('DEG0', 12) },
  { beam: E('BEAM', 4), degree: E('DEG1', 20) },
];
const FIRST_NEIGHBOURS = E('NG', 7);
const COLUMNS_A_CALL = E('COLS', 40);
const ROUTES_TO_LEARN_FROM = E('LEARN', 10);

export class ElementaryPricer implements Pricer {
  readonly levels: number;
  private readonly finder: RouteFinder;
  private readonly everything: Memory;
  private readonly nearby: Memory;
  private learned: Memory;

  /** @param onlyBest Whether each call gives the one best route, as in the paper. */
  constructor(
    private readonly instance: RoutingInstance,
    private readonly routes: Routes,
    search: Search,
    private readonly onlyBest: boolean,
  ) {
    this.levels = onlyBest ? 1 : HEURISTICS.length + 1;
    this.finder = new RouteFinder(instance, search);
    this.everything = new Memory(instance, 'all');
    this.nearby = new Memory(instance, FIRST_NEIGHBOURS);
    this.learned = new Memory(instance, FIRST_NEIGHBOURS);
  }

  price(duals: Duals, level: number, tolerance: number): Priced {
    if (level + 1 < this.levels) return { columns: this.heuristicRoutes(duals, level, COLUMNS_A_CALL) };
    return this.exactRoutes(duals, tolerance);
  }

  private heuristicRoutes(duals: Duals, level: number, count: number): Column[] {
    const found = this.finder.bestRoutes({ duals, memory: this.everything, threshold: 0, ...HEURISTICS[level] }, count);
    return found.map(({ customers }) => this.routes.column(customers));
  }

  /** Decremental state space: price ng-routes, and forbid the cycles of the best until the best has none. */
  private exactRoutes(duals: Duals, tolerance: number): Priced {
    const { finder, onlyBest } = this;
    let columns = onlyBest ? this.heuristicRoutes(duals, 1, 1) : [];
    let threshold = columns.length > 0 ? Math.min(0, reducedCost(columns[0], duals)) : 0;
    let least: number[] | undefined;
    if (onlyBest || E('RESET', 0)) this.learned = new Memory(this.instance, FIRST_NEIGHBOURS);
    try {
      finder.fullSweep({ duals, memory: this.nearby, threshold });
      for (let backward = false; ; backward = !backward) {
        const found = finder.tightenedRoutes({ duals, memory: this.learned, threshold }, backward, COLUMNS_A_CALL);
        least = [found[0]?.reducedCost ?? threshold];
        const repaired = found
          .map(({ customers }) => this.routes.column([...new Set(customers)]))
          .map((column) => ({ column, cost: reducedCost(column, duals) }))
          .filter(({ cost }) => cost < threshold - tolerance / 2)
          .sort((a, b) => a.cost - b.cost);
        if (repaired.length > 0) {
          columns = repaired.slice(0, onlyBest ? 1 : undefined).map(({ column }) => column);
          threshold = repaired[0].cost;
          if (!onlyBest) break;
        }
        if (least[0] >= threshold - tolerance || isElementary(found[0].customers)) break;
        for (const { customers } of found.slice(0, ROUTES_TO_LEARN_FROM)) this.learned.forbidCycles(customers);
      }
    } catch (error) {
      if (!(error instanceof TooHard)) throw error;
    }
    return { columns, least };
  }
}
