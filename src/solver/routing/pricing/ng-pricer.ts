// Pricing in the tree: ng-routes over the arcs that are left, under all the cuts.
import type { Duals } from '../../generation/duals.js';
import type { Priced, Pricer } from '../../generation/pricer.js';
import type { Search } from '../../search/search.js';
import type { ArcChoice } from './arcs.js';
import type { Efforts } from './efforts.js';
import type { Memory } from './memory.js';
import { unlessTooHard, type RouteSource } from './route-source.js';
import type { Routes } from './routes.js';

const COLUMNS_A_CALL = { byTime: 60, byLoad: 150 };

export interface NgParts {
  finder: RouteSource;
  routes: Routes;
  /** It only grows, which loses no elementary route. */
  memory: Memory;
  efforts: Efforts;
  search: Search;
}

export class NgPricer implements Pricer {
  readonly levels: number;
  /** The most work for one call, after which it gives up. */
  effort = Infinity;
  /** The work of the last exact call. */
  exactWork = 0;

  /** @param choice The arcs of its node, which may become fewer between calls. */
  constructor(
    private readonly parts: NgParts,
    private readonly choice: ArcChoice,
  ) {
    this.levels = parts.efforts.levels.length;
  }

  price(duals: Duals, asked: number, tolerance: number, isProvisional = false): Priced {
    const { efforts } = this.parts;
    const exact = this.levels - 1;
    for (let level = Math.max(asked, efforts.lowest); ; level++) {
      // Wild duals can make an exact call far dearer than the last.
      const allowance = level < exact ? efforts.allowanceForExact(level) : 0;
      const early = allowance > 0 ? this.priceAt(duals, exact, tolerance, allowance) : undefined;
      if (early?.least) return early;
      const priced = this.priceAt(duals, level, tolerance);
      if (level >= (isProvisional ? exact - 1 : exact) || !efforts.areFew(level, priced.useful)) return priced;
      efforts.lowest = 1;
    }
  }

  /** By the cheapest heuristic, for as long as that pays. */
  priceRoughly(duals: Duals, tolerance: number): Priced {
    const { columns, useful } = this.priceAt(duals, 0, tolerance);
    return { columns: this.parts.efforts.areFew(0, useful) ? [] : columns };
  }

  private priceAt(duals: Duals, level: number, tolerance: number, allowance = Infinity): Priced & { useful: number } {
    const { finder, routes, memory, efforts, search } = this.parts;
    const { arcs, windows } = this.choice;
    const before = search.work;
    const query = {
      duals,
      memory,
      arcs,
      windows,
      effort: Math.min(this.effort, allowance),
      threshold: 0,
      ...efforts.levels[level],
    };
    const found = unlessTooHard(() =>
      finder.bestRoutes(query, COLUMNS_A_CALL[routes.network.axis.hasLegs ? 'byTime' : 'byLoad']),
    );
    const columns = found?.map(({ customers }) => routes.column(customers)) ?? [];
    const useful = found?.filter(({ reducedCost }) => reducedCost < -tolerance).length ?? 0;
    efforts.note(level, search.work - before);
    if (!found || level + 1 < this.levels) return { columns, useful };
    this.exactWork = search.work - before;
    return { columns, useful, least: [found[0]?.reducedCost ?? 0] };
  }
}
