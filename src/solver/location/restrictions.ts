import type { LocationPlan } from '../../model/plan.js';
import type { LocationInstance } from './instance.js';

export const FREE = 0;
export const OPEN = 1;
export const CLOSED = 2;

/** What a node of the tree has decided, by branching or by fixing. */
export class Restrictions {
  private constructor(
    private readonly customerCount: number,
    readonly status: Uint8Array,
    /** The pairs still allowed, as facility × customers + customer, rising. */
    public pairs: Int32Array,
  ) {}

  static none({ facilityCount, customerCount, demands, capacities }: LocationInstance): Restrictions {
    const all = new Restrictions(
      customerCount,
      new Uint8Array(facilityCount),
      new Int32Array(facilityCount * customerCount).map((_, pair) => pair),
    );
    all.keep((f, u) => demands[u] <= capacities[f]);
    return all;
  }

  /** `pairs` is never changed in place, so copies share it. */
  copy(): Restrictions {
    return new Restrictions(this.customerCount, this.status.slice(), this.pairs);
  }

  excludes({ assignments }: LocationPlan): string | undefined {
    const used = new Set(assignments.map(({ facility }) => facility));
    const against = this.status.findIndex((status, f) => status === (used.has(f) ? CLOSED : OPEN));
    if (against >= 0) return `facility ${against} is fixed the other way`;
    const allowed = new Set(this.pairs);
    for (const { facility, customers } of assignments) {
      const barred = customers.find((u) => !allowed.has(facility * this.customerCount + u));
      if (barred !== undefined) return `customer ${barred} is barred from facility ${facility}`;
    }
    return undefined;
  }

  /** Keeps the pairs that pass and whose facility is not closed. Returns how many went. */
  keep(passes: (facility: number, customer: number) => boolean): number {
    const { pairs, customerCount, status } = this;
    const kept = new Int32Array(pairs.length);
    let count = 0;
    for (let index = 0; index < pairs.length; index++) {
      const f = (pairs[index] / customerCount) | 0;
      if (status[f] !== CLOSED && passes(f, pairs[index] - f * customerCount)) kept[count++] = pairs[index];
    }
    if (count < pairs.length) this.pairs = kept.slice(0, count);
    return pairs.length - count;
  }
}
