import { sumOver } from '../../tools/arrays.js';
import type { RoutingInstance } from '../network/network.js';

export class WorkingRoute {
  stops: Int32Array = new Int32Array(16);
  length = 0;
  load = 0;
  /** Its place in the plan's list, where the routes in use come first. */
  place = 0;
  /** The step of the search in which it was last saved, ruined and scanned. */
  savedAt = -1;
  ruinedAt = -1;
  scannedAt = -1;
  saved: Int32Array = new Int32Array(16);
  savedLength = 0;
  savedLoad = 0;
}

/** Routes that are edited in place and can be put back, without allocating. Loads may exceed the capacity. */
export class WorkingPlan {
  /** The first `used` have customers. */
  readonly routes: WorkingRoute[] = [];
  used = 0;
  readonly routeOf: WorkingRoute[];
  cost = 0;
  /** The load above capacity, over all routes. */
  excess = 0;
  step = 0;
  private readonly edited: WorkingRoute[] = [];
  private editedCount = 0;
  private savedCost = 0;
  private savedExcess = 0;
  private readonly demands: Float64Array;

  constructor(
    private readonly instance: RoutingInstance,
    routes: readonly number[][],
  ) {
    this.demands = instance.loads.hopefulDemands;
    this.routeOf = new Array<WorkingRoute>(instance.customerCount).fill(new WorkingRoute());
    for (const stops of routes) {
      const route = this.emptyRoute();
      stops.forEach((customer, position) => this.insert(route, position, customer));
    }
    this.accept();
  }

  emptyRoute(): WorkingRoute {
    if (this.used === this.routes.length) this.routes.push(Object.assign(new WorkingRoute(), { place: this.used }));
    return this.routes[this.used];
  }

  insert(route: WorkingRoute, position: number, customer: number): void {
    const { instance } = this;
    this.save(route);
    if (route.length + 1 >= route.stops.length) {
      const longer = new Int32Array(2 * route.stops.length);
      longer.set(route.stops);
      route.stops = longer;
    }
    const { stops, length } = route;
    const before = position > 0 ? stops[position - 1] : instance.depot;
    const after = position < length ? stops[position] : instance.depot;
    this.cost += instance.cost(before, customer) + instance.cost(customer, after) - instance.cost(before, after);
    for (let place = length; place > position; place--) stops[place] = stops[place - 1];
    stops[position] = customer;
    this.routeOf[customer] = route;
    this.resize(route, length + 1, route.load + this.demands[customer]);
  }

  remove(route: WorkingRoute, position: number): number {
    const { instance } = this;
    this.save(route);
    const { stops, length } = route;
    const customer = stops[position];
    const before = position > 0 ? stops[position - 1] : instance.depot;
    const after = position + 1 < length ? stops[position + 1] : instance.depot;
    this.cost -= instance.cost(before, customer) + instance.cost(customer, after) - instance.cost(before, after);
    for (let place = position + 1; place < length; place++) stops[place - 1] = stops[place];
    this.resize(route, length - 1, route.load - this.demands[customer]);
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
      this.resize(route, route.savedLength, route.savedLoad);
    }
    this.cost = this.savedCost;
    this.excess = this.savedExcess;
    this.accept();
  }

  /** Call it between steps. Whether every route truly fits; those that only seemed to are overloaded from now on. */
  confirmLoads(): boolean {
    const { loads } = this.instance;
    if (this.excess > 0 || loads.isExact) return this.excess === 0;
    this.toRoutes().forEach((stops, place) => {
      if (!loads.confirm(stops, 0)) this.resize(this.routes[place], stops.length, sumOver(stops, this.demands));
    });
    this.accept();
    return this.excess === 0;
  }

  overload(load: number): number {
    const { capacity, loads } = this.instance;
    return load > capacity ? load - capacity + loads.overloadStep : 0;
  }

  /** The customers at either end of a leg that costs more than this. */
  besideLegsOver(cost: number): number[] {
    const { instance } = this;
    const isBeside = (u: number, place: number, stops: number[]): boolean =>
      Math.max(
        instance.cost(stops[place - 1] ?? instance.depot, u),
        instance.cost(u, stops[place + 1] ?? instance.depot),
      ) > cost;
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
    route.savedLoad = route.load;
    this.edited[this.editedCount++] = route;
  }

  private resize(route: WorkingRoute, length: number, load: number): void {
    this.excess += this.overload(load) - this.overload(route.load);
    if (route.length === 0 && length > 0) this.moveTo(route, this.used++);
    else if (route.length > 0 && length === 0) this.moveTo(route, --this.used);
    route.length = length;
    route.load = load;
  }

  private moveTo(route: WorkingRoute, place: number): void {
    const other = this.routes[place];
    other.place = route.place;
    this.routes[other.place] = other;
    route.place = place;
    this.routes[place] = route;
  }
}
