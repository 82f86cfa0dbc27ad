// Takes strings of customers out of neighbouring routes, and calls back some of the skipped among them.
import type { Random } from '../../tools/random.js';
import type { Fleet } from '../network/fleet.js';
import { drawGap } from './strings.js';
import type { WorkingPlan } from './working-plan.js';
import type { WorkingRoute } from './working-route.js';

const MEAN_REMOVED = 10;
const LONGEST_STRING = 10;
const MOST_RECALLED = 12;
const SCATTER_RATE = 0.5;

export class Ruin {
  /** The first `count` are neither served nor skipped. */
  readonly removed: Int32Array;
  count = 0;
  /** While no step mends the plan, only a trade between routes that lie far apart may. */
  scatters = false;

  constructor(
    private readonly fleet: Fleet,
    private readonly plan: WorkingPlan,
    private readonly random: Random,
  ) {
    this.removed = new Int32Array(fleet.customerCount);
  }

  /** @param aim The customer to start at, if not at random. */
  strike(aim: number | undefined): void {
    const { plan, random } = this;
    const { customerCount, guide, skips } = this.fleet;
    const longest = Math.min(LONGEST_STRING, customerCount / plan.used);
    let strings = 1 + Math.floor(random.next() * ((4 * MEAN_REMOVED) / (1 + longest) - 1));
    let recalls = skips.kinds.length > 0 ? 1 + random.below(MOST_RECALLED) : 0;
    const isScattered = this.scatters && plan.brokenRoutes > 0 && random.next() < SCATTER_RATE;
    const seed = aim ?? (isScattered ? this.onBrokenRoute() : random.below(customerCount));
    const near = guide.neighbours[seed];
    for (let next = -1; next < near.length && strings > 0; next++) {
      const customer = next < 0 ? seed : isScattered ? random.below(customerCount) : near[next];
      const route = plan.routeOf[customer];
      if (recalls > 0 && plan.skipped.has[customer]) {
        recalls--;
        this.recall(customer);
      }
      if (route.ruinedAt === plan.step || route.length === 0) continue;
      route.ruinedAt = plan.step;
      strings--;
      this.takeString(route, customer, longest);
    }
    // Whoever shares an allowance can trade places with anyone, however far away.
    const { customers = [], most = 0 } = skips.kinds.at(-1) ?? {};
    for (let tries = most < customers.length ? MOST_RECALLED : 0; tries > 0 && recalls > 0; tries--) {
      const customer = customers[random.below(customers.length)];
      if (plan.skipped.has[customer]) return this.recall(customer);
    }
  }

  take(route: WorkingRoute, position: number): void {
    this.removed[this.count++] = this.plan.remove(route, position);
  }

  private onBrokenRoute(): number {
    const { routes, used } = this.plan;
    const first = this.random.below(used);
    let route = routes[first];
    for (let step = 1; step < used && route.excess === 0; step++) route = routes[(first + step) % used];
    return route.stops[this.random.below(route.length)];
  }

  private recall(customer: number): void {
    this.plan.skipped.toggle(customer);
    this.removed[this.count++] = customer;
  }

  private takeString(route: WorkingRoute, customer: number, longest: number): void {
    const { random } = this;
    const length = Math.min(route.length, 1 + Math.floor(random.next() * Math.min(route.length, longest)));
    const gap = drawGap(length, route.length - length, random);
    let position = 0;
    while (route.stops[position] !== customer) position++;
    const earliest = Math.max(0, position - length - gap + 1);
    const start = earliest + random.below(Math.min(position, route.length - length - gap) - earliest + 1);
    const gapStart = gap > 0 ? start + 1 + random.below(length - 1) : start;
    for (let place = start + length + gap - 1; place >= start; place--) {
      if (place < gapStart || place >= gapStart + gap) this.take(route, place);
    }
  }
}
