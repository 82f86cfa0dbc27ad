// Local search for violated rank-1 cuts, by exchanging one member at a time.
import type { Weighted } from '../../generation/master.js';
import { range, total } from '../../tools/arrays.js';
import { scramble } from '../../tools/random.js';
import { listOf, type RouteList } from '../network/route-list.js';

export interface Pattern {
  shares: number[];
  denominator: number;
}

export interface Candidate extends Pattern {
  members: number[];
  violation: number;
}

const LEAST_VIOLATION = 0.02;
const MOST_EXCHANGES = 20;
/** Above what any route's shares add up to. */
const LARGEST_SUM = 256;

export class RankOneSearch {
  /** By set of members. */
  readonly found = new Map<number, Candidate>();
  steps = 0;
  private readonly routes: RouteList;
  /** For each customer, the routes that visit it, once for each visit. */
  private readonly visits: RouteList;
  private readonly weights: Float64Array;
  private readonly sums: Int32Array;
  /** By customer, and all 0 between calls; and those that are not 0. */
  private readonly gains: Float64Array;
  private readonly gaining: Int32Array;
  private readonly remainders = new Uint8Array(LARGEST_SUM);
  private pattern!: Pattern;
  /** The starts from which this pattern has been improved, and what they led through. */
  private readonly passed = new Set<number>();

  /** @param support Only routes with a fraction of weight can break a cut. */
  constructor(customerCount: number, support: Weighted[]) {
    const visits = range(customerCount).map((): number[] => []);
    support.forEach(({ column }, route) => column.customers.forEach((u) => visits[u].push(route)));
    this.routes = listOf(support.map(({ column }) => column.customers));
    this.visits = listOf(visits);
    this.weights = Float64Array.from(support, ({ weight }) => weight);
    this.sums = new Int32Array(support.length);
    this.gains = new Float64Array(customerCount);
    this.gaining = new Int32Array(customerCount + 1);
  }

  use(pattern: Pattern): void {
    this.pattern = pattern;
    this.passed.clear();
    for (let sum = 0; sum < LARGEST_SUM; sum++) this.remainders[sum] = sum % pattern.denominator;
  }

  /** The later customers with whom one shares some of its routes, but not all. */
  companions(u: number): number[] {
    const { routes, visits, weights } = this;
    const together = new Float64Array(this.gains.length);
    for (let visit = visits.starts[u]; visit < visits.starts[u + 1]; visit++) {
      const route = visits.stops[visit];
      for (let at = routes.starts[route]; at < routes.starts[route + 1]; at++)
        together[routes.stops[at]] += weights[route];
    }
    const isPartly = (weight: number): boolean => weight > LEAST_VIOLATION && weight < 1 - LEAST_VIOLATION;
    return range(together.length).filter((v) => v > u && isPartly(together[v]));
  }

  /** Keeps the cut if it is violated, and returns by how much. */
  consider(members: number[]): number {
    const { sums, weights } = this;
    const { starts, stops } = this.visits;
    const { shares, denominator } = this.pattern;
    let violation = -Math.floor(total(shares) / denominator);
    let key = 0;
    this.tally(members, -1);
    for (const u of members) {
      key += scramble(u + 1);
      for (let visit = starts[u]; visit < starts[u + 1]; visit++) {
        violation += weights[stops[visit]] * Math.floor(sums[stops[visit]] / denominator);
        sums[stops[visit]] = 0;
      }
    }
    if (violation > LEAST_VIOLATION && violation > (this.found.get(key)?.violation ?? 0))
      this.found.set(key, { members: [...members], shares, denominator, violation });
    return violation;
  }

  /** Fills up the members, and exchanges each in turn until none gains by it. */
  improve(members: number[]): void {
    const { shares } = this.pattern;
    while (members.length < shares.length) this.refill(members, members.length);
    for (let tries = 0, unchanged = 1; unchanged < members.length && tries < MOST_EXCHANGES; tries++) {
      if (unchanged === 1 && !this.isNew(members)) return;
      unchanged = this.refill(members, tries % members.length) ? 1 : unchanged + 1;
    }
    this.consider(members);
  }

  /** Puts at `place` the customer that adds most to the cut, given the other members. True if that changed it. */
  refill(members: number[], place: number): boolean {
    const { sums, gains, gaining, weights, remainders, visits } = this;
    const { starts, stops } = this.routes;
    const least = this.pattern.denominator - this.pattern.shares[place];
    this.tally(members, place);
    let count = 0;
    for (let index = 0; index < members.length; index++) {
      const last = index === place ? 0 : visits.starts[members[index] + 1];
      for (let visit = visits.starts[members[index]]; visit < last; visit++) {
        const route = visits.stops[visit];
        const remainder = remainders[sums[route] % LARGEST_SUM];
        sums[route] = 0;
        if (remainder < least) continue;
        const weight = weights[route];
        for (let at = starts[route], end = starts[route + 1]; at < end; at++) {
          const v = (gaining[count] = stops[at]);
          count += Number(gains[v] === 0);
          gains[v] += weight;
        }
        this.steps += 10 + starts[route + 1] - starts[route];
      }
    }
    const before = place < members.length ? members[place] : -1;
    let best = before;
    let most = before < 0 ? -1 : gains[before] + 1e-9;
    for (let index = 0; index < count; index++) {
      const v = gaining[index];
      if (gains[v] > most && !members.includes(v)) most = gains[(best = v)] + 1e-9;
      gains[v] = 0;
    }
    // With no gain anywhere, any other customer will do.
    while (best < 0 || (before < 0 && members.includes(best))) best++;
    members[place] = best;
    this.steps += 30 + count;
    return best !== before;
  }

  private isNew(members: number[]): boolean {
    let key = 0;
    for (let index = 0; index < members.length; index++)
      key ^= scramble(8 * members[index] + this.pattern.shares[index]);
    return this.passed.size < this.passed.add(key >> 2).size;
  }

  private tally(members: number[], skipped: number): void {
    const { starts, stops } = this.visits;
    for (let index = 0; index < members.length; index++) {
      const share = this.pattern.shares[index];
      const last = index === skipped ? 0 : starts[members[index] + 1];
      for (let visit = starts[members[index]]; visit < last; visit++) this.sums[stops[visit]] += share;
    }
  }
}
