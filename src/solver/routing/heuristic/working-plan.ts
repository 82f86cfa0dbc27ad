import { grown, sumOver } from '../../tools/arrays.js';
import type { Fleet, Tour } from '../network/fleet.js';
import type { Network } from '../network/network.js';
import { NOBODY } from '../network/stretch-table.js';
import { RouteCounts } from './route-counts.js';
import { SkippedCustomers } from './skipped-customers.js';
import { WorkingRoute } from './working-route.js';

/** Routes that are edited in place and can be put back, without allocating. They may break the rules. */
export class WorkingPlan {
  /** The first `used` have customers. */
  readonly routes: WorkingRoute[] = [];
  used = 0;
  readonly counts: RouteCounts;
  readonly skipped: SkippedCustomers;
  /** An empty route for whoever is skipped, or was never served. */
  readonly routeOf: WorkingRoute[];
  /** By customer, where there is a timed rule: its index in its route's stops, or NOBODY while it is out. */
  readonly positionOf: Int32Array;
  /** Of the routes alone. */
  drivingCost = 0;
  /** Over all routes, in the unit of the guide's lead, and the number of those that have any. */
  excess = 0;
  brokenRoutes = 0;
  step = 0;
  /** Since `accept`: the first `editedCount`. */
  readonly edited: WorkingRoute[] = [];
  editedCount = 0;
  private savedCost = 0;
  private savedExcess = 0;
  private readonly nowhere: WorkingRoute;

  /** @param mostRoutes By type. They may be fewer than the fleet has, to try without a vehicle. */
  constructor(
    private readonly fleet: Fleet,
    mostRoutes?: number[],
  ) {
    const { customerCount, networks, guide } = fleet;
    this.counts = new RouteCounts(fleet.types, mostRoutes);
    this.skipped = new SkippedCustomers(fleet.skips);
    this.nowhere = new WorkingRoute(guide, 1);
    this.routeOf = new Array<WorkingRoute>(customerCount).fill(this.nowhere);
    this.positionOf = new Int32Array(networks.some(({ resources }) => resources.timed) ? customerCount : 0).fill(
      NOBODY,
    );
  }

  /** Starts afresh. Whoever is on no tour is out, and not yet skipped. */
  load(tours: readonly Tour[]): void {
    const { routes, routeOf, skipped } = this;
    while (this.used > 0) {
      const route = routes[0];
      this.setExcess(route, 0);
      this.resize(route, 0, 0);
      this.renumber(route, 0, 0);
    }
    for (let u = 0; u < routeOf.length; u++) if (skipped.has[u]) skipped.toggle(u);
    routeOf.fill(this.nowhere);
    this.positionOf.fill(NOBODY);
    this.drivingCost = skipped.cost = 0;
    for (const { variant, customers } of tours) {
      const route = this.emptyRoute(this.fleet.networks[variant]);
      for (let position = 0; position < customers.length; position++) this.insert(route, position, customers[position]);
    }
    this.accept();
  }

  get cost(): number {
    return this.drivingCost + this.skipped.cost;
  }

  get isTimed(): boolean {
    return this.positionOf.length > 0;
  }

  /** Puts a network's excess into the plan's unit. */
  weightOf({ lead }: Network): number {
    return this.fleet.guide.lead.typicalUse / lead.typicalUse;
  }

  emptyRoute(network: Network): WorkingRoute {
    const { routes } = this;
    for (let place = this.used; place < routes.length; place++)
      if (routes[place].network === network) return routes[place];
    const route = Object.assign(new WorkingRoute(network, this.weightOf(network)), { place: routes.length });
    routes.push(route);
    return route;
  }

  insert(route: WorkingRoute, position: number, customer: number): void {
    this.save(route);
    if (route.length + 1 >= route.stops.length) route.stops = grown(route.stops, 2 * route.stops.length);
    const { stops, length, network } = route;
    const before = position > 0 ? stops[position - 1] : network.source;
    const after = position < length ? stops[position] : network.sink;
    this.drivingCost += network.cost(before, customer) + network.cost(customer, after) - network.cost(before, after);
    for (let place = length; place > position; place--) stops[place] = stops[place - 1];
    stops[position] = customer;
    this.routeOf[customer] = route;
    this.resize(route, length + 1, route.usage + route.sizes[customer]);
    this.judge(route, position, customer, length - position);
  }

  remove(route: WorkingRoute, position: number): number {
    this.save(route);
    const { stops, length, network } = route;
    const customer = stops[position];
    const before = position > 0 ? stops[position - 1] : network.source;
    const after = position + 1 < length ? stops[position + 1] : network.sink;
    this.drivingCost -= network.cost(before, customer) + network.cost(customer, after) - network.cost(before, after);
    for (let place = position + 1; place < length; place++) stops[place - 1] = stops[place];
    this.resize(route, length - 1, route.usage - route.sizes[customer]);
    this.judge(route, position, NOBODY, length - 1 - position);
    if (this.isTimed) this.positionOf[customer] = NOBODY;
    return customer;
  }

  /** For a customer who is on no route. */
  skip(customer: number): void {
    this.skipped.toggle(customer);
    this.routeOf[customer] = this.nowhere;
  }

  accept(): void {
    this.editedCount = 0;
    this.savedCost = this.drivingCost;
    this.savedExcess = this.excess;
    this.skipped.accept();
    this.step++;
  }

  /** Undoes every edit since `accept`. */
  reject(): void {
    for (let customer = this.skipped.undo(); customer !== NOBODY; customer = this.skipped.undo()) {
      this.routeOf[customer] = this.nowhere;
      if (this.isTimed) this.positionOf[customer] = NOBODY;
    }
    for (let index = 0; index < this.editedCount; index++) {
      const route = this.edited[index];
      const { stops, saved } = route;
      route.stops = saved;
      route.saved = stops;
      for (let position = 0; position < route.savedLength; position++) this.routeOf[saved[position]] = route;
      this.resize(route, route.savedLength, route.savedUsage);
      this.setExcess(route, route.savedExcess);
      this.renumber(route, 0, 0);
    }
    this.drivingCost = this.savedCost;
    this.excess = this.savedExcess;
    this.accept();
  }

  /** Call it between steps. Whether every route is truly allowed; those that only seemed so have an excess from now on. */
  confirm(): boolean {
    if (this.brokenRoutes > 0) return false;
    for (let place = 0; place < this.used; place++) {
      const route = this.routes[place];
      const { lead } = route.network;
      if (lead.isExact || lead.confirm(route.customers)) continue;
      route.usage = sumOver(route.customers, route.sizes);
      this.setExcess(route, lead.excessOf(route.usage));
      this.accept();
    }
    return this.brokenRoutes === 0;
  }

  /** The customers at either end of a leg that costs more than this. */
  besideLegsOver(cost: number): number[] {
    if (this.drivingCost <= cost) return [];
    return this.routes.slice(0, this.used).flatMap(({ network, customers }) =>
      customers.filter((u, place) => {
        const [before, after] = [customers[place - 1] ?? network.source, customers[place + 1] ?? network.sink];
        return Math.max(network.cost(before, u), network.cost(u, after)) > cost;
      }),
    );
  }

  toTours(): Tour[] {
    return this.routes.slice(0, this.used).map(({ network, customers }) => ({ variant: network.variant, customers }));
  }

  private save(route: WorkingRoute): void {
    if (route.savedAt === this.step) return;
    route.savedAt = this.step;
    route.save();
    this.edited[this.editedCount++] = route;
  }

  /** After an edit that left a customer or NOBODY between so many stops before it and after it. */
  private judge(route: WorkingRoute, before: number, between: number, after: number): void {
    const { profile } = route;
    let excess = route.network.lead.excessOf(route.usage);
    this.renumber(route, before, after);
    if (profile !== undefined && route.length > 0) excess += profile.excessWith(before, between, after);
    this.setExcess(route, excess);
  }

  private renumber({ profile, stops, length }: WorkingRoute, before: number, after: number): void {
    const { positionOf } = this;
    profile?.edited(before, after);
    if (positionOf.length > 0)
      for (let position = before; position < length; position++) positionOf[stops[position]] = position;
  }

  private setExcess(route: WorkingRoute, excess: number): void {
    if (excess === route.excess) return;
    this.brokenRoutes += Math.sign(excess) - Math.sign(route.excess);
    // A sum of fractions would not come back to 0 by itself.
    this.excess = this.brokenRoutes > 0 ? this.excess + route.weight * (excess - route.excess) : 0;
    route.excess = excess;
  }

  private resize(route: WorkingRoute, length: number, usage: number): void {
    if ((route.length === 0) !== (length === 0)) {
      this.moveTo(route, length > 0 ? this.used++ : --this.used);
      this.counts.add(route.network.type, length > 0 ? 1 : -1);
    }
    route.length = length;
    route.usage = usage;
  }

  private moveTo(route: WorkingRoute, place: number): void {
    const other = this.routes[place];
    other.place = route.place;
    this.routes[other.place] = other;
    route.place = place;
    this.routes[place] = route;
  }
}
