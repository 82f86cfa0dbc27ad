import { serviceCost } from '../../model/distances.js';
import type { LocationPlan } from '../../model/plan.js';
import type { LocationProblem } from '../../model/problem.js';
import type { CostRange, Search } from '../search/search.js';
import { range, sumOver, total } from '../tools/arrays.js';
import { Loads } from '../tools/loads.js';

/** A location problem as the solver sees it. */
export class LocationInstance {
  readonly facilityCount: number;
  readonly customerCount: number;
  readonly loads: Loads;
  readonly demands: Float64Array;
  readonly capacities: Float64Array;
  readonly totalDemand: number;
  /** c_f */
  readonly openingCosts: Float64Array;
  /** c_fu, one row a facility. */
  readonly service: Float64Array;
  /** For each customer, its cheapest service plus its share of that facility's opening cost. */
  readonly fairPrices: Float64Array;
  readonly costs: CostRange;

  constructor(problem: LocationProblem) {
    const m = (this.facilityCount = problem.facilities.length);
    const n = (this.customerCount = problem.customers.length);
    this.loads = new Loads(
      problem.customers.map(({ demand }) => demand),
      problem.facilities.map(({ capacity }) => capacity),
    );
    this.demands = this.loads.demands;
    this.capacities = this.loads.capacities;
    this.totalDemand = total(this.demands);
    this.openingCosts = Float64Array.from(problem.facilities, ({ cost }) => cost);
    this.service = new Float64Array(m * n);
    this.fairPrices = new Float64Array(n).fill(Infinity);

    const costOf = serviceCost(problem);
    const dearest = new Float64Array(n);
    for (let f = 0; f < m; f++) {
      for (let u = 0; u < n; u++) {
        const cost = (this.service[f * n + u] = costOf(f, u));
        dearest[u] = Math.max(dearest[u], cost);
        if (this.demands[u] > this.capacities[f]) continue;
        const share = this.demands[u] > 0 ? this.demands[u] / this.capacities[f] : 0;
        this.fairPrices[u] = Math.min(this.fairPrices[u], cost + share * this.openingCosts[f]);
      }
    }
    const whole = this.service.every(Number.isInteger) && this.openingCosts.every(Number.isInteger);
    let [least, most] = [Infinity, 0];
    for (const costs of [this.service, this.openingCosts]) {
      for (let index = 0; index < costs.length; index++) {
        if (costs[index] > 0 && costs[index] < least) least = costs[index];
        if (costs[index] > most) most = costs[index];
      }
    }
    const ceiling = total(dearest) + total(this.openingCosts);
    this.costs = { steps: Number(whole), ceiling, cheapest: most > 0 ? least : 1, dearest: most };
  }

  assignmentCost(facility: number, customers: readonly number[]): number {
    let cost = this.openingCosts[facility];
    for (const u of customers) cost += this.service[facility * this.customerCount + u];
    return cost;
  }

  planCost(facilityOf: Int32Array): number {
    let cost = sumOver([...new Set(facilityOf)], this.openingCosts);
    for (let u = 0; u < this.customerCount; u++) cost += this.service[facilityOf[u] * this.customerCount + u];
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

  /** Offers the plan that gives each customer this facility, if it fits. */
  offer(search: Search, facilityOf: Int32Array): void {
    const assignments = this.assignments(facilityOf);
    if (!assignments.every(({ facility, customers }) => this.loads.fits(customers, facility))) return;
    search.offer(total(assignments.map(({ facility, customers }) => this.assignmentCost(facility, customers))), () => ({
      kind: 'sscflp',
      assignments,
    }));
  }

  private assignments(facilityOf: Int32Array): LocationPlan['assignments'] {
    const assignments = range(this.facilityCount).map((facility) => ({ facility, customers: [] as number[] }));
    for (let u = 0; u < this.customerCount; u++) assignments[facilityOf[u]].customers.push(u);
    return assignments.filter(({ customers }) => customers.length > 0);
  }
}

export function facilitiesOf(assignments: LocationPlan['assignments'], customerCount: number): Int32Array {
  const facilityOf = new Int32Array(customerCount);
  for (const { facility, customers } of assignments) for (const u of customers) facilityOf[u] = facility;
  return facilityOf;
}
