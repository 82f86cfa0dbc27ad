// Large neighbourhood search: a few neighbouring facilities of the best plan, with their customers, are solved anew.
import type { LocationPlan } from '../../model/plan.js';
import type { Search } from '../search/search.js';
import { range, smallest, sumOver, total } from '../tools/arrays.js';
import type { LocationInstance } from './instance.js';
import { solvePart } from './part.js';
import type { Ration } from './ration.js';

type Assignment = LocationPlan['assignments'][number];

const FEWEST_FACILITIES = 3;
const MOST_FACILITIES = 10;
/** The share of parts whose facilities may close, and whose customers' cheapest may open. */
const RELOCATING_SHARE = 0.3;
const NEARBY_SITES = 3;
/** A sweep's width grows by a tenth of this with each failure. */
const FIRST_WIDTH = 300;
const WIDEST = 20_000;
/** A part joins the next facility by a random quarter of its customers, so that parts vary. */
const SAMPLE = 0.25;
const LEAST_GAIN = 1e-9;
const WORK_A_CUSTOMER = 200;

export class PartSearch {
  private failures = 0;

  constructor(
    private readonly instance: LocationInstance,
    private readonly search: Search,
    private readonly ration: Ration,
  ) {}

  /** Goes on while it gains, or has work to spare. */
  takeTurn(prices?: Float64Array): void {
    const { search, ration } = this;
    while (ration.isDue) {
      const { plan } = search;
      if (plan?.kind !== 'sscflp' || plan.assignments.length < FEWEST_FACILITIES) return;
      ration.improve(() => this.tryPart(plan.assignments, prices));
    }
  }

  private tryPart(assignments: Assignment[], prices: Float64Array | undefined): void {
    const { instance, search } = this;
    const { customerCount: n, facilityCount, service, openingCosts, alreadyOpen } = instance;
    const facilityOf = instance.facilitiesOf(assignments);
    const chosen = this.neighbours(assignments, facilityOf);
    const customers = chosen.flatMap(({ customers }) => customers);
    const facilities = chosen.map(({ facility }) => facility);
    const relocates = search.random.next() < RELOCATING_SHARE;
    const nearby = new Set(
      relocates ? customers.flatMap((u) => smallest(NEARBY_SITES, facilityCount, (f) => service[f * n + u])) : [],
    );
    for (const { facility } of assignments) nearby.delete(facility);
    const kept = facilities.filter((f) => !relocates || alreadyOpen.includes(f));
    const cost = sumOver(facilities, openingCosts) + total(customers.map((u) => service[facilityOf[u] * n + u]));
    const part = {
      kept,
      optional: [...facilities.filter((f) => !kept.includes(f)), ...nearby],
      openElsewhere: assignments.length - chosen.length,
      customers,
      facilityOf,
      limit: cost - Math.max(LEAST_GAIN * cost, search.cost - search.improvement),
      width: Math.min(WIDEST, Math.round(FIRST_WIDTH * (1 + this.failures / 10))),
    };
    search.work += WORK_A_CUSTOMER * n;
    const found = solvePart(instance, part, prices, search);
    this.failures = found ? this.failures / 2 : this.failures + 1;
  }

  /** From a random facility on, adds the one to which some customer so far could move most cheaply. */
  private neighbours(assignments: Assignment[], facilityOf: Int32Array): Assignment[] {
    const { service, customerCount: n, demands } = this.instance;
    const { random } = this.search;
    const size =
      FEWEST_FACILITIES + random.below(Math.min(assignments.length, MOST_FACILITIES) - FEWEST_FACILITIES + 1);
    const rest = [...assignments];
    const chosen = rest.splice(random.below(rest.length), 1);
    while (chosen.length < size) {
      const customers = chosen.flatMap(({ customers }) => customers);
      const some = range(Math.ceil(SAMPLE * customers.length)).map(() => customers[random.below(customers.length)]);
      const costOf = (index: number): number =>
        some.reduce(
          (least, u) =>
            Math.min(
              least,
              (service[rest[index].facility * n + u] - service[facilityOf[u] * n + u]) / (demands[u] || 1),
            ),
          Infinity,
        );
      chosen.push(...rest.splice(smallest(1, rest.length, costOf)[0] ?? 0, 1));
    }
    return chosen;
  }
}
