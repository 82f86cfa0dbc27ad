// The heuristic for location: a greedy set of facilities, then opening, closing and swapping one at a time.
import type { Cooling, Heuristic } from '../search/improver.js';
import type { Search } from '../search/search.js';
import { range, smallest, sumOver } from '../tools/arrays.js';
import { facilitiesOf, type LocationInstance } from './instance.js';
import { Reassignment, UNASSIGNED } from './reassignment.js';

const SWEEPS = 40;
/** A worse set is accepted if it is within about this share of the cost, less as the run cools. */
const HEAT = 0.002;

export class OpeningSearch implements Heuristic {
  /** One batch of steps tries one set of facilities. */
  readonly shortRun = 128;
  readonly workPerStep: number;
  private readonly reassignment: Reassignment;

  constructor(
    private readonly instance: LocationInstance,
    private readonly search: Search,
  ) {
    this.reassignment = new Reassignment(instance, search);
    this.workPerStep = (instance.customerCount * (SWEEPS * 25 + instance.facilityCount * 10)) / 128;
  }

  run(cooling: Cooling): void {
    const { instance, search, reassignment } = this;
    if (!search.plan) this.construct();
    if (search.plan?.kind !== 'sscflp') return void cooling.next();
    let facilityOf = facilitiesOf(search.plan.assignments, instance.customerCount);
    let cost = search.cost;
    while (cooling.next() > 0) {
      const open = this.neighbouringSet([...new Set(facilityOf)], facilityOf);
      const limit = cost * (1 - HEAT * (1 - cooling.progress) * Math.log(search.random.next()));
      if (
        open.length === 0 ||
        sumOver(open, instance.capacities) < instance.totalDemand ||
        this.uncapacitatedCost(open) > limit
      )
        continue;
      const found = reassignment.run(open, facilityOf, SWEEPS);
      if (found < limit) {
        cost = found;
        facilityOf = reassignment.facilityOf.slice();
      }
    }
  }

  /** Opens the facilities that pay best at fair prices, and more of them until the customers fit. */
  private construct(): void {
    const { facilityCount, customerCount, service, fairPrices, capacities, demands, openingCosts, totalDemand } =
      this.instance;
    const losses = openingCosts.map((opening, f) => {
      let gain = 0;
      let load = 0;
      for (let u = 0; u < customerCount; u++) {
        const profit = 1.2 * fairPrices[u] - service[f * customerCount + u];
        if (profit > 0) {
          gain = gain + profit;
          load = load + demands[u];
        }
      }
      return (opening - gain * (load > capacities[f] ? capacities[f] / load : 1)) / Math.max(1, capacities[f]);
    });
    const ranked = range(facilityCount).sort((a, b) => losses[a] - losses[b]);
    const nobody = new Int32Array(customerCount).fill(UNASSIGNED);
    let count = 1;
    while (count < facilityCount && sumOver(ranked.slice(0, count), capacities) < totalDemand) count++;
    for (
      let extra = 1;
      this.reassignment.run(ranked.slice(0, count), nobody, SWEEPS) === Infinity && count < facilityCount;
      extra *= 2
    ) {
      count = Math.min(facilityCount, count + extra);
    }
  }

  private neighbouringSet(open: number[], facilityOf: Int32Array): number[] {
    const { facilityCount, customerCount, service } = this.instance;
    const { random } = this.search;
    const u = random.below(customerCount);
    const closed = smallest(5, facilityCount, (f) => (open.includes(f) ? Infinity : service[f * customerCount + u]));
    const opened = closed.length > 0 ? [closed[random.below(closed.length)]] : [];
    const move = random.next();
    if (move < 0.1) return open;
    if (move < 0.3) return [...open, ...opened];
    return [...open.filter((f) => f !== facilityOf[u]), ...(move < 0.5 ? [] : opened)];
  }

  private uncapacitatedCost(open: number[]): number {
    const { customerCount, service, openingCosts } = this.instance;
    let cost = sumOver(open, openingCosts);
    for (let u = 0; u < customerCount; u++) {
      let least = Infinity;
      for (const f of open) least = Math.min(least, service[f * customerCount + u]);
      cost += least;
    }
    return cost;
  }
}
