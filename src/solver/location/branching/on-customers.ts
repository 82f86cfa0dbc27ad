// Branches on how many of a customer's twins a place serves. Which site serves a customer comes first, since which of
// that site's facilities does is then only a matter of packing.
import type { LocationPlan } from '../../../model/plan.js';
import { range } from '../../tools/arrays.js';
import { doubtOf } from '../../tree/doubt.js';
import type { LocationInstance } from '../instance.js';
import type { MeanSolution } from '../mean-solution.js';
import type { Relaxation } from '../relaxation.js';
import type { Restrictions } from '../restrictions.js';
import { passingFirst, type Branch, type Split } from './branch.js';

interface Choice {
  place: number;
  twins: number[];
  /** How many of them the place serves in the mean solution. */
  served: number;
}

export class CustomerBranching {
  /** By place and by the first of each customer's twins. */
  private readonly served: Float32Array;

  constructor(
    private readonly instance: LocationInstance,
    private readonly relaxation: Relaxation,
    private readonly mean: MeanSolution,
  ) {
    this.served = new Float32Array(instance.groupCount * instance.customerCount);
  }

  /** Undefined if no customer has a choice. */
  split(restrictions: Restrictions): Split | undefined {
    const { siteOf, groupCount } = this.instance;
    const facilities = range(groupCount);
    const atSite = this.mostDoubtful(restrictions, siteOf);
    if (atSite) {
      const { place, twins, served } = atSite;
      const site = facilities.filter((f) => siteOf[f] === place);
      return this.splitOn(twins, Math.min(twins.length - 1, Math.floor(served)), site, site);
    }
    const choice = this.mostDoubtful(restrictions, facilities);
    const alike = choice && restrictions.alike(facilities).find((group) => group.includes(choice.place));
    return alike && this.splitOn(choice.twins, 0, alike, alike.slice(0, 1));
  }

  /** Either at most `count` of the twins go to the `denied` facilities, or more go to the `given` ones. */
  private splitOn(twins: number[], count: number, denied: number[], given: number[]): Split {
    const [last, first] = [new Set(twins.slice(count)), new Set(twins.slice(0, count + 1))];
    const branches: Branch[] = [
      { restrict: (child) => child.keep((f, u) => !last.has(u) || !denied.includes(f)) },
      { restrict: (child) => child.keep((f, u) => !first.has(u) || given.includes(f)) },
    ];
    const mirror = (plan: LocationPlan): LocationPlan => {
      const facilityOf = this.instance.facilitiesOf(plan.assignments);
      const customerName = passingFirst([twins], (u) => denied.includes(facilityOf[u]));
      const taker = facilityOf[twins.find((u) => customerName(u) === twins[0])!];
      const facilityName = passingFirst(given.length < denied.length ? [denied] : [], (f) => f === taker);
      const assignments = plan.assignments.map(({ facility, customers }) => ({
        facility: facilityName(facility),
        customers: customers.map(customerName),
      }));
      return { ...plan, assignments };
    };
    return { branches, mirror };
  }

  /** @param placeOf For each facility, the first of its place. */
  private mostDoubtful(restrictions: Restrictions, placeOf: ArrayLike<number>): Choice | undefined {
    const { served } = this;
    const { pairs } = restrictions;
    const { first, candidates } = this.relaxation;
    const { groupCount, customerCount: n, demands } = this.instance;
    const twinsOf = range(n).map((u) => [u]);
    for (const group of restrictions.twins()) for (const u of group) twinsOf[u] = group;
    const cellOf = (f: number, u: number): number => placeOf[f] * n + twinsOf[u][0];

    const firstPlace = new Int32Array(n).fill(-1);
    const hasChoice = new Uint8Array(n);
    for (const pair of pairs) {
      const f = (pair / n) | 0;
      const u = pair - f * n;
      served[cellOf(f, u)] = 0;
      if (firstPlace[u] < 0) firstPlace[u] = placeOf[f];
      else if (firstPlace[u] !== placeOf[f]) hasChoice[u] = 1;
    }
    for (let f = 0; f < groupCount; f++)
      for (let index = first[f]; index < first[f + 1]; index++)
        served[cellOf(f, candidates[index])] += this.mean.served(index);

    let best: Choice | undefined;
    let bestScore = -1;
    for (const pair of pairs) {
      const f = (pair / n) | 0;
      const u = pair - f * n;
      const count = served[cellOf(f, u)];
      const score = (doubtOf(count) + 1e-6 * (1 + count)) * (demands[u] + 1);
      if (!hasChoice[u] || score <= bestScore) continue;
      best = { place: placeOf[f], twins: twinsOf[u], served: count };
      bestScore = score;
    }
    return best;
  }
}
