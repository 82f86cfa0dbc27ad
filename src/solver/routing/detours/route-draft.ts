import type { RoutingInstance } from '../network/network.js';

/** One route that is changed a stop at a time, under given arc costs. */
export class RouteDraft {
  costs: Float64Array = new Float64Array(0);
  /** With the depot at both ends: the customers are at places 1 to `length`. */
  readonly stops: Int32Array;
  length = 0;
  load = 0;
  readonly has: Uint8Array;
  /** By customer, after `priceInsertion`: its cheapest insertion, and the place before which that is. */
  readonly insertion: Float64Array;
  readonly insertionPlace: Int32Array;
  /** By place: the cost of the arc that leads to it. */
  private readonly legs: Float64Array;

  constructor(private readonly instance: RoutingInstance) {
    const { size } = instance;
    this.stops = new Int32Array(size + 2);
    this.legs = new Float64Array(size + 2);
    this.has = new Uint8Array(size);
    this.insertion = new Float64Array(size);
    this.insertionPlace = new Int32Array(size);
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
    this.length = this.load = 0;
    this.stops[0] = this.stops[1] = this.instance.depot;
    for (const u of customers) if (!this.has[u]) this.insert(u, this.length + 1);
    this.measureLegs();
  }

  /** The change from dropping the stop at a place. */
  priceDrop(place: number): number {
    const { costs, stops, legs } = this;
    return costs[stops[place - 1] * this.instance.size + stops[place + 1]] - legs[place] - legs[place + 1];
  }

  priceInsertion(u: number): number {
    const { costs, stops, length, legs } = this;
    const { size, symmetric } = this.instance;
    let best = Infinity;
    let bestPlace = 1;
    let inward = costs[stops[0] * size + u];
    for (let place = 1; place <= length + 1; place++) {
      const onward = costs[u * size + stops[place]];
      const added = inward + onward - legs[place];
      if (added < best) {
        best = added;
        bestPlace = place;
      }
      inward = symmetric ? onward : costs[stops[place] * size + u];
    }
    this.insertionPlace[u] = bestPlace;
    return (this.insertion[u] = best);
  }

  insertCheapest(u: number): void {
    this.priceInsertion(u);
    this.insert(u, this.insertionPlace[u]);
    this.measureLegs();
  }

  drop(place: number): void {
    const u = this.stops[place];
    for (let moved = place; moved <= this.length; moved++) this.stops[moved] = this.stops[moved + 1];
    this.length--;
    this.has[u] = 0;
    this.load -= this.instance.demands[u];
    this.measureLegs();
  }

  /** Makes one move that changes the cost by less than `limit`: a stop moved, or a part reversed. False if none does. */
  untangle(limit: number): boolean {
    const { costs, stops, length, legs } = this;
    const { size, symmetric } = this.instance;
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
    this.load += this.instance.demands[u];
  }

  private measureLegs(): void {
    const { costs, stops, legs } = this;
    for (let place = 1; place <= this.length + 1; place++)
      legs[place] = costs[stops[place - 1] * this.instance.size + stops[place]];
  }
}
