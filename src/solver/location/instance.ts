import { serviceCost } from '../../model/distances.js';
import type { LocationPlan } from '../../model/plan.js';
import type { LocationProblem } from '../../model/problem.js';
import type { CostRange, Search } from '../search/search.js';
import { range, sumOver, total } from '../tools/arrays.js';
import { Loads } from '../tools/loads.js';
import { priceFairly } from './fair-prices.js';
import { firstEqual, groupBy } from './twins.js';

/**
 * A location problem as the solver sees it. Customers who are left out are served by the `outside`: one more facility
 * after the real ones, which is always open, is free and uncounted, and on which every customer has size 1.
 */
export class LocationInstance {
  /** The real ones. */
  readonly facilityCount: number;
  readonly customerCount: number;
  readonly outside: number;
  /** The real facilities, and the outside if anyone may be left out. */
  readonly groupCount: number;
  readonly leastOpen: number;
  readonly mostOpen: number;
  readonly isCounted: boolean;
  readonly mostLeftOut: number;
  readonly alreadyOpen: number[];
  /** Whether some set of facilities keeps the count, and holds those already open. */
  readonly canKeepCount: boolean;
  /** Those already open, and the largest of the rest that the count allows. */
  readonly roomiest: number[];
  /** The customers, smallest first. */
  readonly byDemand: number[];
  readonly hasForbiddenPairs: boolean;
  readonly leavingCost: number;
  /** Whether leaving a customer out costs as much as any service, so that the fewest should be. */
  readonly isLeavingDear: boolean;
  readonly loads: Loads;
  readonly demands: Float64Array;
  readonly totalDemand: number;
  /** D_f, c_f, and c_fu with one row a facility. All three end with the outside. A forbidden pair costs Infinity. */
  readonly capacities: Float64Array;
  readonly openingCosts: Float64Array;
  readonly service: Float64Array;
  /** For each customer, its cheapest service plus its share of that facility's opening cost. */
  readonly fairPrices: Float64Array;
  /** The customers that no real facility can serve. */
  readonly unservable: number[];
  readonly costs: CostRange;
  /** What every plan pays for openings. Steps that are shares of a cost leave it out, or it would set their size. */
  readonly sunkCost: number;
  /** For each facility, the first that charges every customer the same. The outside has a site of its own. */
  readonly siteOf: Int32Array;
  /** For each customer, the first that every facility charges the same. */
  readonly addressOf: Int32Array;
  /** The groups of two or more customers with one demand, and one cost at each facility. */
  readonly twins: number[][];
  private readonly ones: Float64Array;
  private readonly byOpeningCost: number[];

  constructor(problem: LocationProblem) {
    const { facilities, customers, facilityCount: count, leaveOut } = problem;
    const m = (this.facilityCount = this.outside = facilities.length);
    const n = (this.customerCount = customers.length);
    this.leastOpen = count?.rule === 'exactly' ? count.count : 0;
    this.mostOpen = Math.min(m, count?.count ?? m);
    this.isCounted = this.leastOpen > 0 || this.mostOpen < m;
    this.mostLeftOut = Math.min(n, leaveOut?.most ?? 0);
    this.groupCount = this.mostLeftOut > 0 ? m + 1 : m;
    this.alreadyOpen = range(m).filter((f) => facilities[f].alreadyOpen);
    this.canKeepCount = Math.max(this.leastOpen, this.alreadyOpen.length) <= this.mostOpen;
    this.loads = new Loads(
      customers.map(({ demand }) => demand),
      facilities.map(({ capacity }) => capacity),
    );
    const { exact } = this.loads;
    const byCapacity = range(m).sort((a, b) => Number(exact.capacities[b] - exact.capacities[a]));
    this.roomiest = [...new Set([...this.alreadyOpen, ...byCapacity])].slice(0, this.mostOpen);
    this.byDemand = range(n).sort((a, b) => Number(exact.demands[a] - exact.demands[b]));
    this.demands = this.loads.demands;
    this.totalDemand = total(this.demands);
    this.ones = new Float64Array(n).fill(1);
    this.capacities = Float64Array.from([...this.loads.capacities, this.mostLeftOut]);
    this.openingCosts = Float64Array.from([...facilities.map(({ cost }) => cost), 0]);
    this.byOpeningCost = range(m).sort((a, b) => this.openingCosts[a] - this.openingCosts[b]);

    const sunk = this.openFor(new Int32Array(0));
    this.sunkCost = sumOver(sunk, this.openingCosts);

    const costOf = serviceCost(problem);
    const leavingCost = (this.leavingCost = leaveOut && leaveOut.most > 0 ? leaveOut.cost : 0);
    this.service = new Float64Array((m + 1) * n).fill(leavingCost, m * n);
    const dearest = new Float64Array(n);
    for (let f = 0; f < m; f++) {
      for (let u = 0; u < n; u++) {
        const cost = (this.service[f * n + u] = costOf(f, u));
        if (cost > dearest[u] && cost < Infinity) dearest[u] = cost;
      }
    }
    const { service } = this;
    this.siteOf = Int32Array.from([...firstEqual(m, n, (f, u) => service[f * n + u]), m]);
    const addressOf = (this.addressOf = firstEqual(n, m, (u, f) => service[f * n + u]));
    this.twins = groupBy(range(n), (u) => `${addressOf[u]} ${exact.demands[u]}`).filter(({ length }) => length > 1);
    this.hasForbiddenPairs = this.service.includes(Infinity);
    this.isLeavingDear = leavingCost > 0 && dearest.every((cost) => cost <= leavingCost);
    const fairPrices = priceFairly(this, sunk);
    this.unservable = range(n).filter((u) => fairPrices[u] === Infinity);
    this.fairPrices = fairPrices.map((price) => (price < Infinity ? price : leavingCost));
    const dearestOpenings = sumOver(this.byOpeningCost.slice(m - this.mostOpen), this.openingCosts);
    this.costs = this.costRange(total(dearest) + dearestOpenings + this.mostLeftOut * leavingCost);
  }

  /** What each customer takes of this facility's capacity. */
  sizesAt(facility: number): Float64Array {
    return facility === this.outside ? this.ones : this.demands;
  }

  /** Exact, however many digits there are. */
  fits(customers: readonly number[], facility: number): boolean {
    return facility === this.outside ? customers.length <= this.mostLeftOut : this.loads.fits(customers, facility);
  }

  assignmentCost(facility: number, customers: readonly number[]): number {
    let cost = this.openingCosts[facility];
    for (const u of customers) cost += this.service[facility * this.customerCount + u];
    return cost;
  }

  /** The real facilities of the cheapest plan that serves so: those in use or already open, and what the count lacks. */
  openFor(facilityOf: Int32Array): number[] {
    const open = new Set([...facilityOf, ...this.alreadyOpen]);
    open.delete(this.outside);
    for (let rank = 0; open.size < this.leastOpen && rank < this.facilityCount; rank++)
      open.add(this.byOpeningCost[rank]);
    return [...open];
  }

  /** Without what it costs to leave customers out. */
  servingCost(facilityOf: Int32Array): number {
    let cost = sumOver(this.openFor(facilityOf), this.openingCosts);
    for (let u = 0; u < this.customerCount; u++)
      if (facilityOf[u] !== this.outside) cost += this.service[facilityOf[u] * this.customerCount + u];
    return cost;
  }

  /** `Loads.confirm` for every facility of a heuristic's plan. */
  confirmLoads(facilityOf: Int32Array): boolean {
    const { loads } = this;
    if (loads.isExact) return true;
    return (
      this.assignments(facilityOf).filter(({ facility, customers }) => !loads.confirm(customers, facility)).length === 0
    );
  }

  leftOutCount(facilityOf: Int32Array): number {
    return facilityOf.reduce((count, f) => count + Number(f === this.outside), 0);
  }

  /** The cost of the plan that gives each customer this facility, or Infinity if it breaks a rule. */
  checkedCost(facilityOf: Int32Array): number {
    const assignments = this.assignments(facilityOf);
    const leftOut = this.leftOutCount(facilityOf);
    const keepsCounts = assignments.length <= this.mostOpen && assignments.length >= this.leastOpen;
    if (!keepsCounts || leftOut > this.mostLeftOut) return Infinity;
    if (!assignments.every(({ facility, customers }) => this.fits(customers, facility))) return Infinity;
    return (
      total(assignments.map(({ facility, customers }) => this.assignmentCost(facility, customers))) +
      leftOut * this.leavingCost
    );
  }

  offer(search: Search, facilityOf: Int32Array): void {
    const cost = this.checkedCost(facilityOf);
    if (cost < Infinity) search.offer(cost, () => ({ kind: 'sscflp', assignments: this.assignments(facilityOf) }));
  }

  facilitiesOf(assignments: LocationPlan['assignments']): Int32Array {
    const facilityOf = new Int32Array(this.customerCount).fill(this.outside);
    for (const { facility, customers } of assignments) for (const u of customers) facilityOf[u] = facility;
    return facilityOf;
  }

  private assignments(facilityOf: Int32Array): LocationPlan['assignments'] {
    const served = range(this.facilityCount + 1).map((): number[] => []);
    for (let u = 0; u < this.customerCount; u++) served[facilityOf[u]].push(u);
    return this.openFor(facilityOf)
      .sort((a, b) => a - b)
      .map((facility) => ({ facility, customers: served[facility] }));
  }

  private costRange(ceiling: number): CostRange {
    let [least, most, whole] = [Infinity, 0, true];
    for (const costs of [this.service, this.openingCosts]) {
      for (let index = 0; index < costs.length; index++) {
        const cost = costs[index];
        if (cost === Infinity) continue;
        if (cost > 0 && cost < least) least = cost;
        if (cost > most) most = cost;
        whole &&= Number.isInteger(cost);
      }
    }
    return { steps: Number(whole), ceiling, cheapest: most > 0 ? least : 1, dearest: most };
  }
}
