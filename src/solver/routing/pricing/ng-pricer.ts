// Pricing in the tree: ng-routes over the arcs that are left, under all the cuts.
import type { Duals } from '../../generation/duals.js';
import type { Priced, Pricer } from '../../generation/pricer.js';
import type { Search } from '../../search/search.js';
import type { ArcWindows } from './arc-windows.js';
import type { ArcSet } from './arcs.js';
import { unlessTooHard } from './labeller.js';
import type { Memory } from './memory.js';
import type { RouteFinder } from './route-finder.js';
import type { Routes } from './routes.js';

const EFFORTS = [{ beam: 1, degree: 12 }, { beam: 6, degree: 20 }, {}];
const COLUMNS_A_CALL = 60;

export class NgPricer implements Pricer {
  readonly levels = EFFORTS.length;
  arcs: ArcSet | undefined;
  windows: ArcWindows | undefined;
  /** The most work for one call, after which it gives up. */
  effort = Infinity;
  /** The work of the last exact call. */
  exactWork = 0;

  constructor(
    private readonly finder: RouteFinder,
    private readonly routes: Routes,
    private readonly memory: Memory,
    private readonly search: Search,
  ) {}

  price(duals: Duals, level: number): Priced {
    const { memory, arcs, windows, effort, search } = this;
    const before = search.work;
    const query = { duals, memory, arcs, windows, effort, threshold: 0, ...EFFORTS[level] };
    const found = unlessTooHard(() => this.finder.bestRoutes(query, COLUMNS_A_CALL));
    const columns = found?.map(({ customers }) => this.routes.column(customers)) ?? [];
    if (!found || level + 1 < this.levels) return { columns };
    this.exactWork = search.work - before;
    return { columns, least: [found[0]?.reducedCost ?? 0] };
  }
}
