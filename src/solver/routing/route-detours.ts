// Detours made real. The paper prices a detour as a trip there and back, and gives nothing for a stop that is dropped.
// A real route can do better: it inserts the customer on its way, and takes the short cut past the dropped stop.
import type { Column, DetourPricer } from '../generation/column.js';
import type { Duals } from '../generation/duals.js';
import { Knapsack } from '../knapsack.js';
import type { Search } from '../search.js';
import type { RoutingInstance } from './instance.js';
import { reducedArcCosts, type ArcSet } from './pricing/network.js';
import type { Routes } from './routes.js';

const NONE = -1;
const MOST_MOVES = 8;
/** An exchange is tried if its two moves, priced apart, miss by less than this many typical costs. */
const SLACK = 0.3;

export class RouteDetours implements DetourPricer {
  /** The arcs that the tree still allows. */
  arcs: ArcSet | undefined;
  /** Reduced costs, so that a route's length is c̄_l but for rank-1 cuts, which only add to it. */
  private costs: Float64Array = new Float64Array(0);
  /** The route at hand, with the depot at both ends: its customers are at places 1 to `length`. */
  private readonly stops: Int32Array;
  private length = 0;
  private load = 0;
  private readonly onRoute: Uint8Array;
  /** By customer: its cheapest insertion, and the place before which that is. */
  private readonly insertion: Float64Array;
  private readonly insertionPlace: Int32Array;
  /** By place: the change from dropping its stop. */
  private readonly dropping: Float64Array;
  private readonly knapsack: Knapsack;
  private readonly worthwhile: number;

  constructor(
    private readonly instance: RoutingInstance,
    private readonly routes: Routes,
    private readonly search: Search,
  ) {
    const { size } = instance;
    this.stops = new Int32Array(size + 2);
    this.onRoute = new Uint8Array(size);
    this.insertion = new Float64Array(size);
    this.insertionPlace = new Int32Array(size);
    this.dropping = new Float64Array(size + 2);
    this.knapsack = new Knapsack(size);
    this.worthwhile = -1e-8 * routes.typicalCost;
  }

  prepare(duals: Duals): void {
    const { arcs } = this;
    this.costs = reducedArcCosts(this.instance, duals);
    if (arcs)
      for (let arc = 0; arc < arcs.length; arc++) if (!arcs[arc]) this.costs[arc] = 100 * this.routes.artificialCost;
    this.search.work += 3 * this.costs.length;
  }

  price(column: Column, found: Column[]): void {
    this.start(column);
    if (this.takeBestDetour()) this.finish(column, found);
    this.start(column);
    if (this.refill()) this.finish(column, found);
  }

  private finish(origin: Column, found: Column[]): void {
    let moves = 1;
    while (moves < MOST_MOVES && (this.takeBestDetour() || this.untangle())) moves++;
    if (this.length === 0 || this.routeLength() >= this.worthwhile) return;
    const customers: number[] = [];
    for (let place = 1; place <= this.length; place++) customers.push(this.stops[place]);
    const real = this.routes.column(customers);
    real.detours = customers.filter((u) => !origin.customers.includes(u));
    found.push(real);
  }

  private start({ customers }: Column): void {
    this.onRoute.fill(0);
    this.length = this.load = 0;
    this.stops[0] = this.stops[1] = this.instance.depot;
    for (const u of customers) if (!this.onRoute[u]) this.insert(u, this.length + 1);
  }

  private routeLength(): number {
    let sum = 0;
    for (let place = 0; place <= this.length; place++)
      sum += this.costs[this.stops[place] * this.instance.size + this.stops[place + 1]];
    return sum;
  }

  /** Prices every insertion and every drop, and returns the best drop. */
  private measure(): number {
    const { costs, stops, length, insertion, insertionPlace, dropping } = this;
    const { size, customerCount, symmetric } = this.instance;
    insertion.fill(Infinity);
    let bestDrop = Infinity;
    for (let place = 1; place <= length + 1; place++) {
      const before = stops[place - 1] * size;
      const after = stops[place];
      const direct = costs[before + after];
      const step = symmetric ? 1 : size;
      for (let u = 0, onward = symmetric ? after * size : after; u < customerCount; u++, onward += step) {
        const added = costs[before + u] + costs[onward] - direct;
        if (added >= insertion[u]) continue;
        insertion[u] = added;
        insertionPlace[u] = place;
      }
      if (place > length) break;
      dropping[place] = costs[before + stops[place + 1]] - direct - costs[after * size + stops[place + 1]];
      if (dropping[place] < bestDrop) bestDrop = dropping[place];
    }
    this.search.work += 2 * (length + 2) * customerCount;
    return bestDrop;
  }

  /** The best of: one detour, one dropped stop, or a detour in exchange for a stop. False if none pays. */
  private takeBestDetour(): boolean {
    const { costs, stops, length, insertion, insertionPlace, dropping } = this;
    const { size, customerCount, demands } = this.instance;
    const bestDrop = this.measure();
    const room = this.instance.capacity - this.load;
    let best = this.worthwhile;
    let added = NONE;
    let dropped = NONE;
    for (let place = 1; place <= length && length > 1; place++) {
      if (dropping[place] >= best) continue;
      best = dropping[place];
      dropped = place;
    }
    for (let u = 0; u < customerCount; u++) {
      if (
        this.onRoute[u] ||
        (insertion[u] >= best && insertion[u] + bestDrop >= best + SLACK * this.routes.typicalCost)
      )
        continue;
      if (demands[u] <= room && insertion[u] < best) {
        best = insertion[u];
        added = u;
        dropped = NONE;
      }
      this.search.work += 4 * length;
      for (let place = 1; place <= length; place++) {
        if (demands[u] > room + demands[stops[place]]) continue;
        const before = stops[place - 1] * size;
        const after = stops[place + 1];
        let detour = costs[before + u] + costs[u * size + after] - costs[before + after];
        if (insertion[u] < detour && insertionPlace[u] !== place && insertionPlace[u] !== place + 1)
          detour = insertion[u];
        if (detour + dropping[place] >= best) continue;
        best = detour + dropping[place];
        added = u;
        dropped = place;
      }
    }
    if (dropped !== NONE) this.drop(dropped);
    if (added !== NONE) this.insertCheapest(added);
    return dropped !== NONE || added !== NONE;
  }

  /** Chooses all the detours and dropped stops at once, each priced as if it were the only one. */
  private refill(): boolean {
    const { knapsack, stops, insertion, dropping, onRoute } = this;
    const { customerCount, demands, capacity } = this.instance;
    this.measure();
    knapsack.begin(capacity);
    for (let place = 1; place <= this.length; place++)
      if (dropping[place] > 0) knapsack.add(stops[place], demands[stops[place]], dropping[place]);
    for (let u = 0; u < customerCount; u++)
      if (!onRoute[u] && insertion[u] < 0) knapsack.add(u, demands[u], -insertion[u]);
    knapsack.solve();
    this.search.work += knapsack.steps;
    knapsack.steps = 0;
    const chosen = knapsack.chosen.subarray(0, knapsack.chosenCount);
    if (chosen.every((u) => onRoute[u])) return false;
    for (let place = this.length; place >= 1; place--) if (!chosen.includes(stops[place])) this.drop(place);
    for (const u of chosen) if (!onRoute[u]) this.insertCheapest(u);
    return true;
  }

  /** One move that shortens the route: a part reversed, or a stop moved. */
  private untangle(): boolean {
    const { costs, stops, length } = this;
    const { size, symmetric } = this.instance;
    this.search.work += 4 * length * length;
    for (let first = 1; first <= length; first++) {
      const before = stops[first - 1] * size;
      const u = stops[first];
      const after = stops[first + 1];
      const dropping = costs[before + after] - costs[before + u] - costs[u * size + after];
      for (let other = 0; other <= length; other++) {
        if (other === first || other === first - 1) continue;
        const v = stops[other];
        const next = stops[other + 1];
        const rejoined = costs[u * size + next] - costs[v * size + next];
        if (dropping + costs[v * size + u] + rejoined < this.worthwhile) {
          this.drop(first);
          this.insertCheapest(u);
          return true;
        }
        if (symmetric && other > first && costs[before + v] - costs[before + u] + rejoined < this.worthwhile) {
          stops.subarray(first, other + 1).reverse();
          return true;
        }
      }
    }
    return false;
  }

  private insertCheapest(u: number): void {
    const { costs, stops } = this;
    const { size } = this.instance;
    let best = Infinity;
    let bestPlace = 1;
    for (let place = 1; place <= this.length + 1; place++) {
      const before = stops[place - 1] * size;
      const added = costs[before + u] + costs[u * size + stops[place]] - costs[before + stops[place]];
      if (added >= best) continue;
      best = added;
      bestPlace = place;
    }
    this.insert(u, bestPlace);
  }

  private insert(u: number, place: number): void {
    for (let moved = ++this.length + 1; moved > place; moved--) this.stops[moved] = this.stops[moved - 1];
    this.stops[place] = u;
    this.onRoute[u] = 1;
    this.load += this.instance.demands[u];
  }

  private drop(place: number): void {
    const u = this.stops[place];
    for (let moved = place; moved <= this.length; moved++) this.stops[moved] = this.stops[moved + 1];
    this.length--;
    this.onRoute[u] = 0;
    this.load -= this.instance.demands[u];
  }
}
