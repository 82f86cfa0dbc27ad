// The Lagrangian of the location master, with one more row: the open capacity must cover the total demand.
//   L(π) = Σ π_u + min { Σ_f v_f y_f : Σ_f D_f y_f ≥ Σ d_u },   v_f = c_f − (the best knapsack of f at profits π_u − c_fu).
// A count of facilities holds within that minimum. The demand of those who may be left out need not be covered.
import type { Search } from '../search/search.js';
import { total } from '../tools/arrays.js';
import { Knapsack } from '../tools/knapsack.js';
import { FacilityChoice } from './facility-choice.js';
import type { LocationInstance } from './instance.js';
import { UNASSIGNED } from './reassignment.js';
import { RegionCharges } from './region-charges.js';
import { CLOSED, OPEN, type Restrictions } from './restrictions.js';

const UNSOLVED = -1;
/** Past this many steps, an evaluation must not wait for its end to reach a checkpoint. */
const LONG_EVALUATION = 1e7;
export const ROUNDING_MARGIN = 1e-12;

export class Relaxation {
  /** The facility of each customer that has only one left. */
  readonly settled: Int32Array;
  /** The other customers that facility f may serve are `candidates[first[f]]` up to `candidates[first[f + 1]]`. */
  readonly first: Int32Array;
  readonly candidates: Int32Array;
  readonly candidateCosts: Float64Array;
  /** The capacity that the settled customers leave. */
  readonly room: Float64Array;
  /** From the last evaluation: each knapsack's profit, v_f, y_f, and each knapsack's candidates from `first[f]` on. */
  readonly profits: Float64Array;
  readonly values: Float64Array;
  readonly isOpen: Uint8Array;
  readonly picks: Int32Array;
  readonly pickCounts: Int32Array;
  /** The last value, less its part from the choice of facilities. */
  constant = 0;
  /** The least that the real facilities must serve. */
  demand = 0;
  /** What it costs to serve the settled customers. */
  settledCost = 0;
  /** The groups of unsettled customers who could swap roles in every plan of the node. */
  twins: number[][] = [];
  /** Set by `takeOn`, which comes before all else. */
  restrictions!: Restrictions;
  readonly charges: RegionCharges;
  private readonly choice: FacilityChoice;
  private readonly rates: Float64Array;
  private readonly options: Int32Array;
  private readonly knapsack: Knapsack;

  constructor(
    private readonly instance: LocationInstance,
    private readonly search: Search,
  ) {
    const { groupCount: m, customerCount: n } = instance;
    this.isOpen = new Uint8Array(m);
    this.settled = new Int32Array(n);
    this.options = new Int32Array(n);
    this.first = new Int32Array(m + 1);
    this.pickCounts = new Int32Array(m);
    this.candidates = new Int32Array(m * n);
    this.picks = new Int32Array(m * n);
    this.candidateCosts = new Float64Array(m * n);
    [this.room, this.profits, this.values, this.rates] = [0, 1, 2, 3].map(() => new Float64Array(m));
    this.charges = new RegionCharges(instance, this);
    this.knapsack = new Knapsack(n);
    this.choice = new FacilityChoice(instance, this.values);
  }

  /** Adds what follows from a node's restrictions. False if they leave no plan, or just one, which is then offered. */
  takeOn(restrictions: Restrictions): boolean {
    if (!this.restrict(restrictions)) return false;
    if (this.settled.includes(UNASSIGNED)) return true;
    this.instance.offer(this.search, this.settled);
    return false;
  }

  private restrict(restrictions: Restrictions): boolean {
    const { instance, settled, room, first } = this;
    const { customerCount: n, groupCount, service } = instance;
    this.restrictions = restrictions;
    restrictions.keep(() => true);
    do {
      if (!this.settle(restrictions)) return false;
    } while (restrictions.keep((f, u) => settled[u] === f || instance.sizesAt(f)[u] <= room[f]) > 0);

    first.fill(0);
    let count = 0;
    for (const pair of restrictions.pairs) {
      const f = (pair / n) | 0;
      if (settled[pair - f * n] !== UNASSIGNED) continue;
      this.candidates[count] = pair - f * n;
      this.candidateCosts[count++] = service[pair];
      first[f + 1]++;
    }
    for (let f = 0; f < groupCount; f++) first[f + 1] += first[f];
    this.charges.takeOn(restrictions.regions);
    this.twins = restrictions.twins().filter(([u]) => settled[u] === UNASSIGNED);
    this.demand = instance.totalDemand - this.mostDemandLeftOut();
    this.search.work += 20 * restrictions.pairs.length;
    return true;
  }

  /**
   * L(π), or Infinity if no allowed choice of facilities covers the demand.
   *
   * @param everyKnapsack Otherwise a facility that stays closed gets only a quick bound, which leaves L(π) the same.
   */
  evaluate(prices: Float64Array, slope: Float64Array, everyKnapsack = false): number {
    const { groupCount, customerCount } = this.instance;
    const { knapsack, first, candidates, picks, pickCounts, settled, isOpen, charges } = this;
    const { status } = this.restrictions;
    charges.charge(prices);
    for (let f = 0; f < groupCount; f++) {
      if (status[f] === CLOSED) continue;
      if (everyKnapsack || isOpen[f]) this.solveKnapsack(f, prices);
      else this.boundKnapsack(f, prices);
    }
    let opening = 0;
    for (let again = true; again && opening < Infinity;) {
      opening = this.chooseFacilities(isOpen);
      again = false;
      for (let f = 0; f < groupCount && opening < Infinity; f++) {
        if (!isOpen[f] || pickCounts[f] !== UNSOLVED) continue;
        this.solveKnapsack(f, prices);
        again = true;
      }
    }
    let size = this.settledCost + charges.size;
    for (let f = 0; f < groupCount; f++) if (status[f] !== CLOSED) size += this.profits[f];

    let constant = this.settledCost + charges.constant;
    for (let u = 0; u < customerCount; u++) {
      slope[u] = settled[u] === UNASSIGNED ? 1 : 0;
      constant += slope[u] * prices[u];
      size += Math.abs(prices[u]);
    }
    for (let f = 0; f < groupCount; f++) {
      if (this.isOpen[f]) for (let pick = 0; pick < pickCounts[f]; pick++) slope[candidates[picks[first[f] + pick]]]--;
    }
    charges.writeSlope(prices, slope);
    this.search.work += 2 * first[groupCount] + 8 * customerCount + knapsack.steps + this.choice.takeSteps();
    knapsack.steps = 0;
    this.constant = constant - ROUNDING_MARGIN * (size + (opening < Infinity ? Math.abs(opening) : 0));
    return this.constant + opening;
  }

  /** The least Σ v_f y_f under the restrictions, with y in `isOpen`. */
  chooseFacilities(isOpen: Uint8Array): number {
    const { outside, mostLeftOut } = this.instance;
    const cost = this.choice.choose(this.restrictions, this.demand, isOpen);
    if (mostLeftOut === 0) return cost;
    isOpen[outside] = 1;
    return cost + this.values[outside];
  }

  /** The last relaxed solution, in which a customer may be UNASSIGNED, with one facility for any that has several. */
  facilityOf(): Int32Array {
    const { first, isOpen, picks, pickCounts, candidates, settled } = this;
    const facilityOf = settled.slice();
    isOpen.forEach((open, f) => {
      if (open) for (let pick = 0; pick < pickCounts[f]; pick++) facilityOf[candidates[picks[first[f] + pick]]] = f;
    });
    return facilityOf;
  }

  private mostDemandLeftOut(): number {
    const { outside, mostLeftOut, demands } = this.instance;
    if (mostLeftOut === 0) return 0;
    const undecided = this.candidates.subarray(this.first[outside], this.first[outside + 1]);
    const rising = Float64Array.from(undecided, (u) => demands[u]).sort();
    const largest = rising.subarray(Math.max(0, rising.length - this.room[outside]));
    return total(largest) + total(demands.filter((_, u) => this.settled[u] === outside));
  }

  private solveKnapsack(f: number, prices: Float64Array): void {
    const { knapsack, first, candidates, candidateCosts } = this;
    const sizes = this.instance.sizesAt(f);
    knapsack.begin(this.room[f]);
    for (let index = first[f], end = first[f + 1]; index < end; index++) {
      const profit = prices[candidates[index]] - candidateCosts[index];
      if (profit > 0) knapsack.add(index, sizes[candidates[index]], profit);
    }
    this.profits[f] = knapsack.solve();
    this.values[f] = this.charges.openingCosts[f] - this.profits[f];
    this.rates[f] = knapsack.rate;
    if (knapsack.steps > LONG_EVALUATION) this.search.checkpoint();
    this.pickCounts[f] = knapsack.chosenCount;
    for (let pick = 0; pick < knapsack.chosenCount; pick++) this.picks[first[f] + pick] = knapsack.chosen[pick];
  }

  /** Sells the capacity at the rate of the facility's last knapsack, which needs no sorting. */
  private boundKnapsack(f: number, prices: Float64Array): void {
    const { first, candidates, candidateCosts } = this;
    const sizes = this.instance.sizesAt(f);
    const rate = this.rates[f];
    let twice = 2 * rate * this.room[f];
    for (let index = first[f], end = first[f + 1]; index < end; index++) {
      const profit = prices[candidates[index]] - candidateCosts[index] - rate * sizes[candidates[index]];
      twice += profit + Math.abs(profit);
    }
    this.profits[f] = twice / 2;
    this.values[f] = this.charges.openingCosts[f] - this.profits[f];
    this.pickCounts[f] = UNSOLVED;
  }

  private settle(restrictions: Restrictions): boolean {
    const { pairs, status } = restrictions;
    const { instance, settled, options, room } = this;
    const { customerCount: n, groupCount, capacities, service } = instance;
    options.fill(0);
    for (const pair of pairs) {
      const f = (pair / n) | 0;
      settled[pair - f * n] = options[pair - f * n]++ === 0 ? f : UNASSIGNED;
    }
    room.set(capacities.subarray(0, groupCount));
    this.settledCost = 0;
    for (let u = 0; u < n; u++) {
      const f = settled[u];
      if (options[u] === 0) return false;
      if (f === UNASSIGNED) continue;
      status[f] = OPEN;
      this.settledCost += service[f * n + u];
      if ((room[f] -= instance.sizesAt(f)[u]) < 0) return false;
    }
    return restrictions.applyCounts();
  }
}
