import { sumOver } from '../../tools/arrays.js';
import type { Network } from '../network/network.js';
import { profileFor, type RouteProfile } from '../network/route-profile.js';
import { NOBODY } from '../network/stretch-table.js';

export class WorkingRoute {
  stops: Int32Array = new Int32Array(16);
  length = 0;
  /** Of the lead. */
  usage = 0;
  /** How far it breaks the rules. */
  excess = 0;
  readonly profile: RouteProfile | undefined;
  /** Its place in the plan's list, where the routes in use come first. */
  place = 0;
  /** The step of the search in which it was last saved, ruined and scanned. */
  savedAt = -1;
  ruinedAt = -1;
  scannedAt = -1;
  saved: Int32Array = new Int32Array(16);
  savedLength = 0;
  savedUsage = 0;
  savedExcess = 0;

  constructor(network: Network) {
    this.profile = profileFor(network, this);
  }
}

/** Routes that are edited in place and can be put back, without allocating. They may break the rules. */
export class WorkingPlan {
  /** The first `used` have customers. */
  readonly routes: WorkingRoute[] = [];
  used = 0;
  readonly routeOf: WorkingRoute[];
  /** By customer, where there is a timed rule: its index in its route's stops, or NOBODY while it is out. */
  readonly positionOf: Int32Array;
  cost = 0;
  /** Over all routes, and the number of those that have any. */
  excess = 0;
  brokenRoutes = 0;
  step = 0;
  private readonly edited: WorkingRoute[] = [];
  private editedCount = 0;
  private savedCost = 0;
  private savedExcess = 0;
  private readonly sizes: Float64Array;

  constructor(
    private readonly network: Network,
    routes: readonly number[][],
    /** Fewer than the fleet has, to try without a vehicle. */
    readonly mostRoutes = network.mostRoutes,
  ) {
    this.sizes = network.lead.hopefulSizes;
    this.routeOf = new Array<WorkingRoute>(network.customerCount).fill(new WorkingRoute(network));
    this.positionOf = new Int32Array(network.resources.timed ? network.customerCount : 0).fill(NOBODY);
    for (const stops of routes) {
      const route = this.emptyRoute();
      stops.forEach((customer, position) => this.insert(route, position, customer));
    }
    this.accept();
  }

  emptyRoute(): WorkingRoute {
    if (this.used === this.routes.length)
      this.routes.push(Object.assign(new WorkingRoute(this.network), { place: this.used }));
    return this.routes[this.used];
  }

  insert(route: WorkingRoute, position: number, customer: number): void {
    const { network } = this;
    this.save(route);
    if (route.length + 1 >= route.stops.length) {
      const longer = new Int32Array(2 * route.stops.length);
      longer.set(route.stops);
      route.stops = longer;
    }
    const { stops, length } = route;
    const before = position > 0 ? stops[position - 1] : network.source;
    const after = position < length ? stops[position] : network.sink;
    this.cost += network.cost(before, customer) + network.cost(customer, after) - network.cost(before, after);
    for (let place = length; place > position; place--) stops[place] = stops[place - 1];
    stops[position] = customer;
    this.routeOf[customer] = route;
    this.resize(route, length + 1, route.usage + this.sizes[customer]);
    this.judge(route, position, customer, length - position);
  }

  remove(route: WorkingRoute, position: number): number {
    const { network } = this;
    this.save(route);
    const { stops, length } = route;
    const customer = stops[position];
    const before = position > 0 ? stops[position - 1] : network.source;
    const after = position + 1 < length ? stops[position + 1] : network.sink;
    this.cost -= network.cost(before, customer) + network.cost(customer, after) - network.cost(before, after);
    for (let place = position + 1; place < length; place++) stops[place - 1] = stops[place];
    this.resize(route, length - 1, route.usage - this.sizes[customer]);
    this.judge(route, position, NOBODY, length - 1 - position);
    if (this.positionOf.length > 0) this.positionOf[customer] = NOBODY;
    return customer;
  }

  accept(): void {
    this.editedCount = 0;
    this.savedCost = this.cost;
    this.savedExcess = this.excess;
    this.step++;
  }

  /** Undoes every edit since `accept`. */
  reject(): void {
    for (let index = 0; index < this.editedCount; index++) {
      const route = this.edited[index];
      const { stops, saved } = route;
      route.stops = saved;
      route.saved = stops;
      for (let position = 0; position < route.savedLength; position++) this.routeOf[saved[position]] = route;
      this.resize(route, route.savedLength, route.savedUsage);
      this.setExcess(route, route.savedExcess);
      if (route.profile !== undefined) this.renumber(route, 0, 0);
    }
    this.cost = this.savedCost;
    this.excess = this.savedExcess;
    this.accept();
  }

  /** Call it between steps. Whether every route is truly allowed; those that only seemed so have an excess from now on. */
  confirm(): boolean {
    const { lead } = this.network;
    if (this.brokenRoutes > 0 || lead.isExact) return this.brokenRoutes === 0;
    this.toRoutes().forEach((stops, place) => {
      if (lead.confirm(stops)) return;
      const route = this.routes[place];
      route.usage = sumOver(stops, this.sizes);
      this.setExcess(route, lead.excessOf(route.usage));
    });
    this.accept();
    return this.brokenRoutes === 0;
  }

  /** The customers at either end of a leg that costs more than this. */
  besideLegsOver(cost: number): number[] {
    const { network } = this;
    const isBeside = (u: number, place: number, stops: number[]): boolean =>
      Math.max(network.cost(stops[place - 1] ?? network.source, u), network.cost(u, stops[place + 1] ?? network.sink)) >
      cost;
    return this.cost > cost ? this.toRoutes().flatMap((stops) => stops.filter(isBeside)) : [];
  }

  toRoutes(): number[][] {
    return this.routes.slice(0, this.used).map(({ stops, length }) => {
      const route = new Array<number>(length);
      for (let position = 0; position < length; position++) route[position] = stops[position];
      return route;
    });
  }

  private save(route: WorkingRoute): void {
    if (route.savedAt === this.step) return;
    route.savedAt = this.step;
    if (route.saved.length < route.stops.length) route.saved = new Int32Array(route.stops.length);
    for (let position = 0; position < route.length; position++) route.saved[position] = route.stops[position];
    route.savedLength = route.length;
    route.savedUsage = route.usage;
    route.savedExcess = route.excess;
    this.edited[this.editedCount++] = route;
  }

  /** After an edit that left a customer or NOBODY between so many stops before it and after it. */
  private judge(route: WorkingRoute, before: number, between: number, after: number): void {
    const { profile } = route;
    let excess = this.network.lead.excessOf(route.usage);
    if (profile !== undefined) {
      this.renumber(route, before, after);
      if (route.length > 0) excess += profile.excessWith(before, between, after);
    }
    this.setExcess(route, excess);
  }

  private renumber({ profile, stops, length }: WorkingRoute, before: number, after: number): void {
    const { positionOf } = this;
    profile!.edited(before, after);
    if (positionOf.length > 0)
      for (let position = before; position < length; position++) positionOf[stops[position]] = position;
  }

  private setExcess(route: WorkingRoute, excess: number): void {
    if (excess === route.excess) return;
    this.brokenRoutes += Math.sign(excess) - Math.sign(route.excess);
    // A sum of fractions would not come back to 0 by itself.
    this.excess = this.brokenRoutes > 0 ? this.excess + (excess - route.excess) : 0;
    route.excess = excess;
  }

  private resize(route: WorkingRoute, length: number, usage: number): void {
    if (route.length === 0 && length > 0) this.moveTo(route, this.used++);
    else if (route.length > 0 && length === 0) this.moveTo(route, --this.used);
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
