import type { LocationPlan } from '../../model/plan.js';
import { range } from '../tools/arrays.js';
import type { LocationInstance } from './instance.js';
import { firstEqual, groupBy } from './twins.js';

export const FREE = 0;
export const OPEN = 1;
export const CLOSED = 2;

/** At least (sign 1) or at most (sign −1) so many of these facilities are open. */
export interface Region {
  members: number[];
  /** If given, it counts the customers at this address whom they serve, and not the facilities. */
  address?: number;
  sign: number;
  count: number;
}

/** The first place in a rising list that holds at least this value. */
function firstFrom(rising: Int32Array, value: number): number {
  let [low, high] = [0, rising.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rising[middle] < value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What a node of the tree has decided, by branching or by fixing. */
export class Restrictions {
  private constructor(
    private readonly instance: LocationInstance,
    readonly status: Uint8Array,
    /** The pairs still allowed, as facility × customers + customer, rising. */
    public pairs: Int32Array,
    public regions: readonly Region[] = [],
    public leastOpen = instance.leastOpen,
    public mostOpen = instance.mostOpen,
  ) {}

  /** Only what the problem itself says. */
  static none(instance: LocationInstance): Restrictions {
    const { groupCount, customerCount, capacities, service, alreadyOpen, outside } = instance;
    const status = new Uint8Array(groupCount).fill(OPEN, outside);
    for (const f of alreadyOpen) status[f] = OPEN;
    const all = new Restrictions(
      instance,
      status,
      new Int32Array(groupCount * customerCount).map((_, pair) => pair),
    );
    all.keep((f, u) => instance.sizesAt(f)[u] <= capacities[f] && service[f * customerCount + u] < Infinity);
    return all;
  }

  /** `pairs` and `regions` are never changed in place, so copies share them. */
  copy(): Restrictions {
    return new Restrictions(
      this.instance,
      this.status.slice(),
      this.pairs,
      this.regions,
      this.leastOpen,
      this.mostOpen,
    );
  }

  excludes({ assignments }: LocationPlan): string | undefined {
    const { instance } = this;
    const open = new Set([...assignments.map(({ facility }) => facility), instance.outside]);
    const against = this.status.findIndex((status, f) => status === (open.has(f) ? CLOSED : OPEN));
    if (against >= 0) return `facility ${against} is fixed the other way`;
    if (assignments.length < this.leastOpen || assignments.length > this.mostOpen)
      return 'it opens too many or too few';
    const facilityOf = instance.facilitiesOf(assignments);
    const countIn = ({ members, address }: Region): number =>
      address === undefined
        ? members.filter((f) => open.has(f)).length
        : facilityOf.filter((f, u) => instance.addressOf[u] === address && members.includes(f)).length;
    if (this.regions.some((region) => region.sign * countIn(region) < region.sign * region.count))
      return 'a region has too many or too few';
    const allowed = new Set(this.pairs);
    const barred = facilityOf.findIndex((f, u) => !allowed.has(f * instance.customerCount + u));
    return barred < 0 ? undefined : `customer ${barred} is barred from facility ${facilityOf[barred]}`;
  }

  /** These facilities, in groups whose members could swap roles in every plan of the node. */
  alike(facilities: number[]): number[][] {
    const { status, pairs, regions } = this;
    const { customerCount: n, loads, openingCosts, siteOf } = this.instance;
    const row = (f: number): Int32Array => pairs.subarray(firstFrom(pairs, f * n), firstFrom(pairs, (f + 1) * n));
    const roleOf = (f: number): string =>
      [
        status[f],
        openingCosts[f],
        loads.exact.capacities[f],
        regions.map(({ members }) => members.includes(f)),
        row(f).map((pair) => pair - f * n),
      ].join(' ');
    return groupBy(facilities, (f) => siteOf[f]).flatMap((site) => (site.length > 1 ? groupBy(site, roleOf) : [site]));
  }

  /** The groups of two or more customers who could swap roles in every plan of the node. */
  twins(): number[][] {
    const { twins, groupCount, customerCount: n } = this.instance;
    if (twins.length === 0) return twins;
    const isAllowed = new Uint8Array(groupCount * n);
    for (const pair of this.pairs) isAllowed[pair] = 1;
    return twins.flatMap((group) => {
      const first = firstEqual(group.length, groupCount, (twin, f) => isAllowed[f * n + group[twin]]);
      return groupBy(first.keys(), (twin) => first[twin])
        .filter(({ length }) => length > 1)
        .map((places) => places.map((place) => group[place]));
    });
  }

  addRegion(region: Region): void {
    this.regions = [...this.regions, region];
  }

  /** Decides the facilities for which the count or a region leaves no choice. False if one is broken. */
  applyCounts(): boolean {
    const { status, mostOpen } = this;
    const { facilityCount } = this.instance;
    const everywhere = mostOpen < facilityCount ? [{ members: range(facilityCount), sign: -1, count: mostOpen }] : [];
    return [...this.regions.filter(({ address }) => address === undefined), ...everywhere].every(
      ({ members, sign, count }) => {
        const helpful = sign > 0 ? OPEN : CLOSED;
        let open = 0;
        for (const f of members) if ((status[f] === FREE ? helpful : status[f]) === OPEN) open++;
        if (open === count) for (const f of members) if (status[f] === FREE) status[f] = helpful;
        return sign * open >= sign * count;
      },
    );
  }

  /** Keeps the pairs that pass and whose facility is not closed. Returns how many went. */
  keep(passes: (facility: number, customer: number) => boolean): number {
    const { pairs, status } = this;
    const { customerCount } = this.instance;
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
