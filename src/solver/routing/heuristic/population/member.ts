import type { Fleet, Tour } from '../../network/fleet.js';
import { NOBODY } from '../../network/stretch-table.js';
import type { CostedPlan } from '../annealer.js';

/** A plan in a population. */
export class Member {
  readonly tours: Tour[];
  readonly cost: number;
  /** By customer: the index of its tour, and the nodes on either side. NOBODY if it is skipped. */
  readonly tourOf: Int32Array;
  readonly before: Int32Array;
  readonly after: Int32Array;

  constructor({ customerCount: n }: Fleet, { tours, cost }: CostedPlan) {
    this.tours = tours;
    this.cost = cost;
    const cells = new Int32Array(3 * n).fill(NOBODY);
    [this.tourOf, this.before, this.after] = [0, 1, 2].map((part) => cells.subarray(part * n, (part + 1) * n));
    tours.forEach(({ variant, customers }, index) => {
      for (let position = 0; position < customers.length; position++) {
        const u = customers[position];
        this.tourOf[u] = index;
        this.before[u] = position > 0 ? customers[position - 1] : n + variant;
        this.after[u] = position + 1 < customers.length ? customers[position + 1] : n + variant;
      }
    });
  }

  /** How many of the two nodes beside a customer are not beside it in the other plan. */
  changesAt(u: number, other: Member): number {
    const [before, after] = [this.before[u], this.after[u]];
    const same = Number(before === other.before[u]) + Number(after === other.after[u]);
    return same === 2 ? 0 : 2 - Math.max(same, Number(before === other.after[u]) + Number(after === other.before[u]));
  }

  distanceTo(other: Member): number {
    let distance = 0;
    for (let u = 0; u < this.before.length; u++) distance += this.changesAt(u, other);
    return distance;
  }
}

/**
 * The cheapest that lie further than `apart` from each other, and then those that lie furthest from them. The caller
 * lowers that distance as its time runs out, so that the population converges neither early nor late.
 */
export function survivors(members: Member[], count: number, apart: number): Member[] {
  const waiting = members.toSorted((a, b) => a.cost - b.cost).map((member) => ({ member, nearest: Infinity }));
  const chosen: Member[] = [];
  while (chosen.length < count && waiting.length > 0) {
    let next = waiting.findIndex(({ nearest }) => nearest > apart);
    if (next < 0) next = waiting.reduce((best, { nearest }, at) => (nearest > waiting[best].nearest ? at : best), 0);
    const [{ member }] = waiting.splice(next, 1);
    chosen.push(member);
    for (const other of waiting) other.nearest = Math.min(other.nearest, other.member.distanceTo(member));
  }
  return chosen;
}
