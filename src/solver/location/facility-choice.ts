// The Lagrangian's choice of facilities: the cheapest that cover the demand, and are as many as the count allows.
import { Knapsack } from '../tools/knapsack.js';
import { CountedCover } from './counted-cover.js';
import type { LocationInstance } from './instance.js';
import { CLOSED, FREE, OPEN, type Restrictions } from './restrictions.js';

export class FacilityChoice {
  private readonly knapsack: Knapsack;
  private readonly counted: CountedCover;

  /** @param values v_f, which the caller keeps up to date. */
  constructor(
    private readonly instance: LocationInstance,
    private readonly values: Float64Array,
  ) {
    const { facilityCount, capacities } = instance;
    this.knapsack = new Knapsack(facilityCount);
    this.counted = new CountedCover(values, capacities);
  }

  /** The work since this was last called. */
  takeSteps(): number {
    const { knapsack, counted } = this;
    const steps = knapsack.steps + counted.steps;
    knapsack.steps = counted.steps = 0;
    return steps;
  }

  /** A lower bound on Σ v_f y_f over the real facilities, with y in `isOpen`; Infinity if there is no choice. */
  choose({ status, leastOpen, mostOpen }: Restrictions, demand: number, isOpen: Uint8Array): number {
    const { counted, values } = this;
    const { facilityCount, capacities } = this.instance;
    if (leastOpen === 0 && mostOpen === facilityCount) return this.cover(status, demand, isOpen);
    let [free, open, cost, size, need] = [0, 0, 0, 0, demand];
    for (let f = 0; f < facilityCount; f++) {
      if (status[f] === FREE) counted.items[free++] = f;
      if (status[f] !== OPEN) continue;
      open++;
      cost += values[f];
      size += Math.abs(values[f]);
      need -= capacities[f];
    }
    if (open > mostOpen || open + free < leastOpen) return Infinity;
    counted.begin(free, leastOpen - open, mostOpen - open, need);

    // Seldom do both rules bind, and either alone is easy.
    if (counted.isSolvedByCount()) {
      for (let pick = 0; pick < counted.chosenCount; pick++) {
        cost += values[counted.chosen[pick]];
        size += Math.abs(values[counted.chosen[pick]]);
      }
    } else {
      const uncounted = this.cover(status, demand, isOpen);
      let count = 0;
      for (let f = 0; f < facilityCount; f++) count += isOpen[f];
      if (uncounted === Infinity || (count >= leastOpen && count <= mostOpen)) return uncounted;
      cost += counted.solve();
    }
    for (let f = 0; f < facilityCount; f++) isOpen[f] = status[f] === OPEN ? 1 : 0;
    for (let pick = 0; pick < counted.chosenCount; pick++) isOpen[counted.chosen[pick]] = 1;
    return cost - (facilityCount + 8) * Number.EPSILON * size;
  }

  /** With no count, as the knapsack of the facilities left closed. */
  private cover(status: Uint8Array, demand: number, isOpen: Uint8Array): number {
    const { facilityCount, capacities } = this.instance;
    const { values, knapsack } = this;
    let spare = -demand;
    for (let f = 0; f < facilityCount; f++) if (status[f] !== CLOSED) spare += capacities[f];
    if (spare < 0) return Infinity;
    let cost = 0;
    let size = 0;
    knapsack.begin(spare);
    for (let f = 0; f < facilityCount; f++) {
      isOpen[f] = status[f] === CLOSED ? 0 : 1;
      if (!isOpen[f]) continue;
      cost += values[f];
      size += Math.abs(values[f]);
      if (status[f] === FREE && values[f] > 0) knapsack.add(f, capacities[f], values[f]);
    }
    const saved = knapsack.solve();
    for (let pick = 0; pick < knapsack.chosenCount; pick++) isOpen[knapsack.chosen[pick]] = 0;
    // Each facility that stays closed has been in both sums, and its rounding error with it.
    return cost - saved - (facilityCount + 8) * Number.EPSILON * size;
  }
}
