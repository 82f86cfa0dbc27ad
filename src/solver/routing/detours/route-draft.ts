import type { Network } from '../network/network.js';
import { profileFor, type RouteProfile } from '../network/route-profile.js';

/** One route that is changed a stop at a time, under given arc costs. */
export class RouteDraft {
  costs: Float64Array = new Float64Array(0);
  /** With source and sink at its ends: the customers are at places 1 to `length`. */
  readonly stops: Int32Array;
  length = 0;
  /** Of the lead. */
  used = 0;
  readonly has: Uint8Array;
  /** By customer, after `priceInsertion`: its cheapest insertion, and the place before which that is. */
  readonly insertion: Float64Array;
  readonly insertionPlace: Int32Array;
  /** By place: the cost of the arc that leads to it. */
  private readonly legs: Float64Array;
  private readonly profile: RouteProfile | undefined;

  constructor(private readonly network: Network) {
    const { size } = network;
    this.stops = new Int32Array(size + 2);
    this.legs = new Float64Array(size + 2);
    this.has = new Uint8Array(size);
    this.insertion = new Float64Array(size);
    this.insertionPlace = new Int32Array(size);
    this.profile = profileFor(network, this, 1);
  }

  get cost(): number {
    let sum = 0;
    for (let place = 1; place <= this.length + 1; place++) sum += this.legs[place];
    return sum;
  }

  get customers(): number[] {
    const customers: number[] = [];
    for (let place = 1; place <= this.length; place++) customers.push(this.stops[place]);
    return customers;
  }

  /** Repeated visits are left out. */
  start(customers: readonly number[]): void {
    this.has.fill(0);
    this.length = this.used = 0;
    this.stops[0] = this.network.source;
    this.stops[1] = this.network.sink;
    for (const u of customers) if (!this.has[u]) this.insert(u, this.length + 1);
    this.measureLegs();
  }

  /** The change from dropping the stop at a place. */
  priceDrop(place: number): number {
    const { costs, stops, legs } = this;
    return costs[stops[place - 1] * this.network.size + stops[place + 1]] - legs[place] - legs[place + 1];
  }

  /** Fills in `insertion` for everyone, but not its place. It reads along rows, which is far the quicker. */
  priceAllInsertions(): void {
    const { costs, stops, length, legs, insertion } = this;
    const { size, symmetric, customerCount } = this.network;
    const step = symmetric ? 1 : size;
    insertion.fill(Infinity);
    for (let place = 1; place <= length + 1; place++) {
      const inward = stops[place - 1] * size;
      const leg = legs[place];
      for (let u = 0, onward = symmetric ? stops[place] * size : stops[place]; u < customerCount; u++, onward += step) {
        const added = costs[inward + u] + costs[onward] - leg;
        if (added < insertion[u]) insertion[u] = added;
      }
    }
  }

  priceInsertion(u: number, ifAllowed = false): number {
    const { costs, stops, length, legs } = this;
    const { size, symmetric } = this.network;
    let best = Infinity;
    let bestPlace = 1;
    let inward = costs[stops[0] * size + u];
    for (let place = 1; place <= length + 1; place++) {
      const onward = costs[u * size + stops[place]];
      const added = inward + onward - legs[place];
      if (added < best && (!ifAllowed || this.allows(u, place, 0))) {
        best = added;
        bestPlace = place;
      }
      inward = symmetric ? onward : costs[stops[place] * size + u];
    }
    this.insertionPlace[u] = bestPlace;
    return (this.insertion[u] = best);
  }

  /** For a change that the lead allows: whether the rest do. It puts u or NOBODY at a place, for so many stops there. */
  allows(u: number, place: number, replaced: 0 | 1): boolean {
    const { profile } = this;
    return profile === undefined || profile.excessWith(place - 1, u, this.length + 1 - place - replaced) === 0;
  }

  /** At the cheapest place that is allowed, if there is one. The lead must have room. */
  insertCheapest(u: number): void {
    if (this.priceInsertion(u, this.profile !== undefined) === Infinity) return;
    this.insert(u, this.insertionPlace[u]);
    this.measureLegs();
  }

  drop(place: number): void {
    const u = this.stops[place];
    for (let moved = place; moved <= this.length; moved++) this.stops[moved] = this.stops[moved + 1];
    this.length--;
    this.has[u] = 0;
    this.used -= this.network.lead.sizes[u];
    this.measureLegs();
  }

  /** Makes one move that changes the cost by less than `limit`: a stop moved, or a part reversed. False if none does. */
  untangle(limit: number): boolean {
    const { costs, stops, length, legs } = this;
    const { size, symmetric } = this.network;
    for (let first = 1; first <= length; first++) {
      const before = stops[first - 1] * size;
      const u = stops[first];
      const dropping = this.priceDrop(first);
      for (let other = 0; other <= length; other++) {
        if (other === first || other === first - 1) continue;
        const v = stops[other];
        const rejoined = costs[u * size + stops[other + 1]] - legs[other + 1];
        if (dropping + costs[v * size + u] + rejoined < limit) {
          this.drop(first);
          this.insertCheapest(u);
          return true;
        }
        if (symmetric && other > first && costs[before + v] - legs[first] + rejoined < limit) {
          stops.subarray(first, other + 1).reverse();
          this.measureLegs();
          return true;
        }
      }
    }
    return false;
  }

  private insert(u: number, place: number): void {
    for (let moved = ++this.length + 1; moved > place; moved--) this.stops[moved] = this.stops[moved - 1];
    this.stops[place] = u;
    this.has[u] = 1;
    this.used += this.network.lead.sizes[u];
  }

  private measureLegs(): void {
    const { costs, stops, legs } = this;
    this.profile?.edited(0, 0);
    for (let place = 1; place <= this.length + 1; place++)
      legs[place] = costs[stops[place - 1] * this.network.size + stops[place]];
  }
}
