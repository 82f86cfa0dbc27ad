// Bounds a node by an ascent on the duals of its Lagrangian. A step costs a few knapsacks, far less than a master solve.
import type { Search } from '../search/search.js';
import { range, sumOver } from '../tools/arrays.js';
import { ascend, type Lagrangian } from '../tools/subgradient-ascent.js';
import type { LocationInstance } from './instance.js';
import { MeanSolution } from './mean-solution.js';
import { UNASSIGNED } from './reassignment.js';
import type { Relaxation } from './relaxation.js';
import { FREE } from './restrictions.js';

const ROOT_ASCENT = { evaluations: 1000, firstStep: 0.5, smallestStep: 0.0005, patience: 12, freshness: 0.5 };
const NODE_ASCENT = { evaluations: 300, firstStep: 0.6, smallestStep: 0.02, patience: 4, freshness: 0.4 };
const PATIENT_ASCENT = { evaluations: 600, firstStep: 0.3, smallestStep: 0.003, patience: 15, freshness: 0.1 };
/** An ascent that closes less than this share of its node's gap has stalled at a kink, and a patient one follows. */
const STALL = 0.03;
const TIE_ASCENT = { evaluations: 300, firstStep: 1.5, smallestStep: 0.3, patience: 10, freshness: 0.5 };
/** A cutoff within this share of the best plan's cost has no whole step of costs to spare. */
const NEAR_TIE = 1e-8;
/** Where capacity is tight, raising all prices in proportion to demand hardly moves the bound, yet must go far. */
const VALLEY_LENGTH = 15;
/** Where the count binds, so many facilities nearly tie that a longer memory pays. */
const FRESHNESS_UNDER_COUNT = 0.22;
/** A count that forces more than this share of spare capacity leaves only a short valley. */
const ROOMY = 0.04;
const SHORT_VALLEY = 3;
/** Steps aim at most this share above the best value. At nodes it falls while they overshoot and gain nothing. */
const [ROOT_AIM, HIGHEST_AIM, LOWEST_AIM] = [0.1, 0.05, 0.004];
const [AIM_FALL, AIM_RISE] = [0.3, 1.05];
/** The ascent aims this share past the cutoff, or it would creep up to it and never cross. */
const OVERSHOOT = 0.0001;

export class NodeAscent implements Lagrangian {
  readonly mean: MeanSolution;
  /** Told each value on the way. */
  onBound: (bound: number) => void = () => {};
  private aim = HIGHEST_AIM;
  private freshness = NODE_ASCENT.freshness;
  private valleyLength = VALLEY_LENGTH;

  constructor(
    private readonly instance: LocationInstance,
    private readonly relaxation: Relaxation,
    private readonly search: Search,
  ) {
    this.mean = new MeanSolution(instance, relaxation);
  }

  evaluate(prices: Float64Array, slope: Float64Array): number {
    const value = this.relaxation.evaluate(prices, slope);
    // A relaxed solution that serves everyone once is a plan.
    if (value < Infinity && isZero(slope, this.instance.customerCount))
      this.instance.offer(this.search, this.relaxation.facilityOf());
    this.evenOut(slope);
    return value;
  }

  absorb(weight: number, value: number): void {
    this.onBound(value);
    if (this.search.counters.nodes <= 1) this.search.counters.iterations++;
    this.search.checkpoint();
    this.mean.absorb(weight);
  }

  /** @param known A bound that the node has already, by which to judge the ascent. */
  raiseBound(prices: Float64Array, isRoot: boolean, known?: number): number {
    this.evenOut(prices);
    const { search } = this;
    const { sunkCost } = this.instance;
    const isSettled = !this.relaxation.restrictions.status.includes(FREE);
    const aim = isRoot ? ROOT_AIM : isSettled ? HIGHEST_AIM : this.aim;
    const target = (best: number): number => {
      const size = Math.abs(best - sunkCost) + 1e-3 * Math.abs(search.cutoff - sunkCost);
      return Math.min(search.cutoff, best + aim * size) + OVERSHOOT * size;
    };
    const settings = {
      ...(isRoot ? ROOT_ASCENT : { ...NODE_ASCENT, freshness: this.freshness }),
      target,
      cutoff: () => search.cutoff,
    };
    if (isRoot) {
      // Far from the optimum the valley is not yet flat.
      ascend(this, prices, { ...settings, smallestStep: 0.02 });
      this.adaptToCount();
    }
    const valley = this.valley(prices.length);
    let bound = ascend(this, prices, settings, valley);
    if (known !== undefined && bound <= search.cutoff) {
      if (!isSettled) {
        const change = bound <= known && search.plan ? AIM_FALL : AIM_RISE;
        this.aim = Math.max(LOWEST_AIM, Math.min(HIGHEST_AIM, change * this.aim));
      }
      const hasKinks = isSettled || this.relaxation.twins.length > 0;
      if (hasKinks && bound - known < STALL * (target(known) - known))
        bound = ascend(this, prices, { ...settings, ...PATIENT_ASCENT }, valley);
    }
    // With fractional costs, a node full of plans as good as the best is closed only by a bound that meets their cost.
    const mayTie = search.cutoff < search.cost && search.cutoff > (1 - NEAR_TIE) * search.cost;
    if (!mayTie || bound > search.cutoff || search.cost - bound > OVERSHOOT * (search.cost - sunkCost)) return bound;
    return ascend(this, prices, { ...settings, ...TIE_ASCENT, target: () => search.cost });
  }

  /** The Lagrangian is concave, so it loses nothing where twins have one price. Fixing then keeps them twins. */
  private evenOut(values: Float64Array): void {
    const { twins } = this.relaxation;
    for (let index = 0; index < twins.length; index++) {
      const mean = sumOver(twins[index], values) / twins[index].length;
      for (const u of twins[index]) values[u] = mean;
    }
  }

  private valley(size: number): Float64Array {
    const { customerCount, demands } = this.instance;
    const valley = new Float64Array(size);
    let squares = 0;
    for (let u = 0; u < customerCount; u++) {
      if (this.relaxation.settled[u] === UNASSIGNED) valley[u] = demands[u];
      squares += valley[u] * valley[u];
    }
    const scale = this.valleyLength / (Math.sqrt(squares) || 1);
    for (let u = 0; u < customerCount; u++) valley[u] *= scale;
    return valley;
  }

  private adaptToCount(): void {
    const { facilityCount, isCounted, leastOpen, mostOpen, capacities } = this.instance;
    const { isOpen, demand } = this.relaxation;
    const open = range(facilityCount).filter((f) => isOpen[f]);
    if (!isCounted || (open.length > leastOpen && open.length < mostOpen)) return;
    this.freshness = FRESHNESS_UNDER_COUNT;
    if (sumOver(open, capacities) > (1 + ROOMY) * demand) this.valleyLength = SHORT_VALLEY;
  }
}

function isZero(values: Float64Array, count: number): boolean {
  for (let index = 0; index < count; index++) if (values[index] !== 0) return false;
  return true;
}
