// One step of slack induction by string removals (Christiaens and Vanden Berghe 2020): take strings of customers out
// of neighbouring routes, then put each customer back where it is cheapest.
import { sortByKey } from '../../tools/arrays.js';
import type { Random } from '../../tools/random.js';
import type { Network } from '../network/network.js';
import { NOBODY } from '../network/stretch-table.js';
import type { WorkingPlan, WorkingRoute } from './working-plan.js';

const MEAN_REMOVED = 10;
const LONGEST_STRING = 10;
const SPLIT_STRING_RATE = 0.5;
const LONGER_GAP_RATE = 0.9;
const BLINK_RATE = 0.01;
/** With more routes than this, a customer is tried only in the routes of its neighbours. */
const FEW_ROUTES = 80;
const NEIGHBOURS_TRIED = 30;
/** Under time: the likely neighbours that are tried on each side, and how often every route is scanned all the same. */
const LIKELY_TRIED = 16;
const FULL_SCAN_RATE = 0.05;

export class StringRemovals {
  /** The cost of a unit of excess. */
  penalty = 0;
  private readonly nearRoutes: WorkingRoute[] = [];
  private readonly removed: Int32Array;
  private readonly keys: Float64Array;
  /** By customer: that of a route of its own. It may be on time only by way of another. */
  private readonly excessAlone: Float64Array;
  private removedCount = 0;
  private scan = 0;
  private untilBlink = 1;
  private bestRoute: WorkingRoute | undefined;
  private bestPosition = 0;
  private bestCost = 0;

  constructor(
    private readonly network: Network,
    private readonly plan: WorkingPlan,
    private readonly random: Random,
  ) {
    this.removed = new Int32Array(network.customerCount);
    this.keys = new Float64Array(network.customerCount);
    const { profile } = plan.emptyRoute();
    this.excessAlone = this.keys.map((_, u) => profile?.excessWith(0, u, 0) ?? 0);
  }

  /** Serves the customers that are out, and brings the number of routes within the fleet rule, at the price of an excess. */
  complete(): void {
    const { plan, network } = this;
    plan.routeOf.forEach((route, u) => route.length === 0 && (this.removed[this.removedCount++] = u));
    // A route too few is made good by the customers that are put back.
    for (let place = 0; plan.used + this.removedCount < network.leastRoutes; place++)
      while (plan.routes[place].length > 1 && plan.used + this.removedCount < network.leastRoutes)
        this.take(plan.routes[place], 0);
    while (plan.used > plan.mostRoutes) {
      const lightest = plan.routes.slice(0, plan.used).reduce((a, b) => (b.usage < a.usage ? b : a));
      while (lightest.length > 0) this.take(lightest, lightest.length - 1);
    }
    this.recreate(Infinity);
    plan.accept();
  }

  /**
   * Keeps the step if it adds no more than `allowance`.
   *
   * @param isRough Whether putting a customer back may well save, by closing a gap that no road spans.
   * @param aim The customer to start at, if not at random.
   */
  step(allowance: number, isRough: boolean, aim: number | undefined): void {
    const limit = this.penalisedCost() + allowance;
    this.ruin(aim);
    if (this.recreate(isRough ? Infinity : limit) && this.penalisedCost() <= limit) this.plan.accept();
    else this.plan.reject();
  }

  private ruin(aim: number | undefined): void {
    const { plan, random, network } = this;
    const longest = Math.min(LONGEST_STRING, network.customerCount / plan.used);
    let strings = 1 + Math.floor(random.next() * ((4 * MEAN_REMOVED) / (1 + longest) - 1));
    const seed = aim ?? random.below(network.customerCount);
    const near = network.neighbours[seed];
    for (let next = -1; next < near.length && strings > 0; next++) {
      const customer = next < 0 ? seed : near[next];
      const route = plan.routeOf[customer];
      if (route.ruinedAt === plan.step) continue;
      route.ruinedAt = plan.step;
      strings--;
      const length = Math.min(route.length, 1 + Math.floor(random.next() * Math.min(route.length, longest)));
      let gap = 0;
      if (length > 1 && length < route.length && random.next() < SPLIT_STRING_RATE) {
        for (gap = 1; length + gap < route.length && random.next() < LONGER_GAP_RATE;) gap++;
      }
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

  /** False, with the plan left unfinished, as soon as its penalised cost passes `limit`. */
  private recreate(limit: number): boolean {
    const { plan, network, removed } = this;
    const count = this.removedCount;
    this.removedCount = 0;
    this.order(count);
    for (let next = 0; next < count; next++) {
      const customer = removed[next];
      this.bestRoute = undefined;
      const alone = network.cost(network.source, customer) + network.cost(customer, network.sink);
      this.bestCost = plan.used < plan.mostRoutes ? alone + this.penalty * this.excessAlone[customer] : Infinity;
      // Routes that the fleet rule still wants are started at random, and at the latest by the last customers.
      if (plan.used >= network.leastRoutes || this.random.below(count - next) >= network.leastRoutes - plan.used)
        this.findPlace(customer);
      if (this.bestRoute) plan.insert(this.bestRoute, this.bestPosition, customer);
      else plan.insert(plan.emptyRoute(), 0, customer);
      if (this.penalisedCost() > limit) return false;
    }
    return true;
  }

  penalisedCost(): number {
    return this.plan.cost + this.penalty * this.plan.excess;
  }

  private take(route: WorkingRoute, position: number): void {
    this.removed[this.removedCount++] = this.plan.remove(route, position);
  }

  /** At random, by falling size, far first or near first, in the ratio 4 : 4 : 2 : 1. */
  private order(count: number): void {
    const { removed, keys, network, random } = this;
    random.shuffle(removed, count);
    const rule = random.below(11);
    if (rule < 4) return;
    for (let index = 0; index < count; index++) {
      const customer = removed[index];
      keys[index] =
        rule < 8 ? -network.lead.sizes[customer] : network.cost(network.source, customer) * (rule < 10 ? -1 : 1);
    }
    sortByKey(removed, keys, count);
  }

  private findPlace(customer: number): void {
    const { plan } = this;
    const { lead, resources } = this.network;
    if (resources.timed !== undefined && this.random.next() > FULL_SCAN_RATE) {
      this.tryLikelyPlaces(customer);
      if (this.bestRoute !== undefined) return;
    }
    const size = lead.hopefulSizes[customer];
    const room = lead.limit - size;
    const nearCount = plan.used > FEW_ROUTES ? this.listNearRoutes(customer) : 0;
    const routes = nearCount > 0 ? this.nearRoutes : plan.routes;
    const count = nearCount > 0 ? nearCount : plan.used;
    for (let index = 0; index < count; index++)
      if (routes[index].usage <= room) this.tryRoute(routes[index], customer, 0);
    for (let index = 0; index < count; index++) {
      const over = routes[index].usage - room;
      const surcharge = this.penalty * (over <= size ? over + lead.excessStep : size);
      if (over > 0 && surcharge < this.bestCost) this.tryRoute(routes[index], customer, surcharge);
    }
  }

  /** Under windows few places can do, and those beside a likely neighbour are found without a scan. */
  private tryLikelyPlaces(customer: number): void {
    const { routeOf, positionOf } = this.plan;
    const { before, after } = this.network.likelyArcs;
    for (let side = 0; side < 2; side++) {
      const others = side === 0 ? after[customer] : before[customer];
      for (let rank = 0; rank < others.length && rank < LIKELY_TRIED; rank++) {
        const position = positionOf[others[rank]];
        if (position !== NOBODY) this.tryPlace(routeOf[others[rank]], position + side, customer);
      }
    }
  }

  private tryPlace(route: WorkingRoute, position: number, customer: number): void {
    const { network, penalty } = this;
    const { stops, length, usage } = route;
    const { lead } = network;
    const before = position > 0 ? stops[position - 1] : network.source;
    const after = position < length ? stops[position] : network.sink;
    const arriving = network.hasSymmetricCosts ? network.cost(customer, before) : network.cost(before, customer);
    let added = arriving + network.cost(customer, after) - network.cost(before, after);
    if (added >= this.bestCost) return;
    const overload = lead.excessOf(usage + lead.hopefulSizes[customer]);
    if (added + penalty * (overload - route.excess) >= this.bestCost) return;
    const excess = overload + route.profile!.excessWith(position, customer, length - position);
    added += penalty * Math.max(0, excess - route.excess);
    if (added >= this.bestCost || this.blinks(this.bestRoute !== undefined)) return;
    this.bestRoute = route;
    this.bestPosition = position;
    this.bestCost = added;
  }

  private listNearRoutes(customer: number): number {
    const near = this.network.neighbours[customer];
    let count = 0;
    this.scan++;
    for (let next = 0; next < NEIGHBOURS_TRIED; next++) {
      const route = this.plan.routeOf[near[next]];
      if (route.scannedAt === this.scan || route.length === 0) continue;
      route.scannedAt = this.scan;
      this.nearRoutes[count++] = route;
    }
    return count;
  }

  /** @param surcharge The penalty for what the customer adds to the lead's excess. */
  private tryRoute(route: WorkingRoute, customer: number, surcharge: number): void {
    const { network } = this;
    const { stops, length, profile } = route;
    const { source, sink, hasSymmetricCosts, lead } = network;
    const otherExcess = profile === undefined ? 0 : route.excess - lead.excessOf(route.usage);
    let best = this.bestCost - surcharge;
    profile?.narrowPlaces(customer, best / this.penalty);
    const first = profile === undefined ? 0 : profile.firstPlace;
    const last = profile === undefined ? length : profile.lastPlace;
    let before = first > 0 ? stops[first - 1] : source;
    let arriving = hasSymmetricCosts ? network.cost(customer, before) : network.cost(before, customer);
    let bestPosition = -1;
    stops[length] = sink;
    for (let position = first; position <= last; position++) {
      const after = stops[position];
      const leaving = network.cost(customer, after);
      let added = arriving + leaving - network.cost(before, after);
      if (added < best && profile !== undefined) {
        const excess = profile.excessWith(position, customer, length - position);
        added += this.penalty * Math.max(0, excess - otherExcess);
      }
      if (added < best && !this.blinks(bestPosition >= 0 || this.bestRoute !== undefined)) {
        best = added;
        bestPosition = position;
      }
      before = after;
      arriving = hasSymmetricCosts ? leaving : network.cost(after, customer);
    }
    if (bestPosition < 0) return;
    this.bestRoute = route;
    this.bestPosition = bestPosition;
    this.bestCost = best + surcharge;
  }

  /** Now and then a better place is overlooked, though never the only one. */
  private blinks(hasOther: boolean): boolean {
    if (!hasOther || --this.untilBlink > 0) return false;
    this.untilBlink = 1 + this.random.below(2 / BLINK_RATE);
    return true;
  }
}
