import type { Tour } from '../../network/fleet.js';
import type { Network } from '../../network/network.js';
import { NOBODY } from '../../network/stretch-table.js';

/**
 * A plan of plain CVRP as rings of nodes, so that an edit and its undoing take constant time. The nodes are the
 * customers and then one for each route, which is its source and sink and also names it.
 */
export class LinkedPlan {
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** By node: the cost of the leg that leaves it. */
  readonly leg: Float64Array;
  /** By node: the network's. */
  readonly site: Int32Array;
  /** By node; NOBODY for a customer who is out. */
  readonly routeOf: Int32Array;
  /** By route: what is left of the lead's limit, or below 0. */
  readonly room: Float64Array;
  readonly lengths: Int32Array;
  /** The first `used` have customers. */
  readonly routes: Int32Array;
  used = 0;
  cost = 0;
  excess = 0;
  /** The cost of a unit of excess. */
  penalty = 0;
  readonly table: Float64Array;
  readonly size: number;
  readonly sizes: Float64Array;
  private readonly excessStep: number;
  private readonly places: Int32Array;
  /** Since `accept`, in pairs: a customer, and the node that it followed, or NOBODY if it was put in. */
  private readonly log: Int32Array;
  private logged = 0;
  private savedCost = 0;

  constructor(
    private readonly network: Network,
    mostRoutes: number,
  ) {
    const { customerCount, lead } = network;
    const nodes = customerCount + mostRoutes;
    this.next = new Int32Array(nodes);
    this.previous = new Int32Array(nodes);
    this.leg = new Float64Array(nodes);
    this.site = new Int32Array(nodes).map((_, node) => Math.min(node, customerCount));
    this.routeOf = new Int32Array(nodes);
    this.room = new Float64Array(nodes);
    this.lengths = new Int32Array(nodes);
    this.routes = new Int32Array(mostRoutes);
    this.places = new Int32Array(nodes);
    this.log = new Int32Array(8 * customerCount);
    this.table = network.table!;
    this.size = network.size;
    this.sizes = lead.sizes;
    this.excessStep = lead.excessStep;
  }

  load(tours: readonly Tour[]): void {
    const { routes, network } = this;
    this.used = this.cost = this.excess = 0;
    this.leg.fill(0);
    this.lengths.fill(0);
    this.room.fill(network.lead.limit);
    for (let place = 0; place < routes.length; place++) {
      const route = (routes[place] = network.customerCount + place);
      this.next[route] = this.previous[route] = this.routeOf[route] = route;
      this.places[route] = place;
    }
    for (const { customers } of tours) {
      const route = routes[this.used];
      for (const u of customers) this.link(u, this.previous[route]);
    }
    this.accept();
  }

  toTours(): Tour[] {
    const tours: Tour[] = [];
    for (let place = 0; place < this.used; place++) {
      const route = this.routes[place];
      const customers: number[] = [];
      for (let u = this.next[route]; u !== route; u = this.next[u]) customers.push(u);
      tours.push({ variant: this.network.variant, customers });
    }
    return tours;
  }

  get penalisedCost(): number {
    return this.cost + this.penalty * this.excess;
  }

  confirm(): boolean {
    return this.excess === 0;
  }

  between(from: number, to: number): number {
    return this.table[this.site[from] * this.size + this.site[to]];
  }

  /** What a route pays in penalties to take on so much more. */
  priceOfRoom(route: number, size: number): number {
    const over = size - this.room[route];
    return over <= 0 ? 0 : this.penalty * (over <= size ? over + this.excessStep : size);
  }

  excessAt(room: number): number {
    return room < 0 ? this.excessStep - room : 0;
  }

  insert(u: number, before: number): void {
    this.log[this.logged++] = u;
    this.log[this.logged++] = NOBODY;
    this.link(u, before);
  }

  remove(u: number): void {
    this.log[this.logged++] = u;
    this.log[this.logged++] = this.previous[u];
    this.unlink(u);
  }

  accept(): void {
    this.logged = 0;
    this.savedCost = this.cost;
  }

  /** Undoes every edit since `accept`. */
  reject(): void {
    const { log } = this;
    for (let at = this.logged - 2; at >= 0; at -= 2) {
      if (log[at + 1] === NOBODY) this.unlink(log[at]);
      else this.link(log[at], log[at + 1]);
    }
    this.logged = 0;
    this.cost = this.savedCost;
  }

  private link(u: number, before: number): void {
    const { next, previous, leg, site, table, size, room } = this;
    const after = next[before];
    const route = (this.routeOf[u] = this.routeOf[before]);
    const arriving = table[site[before] * size + u];
    const leaving = table[u * size + site[after]];
    this.cost += arriving + leaving - leg[before];
    leg[before] = arriving;
    leg[u] = leaving;
    next[before] = previous[after] = u;
    previous[u] = before;
    next[u] = after;
    const had = room[route];
    const left = (room[route] = had - this.sizes[u]);
    if (left < 0) this.excess += this.excessAt(left) - this.excessAt(had);
    if (this.lengths[route]++ === 0) this.moveTo(route, this.used++);
  }

  private unlink(u: number): void {
    const { next, previous, leg, room } = this;
    const before = previous[u];
    const after = next[u];
    const route = this.routeOf[u];
    const direct = this.between(before, after);
    this.cost += direct - leg[before] - leg[u];
    leg[before] = direct;
    next[before] = after;
    previous[after] = before;
    this.routeOf[u] = NOBODY;
    const had = room[route];
    const left = (room[route] = had + this.sizes[u]);
    if (had < 0) this.excess += this.excessAt(left) - this.excessAt(had);
    if (--this.lengths[route] === 0) this.moveTo(route, --this.used);
  }

  private moveTo(route: number, place: number): void {
    const { routes, places } = this;
    const other = routes[place];
    routes[(places[other] = places[route])] = other;
    routes[(places[route] = place)] = route;
  }
}
