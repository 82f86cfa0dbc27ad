// Plans from the master's solution. It knows how many routes there should be and roughly where they go, which is what
// annealing finds hardest to change under windows or in a mixed fleet.
import type { Column } from '../../generation/column.js';
import { reducedCost } from '../../generation/duals.js';
import { columnsUsed, type MasterSolution, type Weighted } from '../../generation/master.js';
import { Cooling } from '../../search/improver.js';
import type { Search } from '../../search/search.js';
import { range } from '../../tools/arrays.js';
import type { Fleet, Tour } from '../network/fleet.js';
import { listOf } from '../network/route-list.js';
import type { FleetColumns } from '../pricing/fleet-columns.js';
import { isElementary } from '../pricing/memory.js';
import { RoutePool } from '../pricing/route-pool.js';
import type { RouteAnnealing } from './annealing.js';
import { recombine } from './recombine.js';
import { RouteStock } from './route-stock.js';
import { savingsRoutes } from './savings.js';

/** In plain CVRP the population does as well, and more so on a thread of its own. */
const SHARES_OF_WORK = { plain: 0.1, plainWithHelp: 0.03, other: 0.15 };
const STEPS_A_CUSTOMER = 60;
const MOST_RUNS = 8;
const HEAT = 0.4;
const HEAT_FROM_ARCS = 0.25;

export class Rounding {
  private work = 0;
  private readonly stock = new RouteStock();

  constructor(
    private readonly fleet: Fleet,
    private readonly annealing: RouteAnnealing,
    private readonly search: Search,
  ) {
    annealing.stock = this.stock;
  }

  /** A short, cool run from a solution, and then the best plan of all the routes met, unless these have had their share of the work. */
  takeTurn(solution: MasterSolution, columns: Column[], family: FleetColumns): void {
    const { fleet, annealing, search } = this;
    const kind = !fleet.sole?.isPlain ? 'other' : search.options.threads > 1 ? 'plainWithHelp' : 'plain';
    const owed = SHARES_OF_WORK[kind] * search.work - this.work;
    if (owed < 0) return;
    const before = search.work;
    const steps = STEPS_A_CUSTOMER * fleet.customerCount;
    // Each network makes a round of the master longer, and so its turns fewer.
    const runs = fleet.sole ? 1 : Math.min(MOST_RUNS, Math.ceil(owed / (steps * annealing.workPerStep)));
    const routes = solution.support.filter(({ column }) => column.variant < fleet.networks.length);
    search.enter('heuristic');
    search.timed('heuristic', () => {
      for (let run = 0; run < runs; run++)
        annealing.runFrom(this.rounded(routes), HEAT, new Cooling(search, steps, false), this.mostRoutes(routes));
      this.recombine(solution, columns, family);
    });
    search.work += runs * steps * annealing.workPerStep;
    this.work += search.work - before;
  }

  /** The same run from a solution of branch and cut, whose arcs are joined first by how much it uses them. */
  takeTurnFromArcs(arcs: readonly { from: number; to: number; weight: number }[]): void {
    const { fleet, annealing, search } = this;
    const { sole, size, types, customerCount } = fleet;
    if (!sole || this.work > SHARES_OF_WORK.other * search.work) return;
    const steps = STEPS_A_CUSTOMER * customerCount;
    const bonuses = new Float64Array(size * size);
    for (const { from, to, weight } of arcs)
      bonuses[from * size + to] = search.cost * weight * (1 + search.random.next());
    search.enter('heuristic');
    search.timed('heuristic', () => {
      const routes = savingsRoutes(sole, types[0], (from, to) => bonuses[from * size + to]);
      const tours = routes.map((customers) => ({ variant: 0, customers }));
      annealing.runFrom(tours, HEAT_FROM_ARCS, new Cooling(search, steps, false));
    });
    search.work += steps * annealing.workPerStep;
    this.work += steps * annealing.workPerStep;
  }

  /** Where routes have a cost of their own, the master's number of them is worth holding to. */
  private mostRoutes(support: Weighted[]): number[] | undefined {
    const { networks } = this.fleet;
    if (support.length === 0 || networks.every(({ fixedCost }) => fixedCost === 0)) return undefined;
    return this.fleet.groups(true).map(({ least, most }, type) => {
      const used = columnsUsed(support.filter(({ column }) => column.group === type));
      return Math.min(most, Math.max(least, Math.ceil(used - 1e-6)));
    });
  }

  private recombine({ duals, objective }: MasterSolution, columns: Column[], family: FleetColumns): void {
    const { fleet, search, stock } = this;
    for (const { customers, variant } of columns) {
      const network = fleet.networks.at(variant);
      if (network && isElementary(customers) && network.allows(customers))
        stock.add(network, customers, customers.length);
    }
    const tours: Tour[] = [...family.skips.values()];
    const costs = [...family.skips.values()].map((skip) => reducedCost(skip, duals));
    family.routes.forEach((routes, variant) => {
      const stocked = stock.routesOf(routes.network);
      new RoutePool(routes, search, listOf(stocked))
        .reducedCosts(duals, search.cutoff - objective)
        .forEach((cost, index) => {
          tours.push({ variant, customers: stocked[index] });
          costs.push(cost);
        });
    });
    recombine(fleet, search, tours, costs, objective);
  }

  /** Takes routes by their weight among the customers still unserved, with some chance. Some may be left out. */
  private rounded(support: Weighted[]): Tour[] {
    const { customerCount, types } = this.fleet;
    const unserved = new Set(range(customerCount));
    const merits = support.map(({ weight }) => Math.sqrt(weight) * (1 + 0.5 * this.search.random.next()));
    const spare = types.map((_, type) => columnsUsed(support.filter(({ column }) => column.group === type)));
    const tours: Tour[] = [];
    for (let left = Math.round(columnsUsed(support)); left > 0; left--) {
      const scores = support.map(({ column: { customers, group } }, index) => {
        const fresh = customers.filter((u) => unserved.has(u)).length / customers.length;
        return spare[group] > 1e-6 ? merits[index] * fresh ** 4 : 0;
      });
      const best = scores.indexOf(Math.max(...scores));
      if (!(scores[best] > 0)) break;
      const { variant, group, customers } = support[best].column;
      spare[group]--;
      tours.push({ variant, customers: customers.filter((u) => unserved.delete(u)) });
    }
    return tours;
  }
}
