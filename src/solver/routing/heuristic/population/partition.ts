// The cheapest plan that can be made of given routes (Rochat and Taillard 1995), by branch and bound on set partitioning.
import type { Search } from '../../../search/search.js';
import { range, total } from '../../../tools/arrays.js';
import type { Fleet, Tour } from '../../network/fleet.js';
import type { CostedPlan } from '../annealer.js';
import { PartitionLp, type PartitionColumn, type Tableau } from './partition-lp.js';

const WHOLE = 1e-5;
/** Ties would stall the simplex method, so each cost is lowered by up to this share. */
const TRIFLE = 1e-6;
const DEEPEST = 40;
/** Branching looks for a leg that is used this much, and tries with it first. */
const WANTED_FLOW = 0.6;
const EFFORT_BETWEEN_CHECKS = 300_000;

export interface CostedTour extends Tour {
  cost: number;
}

export interface PartitionTask {
  fleet: Fleet;
  search: Search;
  tours: CostedTour[];
  costToBeat: number;
  /** In multiplications. */
  mostEffort: number;
}

function skipsOf({ skips, networks }: Fleet): CostedTour[] {
  return skips.kinds.flatMap(({ customers }, kind) =>
    customers.map((u) => ({ variant: networks.length + kind, customers: [u], cost: skips.costs[u] })),
  );
}

/** A row for each customer, and one for each limit on a group. Slacks follow the tours. */
function programOf({ fleet, search }: PartitionTask, tours: CostedTour[], unit: number): PartitionLp {
  const sides = new Array<number>(fleet.customerCount).fill(1);
  const slacks: PartitionColumn[] = [];
  const addRow = (side: number, sign: number): number => {
    slacks.push({ cost: 0, rows: [sides.length], sign });
    return sides.push(side) - 1;
  };
  const rowsOf = fleet
    .groups(true)
    .map(({ least, most }) => [
      ...(least > 0 ? [addRow(least, -1)] : []),
      ...(most < fleet.customerCount ? [addRow(most, 1)] : []),
    ]);
  const columns = tours.map(({ variant, customers, cost }) => ({
    cost: (cost / unit) * (1 - TRIFLE * search.random.next()),
    rows: [...customers, ...rowsOf[fleet.groupOf(variant)]],
    sign: 1,
  }));
  return new PartitionLp(sides, [...columns, ...slacks]);
}

class Partition {
  best: CostedPlan | undefined;
  private readonly fleet: Fleet;
  private readonly tours: CostedTour[];
  private readonly lp: PartitionLp;
  /** By depth. */
  private readonly tableaux: Tableau[] = [];
  /** In the program's unit, which is the mean cost of a customer. */
  private cutoff: number;
  private checkedAt = 0;

  constructor(private readonly task: PartitionTask) {
    const { fleet, tours, costToBeat } = task;
    this.fleet = fleet;
    this.tours = [...tours, ...skipsOf(fleet)].filter(({ cost }) => cost < costToBeat);
    this.lp = programOf(task, this.tours, costToBeat / fleet.customerCount);
    this.cutoff = fleet.customerCount * (1 - 2 * TRIFLE);
  }

  explore(depth: number): void {
    const { lp, tableaux, tours } = this;
    const tableau = (tableaux[depth] ??= lp.newTableau());
    while (this.solve(tableau)) {
      const gapLeft = this.cutoff - tableau.objective;
      tableau.ban((column) => column < tours.length && tableau.reducedCosts[column] > gapLeft);
      const leg = this.fractionalLeg(tableau);
      if (!leg) return this.take(tableau);
      const [u, v] = leg;
      if (depth < DEEPEST) {
        const child = (tableaux[depth + 1] ??= lp.newTableau());
        child.copy(tableau);
        lp.effort += child.inverse.length / 2;
        child.ban((column) => this.hasLeg(column, u, v) === false || this.hasLeg(column, v, u) === false);
        this.explore(depth + 1);
      }
      tableau.ban((column) => this.hasLeg(column, u, v) === true);
    }
  }

  /** False if it has no solution within the cutoff, or the effort is spent. */
  private solve(tableau: Tableau): boolean {
    const { lp } = this;
    do {
      if (lp.effort > this.task.mostEffort) return false;
      if (lp.effort < this.checkedAt + EFFORT_BETWEEN_CHECKS) continue;
      this.checkedAt = lp.effort;
      this.task.search.checkpoint();
    } while (tableau.objective <= this.cutoff && lp.pivot(tableau));
    return tableau.objective <= this.cutoff;
  }

  /** The node at a position, where each class has ends of its own. */
  private nodeAt({ variant, customers }: Tour, position: number): number {
    return position >= 0 && position < customers.length ? customers[position] : this.fleet.customerCount + variant;
  }

  /** Whether a column has v beside u; undefined if it does not serve u. */
  private hasLeg(column: number, u: number, v: number): boolean | undefined {
    if (column >= this.tours.length) return undefined;
    const tour = this.tours[column];
    const position = tour.customers.indexOf(u);
    this.lp.effort += 20;
    return position < 0 ? undefined : this.nodeAt(tour, position - 1) === v || this.nodeAt(tour, position + 1) === v;
  }

  private support({ basic, values }: Tableau): { tour: CostedTour; value: number }[] {
    return range(basic.length)
      .filter((row) => values[row] > WHOLE && basic[row] < this.tours.length)
      .map((row) => ({ tour: this.tours[basic[row]], value: values[row] }));
  }

  private fractionalLeg(tableau: Tableau): [number, number] | undefined {
    const nodes = this.fleet.customerCount + this.fleet.variantCount;
    const flows = new Map<number, number>();
    for (const { tour, value } of this.support(tableau)) {
      const { length } = tour.customers;
      for (let position = length > 1 ? 0 : 1; position <= length && value < 1 - WHOLE; position++) {
        const [u, v] = [this.nodeAt(tour, position - 1), this.nodeAt(tour, position)];
        const leg = Math.min(u, v) * nodes + Math.max(u, v);
        flows.set(leg, (flows.get(leg) ?? 0) + value);
        this.lp.effort += 40;
      }
    }
    let [best, bestMerit] = [-1, 0];
    for (const [leg, flow] of flows) {
      if (flow > 1 - WHOLE) continue;
      const merit = Math.min(flow / WANTED_FLOW, (1 - flow) / (1 - WANTED_FLOW));
      if (merit > bestMerit) [best, bestMerit] = [leg, merit];
    }
    return best < 0 ? undefined : [Math.floor(best / nodes), best % nodes];
  }

  /** Rounding errors are never corrected, so the solution is checked. */
  private take(tableau: Tableau): void {
    const { fleet } = this;
    const tours = this.support(tableau).flatMap(({ tour, value }) => (value > 0.5 ? [tour] : []));
    const served = tours.flatMap(({ customers }) => customers);
    if (served.length !== fleet.customerCount || new Set(served).size < served.length) return;
    if (!fleet.keepsCounts(tours) || !tours.every((tour) => fleet.allows(tour))) return;
    const routes = tours.filter(({ variant }) => variant < fleet.networks.length);
    this.best = { tours: routes, cost: total(tours.map(({ cost }) => cost)) };
    fleet.offer(this.task.search, routes);
    this.cutoff = tableau.objective * (1 - 2 * TRIFLE);
  }
}

/** The best that it finds within its effort, which it also offers to the search. Skips need not be among the tours. */
export function bestPartition(task: PartitionTask): CostedPlan | undefined {
  if (!(task.costToBeat > 0)) return undefined;
  const partition = new Partition(task);
  partition.explore(0);
  return partition.best;
}
