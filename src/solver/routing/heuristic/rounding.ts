// Plans from the master's solution. It knows how many routes there should be and roughly where they go, which is what
// annealing finds hardest to change under windows.
import type { Column } from '../../generation/column.js';
import { columnsUsed, type MasterSolution, type Weighted } from '../../generation/master.js';
import { Cooling } from '../../search/improver.js';
import type { Search } from '../../search/search.js';
import { range } from '../../tools/arrays.js';
import type { Network } from '../network/network.js';
import { isElementary } from '../pricing/memory.js';
import { listOf, RoutePool } from '../pricing/route-pool.js';
import { Routes } from '../pricing/routes.js';
import type { RouteAnnealing } from './annealing.js';
import { recombine } from './recombine.js';
import { RouteStock } from './route-stock.js';

const SHARE_OF_WORK = 0.15;
const STEPS_A_CUSTOMER = 60;
const HEAT = 0.4;

export class Rounding {
  private work = 0;
  private readonly stock: RouteStock;

  constructor(
    private readonly network: Network,
    private readonly annealing: RouteAnnealing,
    private readonly search: Search,
  ) {
    this.stock = annealing.stock = new RouteStock(network);
  }

  /** A short, cool run from a solution, and then the best plan of all the routes met, unless these have had their share of the work. */
  takeTurn({ support, duals, objective }: MasterSolution, columns: Column[]): void {
    const { network, annealing, search, stock } = this;
    if (this.work > SHARE_OF_WORK * search.work) return;
    const before = search.work;
    const steps = STEPS_A_CUSTOMER * network.customerCount;
    search.enter('heuristic');
    search.timed('heuristic', () => {
      const routes = this.rounded(support);
      // Where routes have a cost of their own, the master's number of them is worth holding to.
      const mostRoutes = network.fixedCost > 0 ? Math.ceil(columnsUsed(support) - 1e-6) : Infinity;
      annealing.runFrom(
        routes,
        HEAT,
        new Cooling(search, steps, false),
        Math.min(network.mostRoutes, Math.max(network.neededRoutes, mostRoutes)),
      );
      for (const { customers } of columns)
        if (isElementary(customers) && network.allows(customers)) stock.add(customers, customers.length);
      const stocked = stock.routes;
      const pool = new RoutePool(network, new Routes(network), search, listOf(stocked));
      recombine(network, search, stocked, pool.reducedCosts(duals, search.cutoff - objective), objective);
    });
    search.work += steps * annealing.workPerStep;
    this.work += search.work - before;
  }

  /** Takes routes by their weight among the customers still unserved, with some chance. Some may be left out. */
  private rounded(support: Weighted[]): number[][] {
    const unserved = new Set(range(this.network.customerCount));
    const merits = support.map(({ weight }) => Math.sqrt(weight) * (1 + 0.5 * this.search.random.next()));
    const routes: number[][] = [];
    for (let left = Math.round(columnsUsed(support)); left > 0; left--) {
      const scores = support.map(({ column: { customers } }, index) => {
        const fresh = customers.filter((u) => unserved.has(u)).length / customers.length;
        return merits[index] * fresh ** 4;
      });
      const best = scores.indexOf(Math.max(...scores));
      if (!(scores[best] > 0)) break;
      routes.push(support[best].column.customers.filter((u) => unserved.delete(u)));
    }
    return routes;
  }
}
