// The tree's limits on regions, relaxed like the customers' rows. Their multipliers follow the prices, and are charged
// to the openings or the assignments that a region counts.
import type { LocationInstance } from './instance.js';
import type { Region } from './restrictions.js';

/** A facility is worth several customers, so its region's multiplier must move faster than a price. */
const FACILITY_SCALE = 2.5;
const CUSTOMER_SCALE = 0.5;

/** The part of the relaxation that the charges change and read. */
interface Relaxed {
  settled: Int32Array;
  first: Int32Array;
  candidates: Int32Array;
  candidateCosts: Float64Array;
  isOpen: Uint8Array;
  picks: Int32Array;
  pickCounts: Int32Array;
}

interface Row {
  region: Region;
  scale: number;
  /** The region's count, less the settled customers in it. */
  count: number;
  /** The candidates that it counts, and what they cost with no charge. */
  counted: number[];
  costs: number[];
}

export class RegionCharges {
  /** c_f, with the charges. */
  readonly openingCosts: Float64Array;
  /** What the multipliers add to the Lagrangian beside the charges, and the size of all their terms. */
  constant = 0;
  size = 0;
  private rows: Row[] = [];

  constructor(
    private readonly instance: LocationInstance,
    private readonly relaxed: Relaxed,
  ) {
    this.openingCosts = instance.openingCosts.slice();
  }

  /** Once the candidates are listed. */
  takeOn(regions: readonly Region[]): void {
    const { addressOf, openingCosts } = this.instance;
    const { settled, first, candidates, candidateCosts } = this.relaxed;
    this.openingCosts.set(openingCosts);
    this.constant = this.size = 0;
    this.rows = regions.map((region) => {
      const { members, address, count } = region;
      if (address === undefined) return { region, scale: FACILITY_SCALE, count, counted: [], costs: [] };
      const counted: number[] = [];
      for (const f of members)
        for (let index = first[f]; index < first[f + 1]; index++)
          if (addressOf[candidates[index]] === address) counted.push(index);
      const served = settled.filter((f, u) => addressOf[u] === address && members.includes(f)).length;
      const costs = counted.map((index) => candidateCosts[index]);
      return { region, scale: CUSTOMER_SCALE, count: count - served, counted, costs };
    });
  }

  /** Raises any negative multiplier to 0, in place. */
  charge(prices: Float64Array): void {
    const { openingCosts, rows, instance } = this;
    if (rows.length === 0) return;
    const { candidateCosts } = this.relaxed;
    openingCosts.set(instance.openingCosts);
    for (const { counted, costs } of rows)
      for (let place = 0; place < counted.length; place++) candidateCosts[counted[place]] = costs[place];
    this.constant = this.size = 0;
    for (let index = 0, row = instance.customerCount; index < rows.length; index++, row++) {
      const { region, scale, count, counted } = rows[index];
      prices[row] = Math.max(0, prices[row]);
      const charge = -region.sign * scale * prices[row];
      if (region.address === undefined) for (const f of region.members) openingCosts[f] += charge;
      for (let place = 0; place < counted.length; place++) candidateCosts[counted[place]] += charge;
      this.constant -= charge * count;
      this.size += Math.abs(charge) * (region.members.length + counted.length + Math.abs(count));
    }
  }

  /** Of the last relaxed solution. */
  writeSlope(prices: Float64Array, slope: Float64Array): void {
    const { rows, instance } = this;
    for (let index = 0, row = instance.customerCount; index < rows.length; index++, row++) {
      const { region, scale, count } = rows[index];
      const excess = region.sign * (count - this.countIn(region));
      slope[row] = prices[row] > 0 || excess > 0 ? scale * excess : 0;
    }
  }

  private countIn({ members, address }: Region): number {
    const { addressOf } = this.instance;
    const { isOpen, first, candidates, picks, pickCounts } = this.relaxed;
    let count = 0;
    for (const f of members) {
      if (!isOpen[f]) continue;
      if (address === undefined) count++;
      else
        for (let pick = 0; pick < pickCounts[f]; pick++)
          if (addressOf[candidates[picks[first[f] + pick]]] === address) count++;
    }
    return count;
  }
}
