// Sequential exchanges of arcs, after Lin and Kernighan (1973), with no stretch reversed. Each cut node takes the
// successor of the next, and the last that of the first. Taking a customer out and putting it back needs three roads
// that happen to exist; a chain follows cheap arcs, and leaves only its last to chance.
import type { Random } from '../../tools/random.js';
import type { RoutingInstance } from '../network/network.js';
import { CHEAPEST_ARCS } from './rough-matrix.js';
import type { WorkingPlan, WorkingRoute } from './working-plan.js';

const MOST_CUTS = 4;
/** Effort is counted in arcs tried. */
const MOST_EFFORT = 600;
const EFFORT_TO_CONSIDER = 12;
const NONE = -1;

/** Its nodes are the customers and then, for each route, the depot at its start. */
export class ExchangeChains {
  private routes: WorkingRoute[] = [];
  /** By node: its route, its place there, the load up to it, and the customer or depot that follows. */
  private readonly routeOf: Int32Array;
  private readonly place: Int32Array;
  private readonly loadTo: Float64Array;
  private readonly next: Int32Array;
  /** The node before each customer, and before the end of each route. */
  private readonly previous: Int32Array;
  private readonly cuts = new Int32Array(MOST_CUTS);
  private bestCuts: number[] = [];
  private bestChange = 0;
  private penalty = 0;
  private effort = 0;
  private indexedAt = NONE;

  /** @param cheapArcs For each customer and the depot, the heads of its cheapest arcs, cheapest first. */
  constructor(
    private readonly instance: RoutingInstance,
    private readonly plan: WorkingPlan,
    private readonly random: Random,
    private readonly cheapArcs: number[][],
  ) {
    const nodes = 2 * instance.size;
    [this.routeOf, this.place, this.next, this.previous] = [0, 1, 2, 3].map(() => new Int32Array(nodes));
    this.loadTo = new Float64Array(nodes);
  }

  /**
   * Makes the best exchange that it finds, if that adds less than `allowance`. Returns its effort.
   *
   * @param aim The customer to start at, if not at random.
   */
  step(allowance: number, penalty: number, aim: number | undefined): number {
    if (this.indexedAt !== this.plan.step) this.indexPlan();
    this.penalty = penalty;
    this.bestChange = allowance;
    this.bestCuts.length = this.effort = 0;
    const nodes = this.instance.customerCount + this.routes.length;
    const first = (this.cuts[0] = aim === undefined ? this.random.below(nodes) : this.dearerSide(aim));
    this.extend(1, -this.cost(first, this.next[first]));
    if (this.bestCuts.length > 0) this.exchange(this.bestCuts);
    return this.effort;
  }

  private dearerSide(customer: number): number {
    const before = this.previous[customer];
    return this.cost(before, customer) > this.cost(customer, this.next[customer]) ? before : customer;
  }

  private cost(node: number, to: number): number {
    return this.instance.cost(Math.min(node, this.instance.depot), to);
  }

  /** @param change What the chain has added so far, with its last cut still open. */
  private extend(count: number, change: number): void {
    const { cuts, previous, next } = this;
    const { depot } = this.instance;
    const from = cuts[count - 1];
    const heads = this.cheapArcs[Math.min(from, depot)];
    const stride = Math.ceil(heads.length / CHEAPEST_ARCS);
    for (let rank = stride > 1 ? this.random.below(stride) : 0; rank < heads.length; rank += stride) {
      const to = heads[rank];
      const joined = change + this.cost(from, to);
      if (joined >= this.bestChange || ++this.effort > MOST_EFFORT) return;
      const cut = previous[to === depot ? depot + this.random.below(this.routes.length) : to];
      if (cuts.lastIndexOf(cut, count - 1) >= 0) continue;
      cuts[count] = cut;
      const open = joined - this.cost(cut, to);
      const closed = open + this.cost(cut, next[cuts[0]]);
      if (closed < this.bestChange + this.penalty * this.plan.excess) this.consider(count + 1, closed);
      if (count + 1 < MOST_CUTS) this.extend(count + 1, open);
    }
  }

  /** Follows each new route from its start. A cut that none of them passes lies on a cycle that misses the depot. */
  private consider(count: number, change: number): void {
    const { cuts, routeOf, loadTo, next, routes, plan } = this;
    const { depot, leastRoutes } = this.instance;
    this.effort += EFFORT_TO_CONSIDER;
    let passed = 0;
    let used = plan.used;
    for (let index = 0; index < count; index++) {
      const route = routeOf[cuts[index]];
      if (this.cutAfter(count, route, NONE) !== index) continue;
      let load = loadTo[cuts[index]];
      let isEmpty = cuts[index] >= depot;
      for (let at = index; at !== NONE; passed++) {
        const from = cuts[(at + 1) % count];
        at = this.cutAfter(count, routeOf[from], this.place[from]);
        load += (at === NONE ? routes[routeOf[from]].load : loadTo[cuts[at]]) - loadTo[from];
        isEmpty &&= next[from] === depot;
      }
      change += this.penalty * (plan.overload(load) - plan.overload(routes[route].load));
      used += (isEmpty ? 0 : 1) - (routes[route].length > 0 ? 1 : 0);
    }
    if (passed < count || used < leastRoutes || change >= this.bestChange) return;
    this.bestChange = change;
    this.bestCuts.length = 0;
    for (let index = 0; index < count; index++) this.bestCuts.push(cuts[index]);
  }

  /** The index of the first cut past a place on a route, or NONE. */
  private cutAfter(count: number, route: number, after: number): number {
    const { cuts, routeOf, place } = this;
    let first = NONE;
    for (let index = 0; index < count; index++) {
      const cut = cuts[index];
      if (routeOf[cut] === route && place[cut] > after && (first === NONE || place[cut] < place[cuts[first]]))
        first = index;
    }
    return first;
  }

  private exchange(cuts: number[]): void {
    const { plan, next, routes } = this;
    const { depot } = this.instance;
    const successors = cuts.map((_, index) => next[cuts[(index + 1) % cuts.length]]);
    cuts.forEach((cut, index) => (next[cut] = successors[index]));
    const changed = new Set(cuts.map((cut) => this.routeOf[cut]));
    for (const index of changed) while (routes[index].length > 0) plan.remove(routes[index], routes[index].length - 1);
    for (const index of changed) {
      for (let u = next[depot + index]; u !== depot; u = next[u]) plan.insert(routes[index], routes[index].length, u);
      this.indexRoute(index);
    }
    plan.accept();
    this.indexedAt = plan.step;
  }

  /** With one empty route, if the fleet has one to spare. */
  private indexPlan(): void {
    const { plan } = this;
    this.routes = plan.routes.slice(0, plan.used);
    if (plan.used < this.instance.mostRoutes) this.routes.push(plan.emptyRoute());
    for (let index = 0; index < this.routes.length; index++) this.indexRoute(index);
    this.indexedAt = plan.step;
  }

  private indexRoute(index: number): void {
    const { routeOf, place, loadTo, next, previous } = this;
    const { depot, loads } = this.instance;
    const { stops, length } = this.routes[index];
    let node = depot + index;
    for (let position = 0, load = 0; ; position++) {
      routeOf[node] = index;
      place[node] = position;
      loadTo[node] = load;
      if (position === length) break;
      const stop = (next[node] = stops[position]);
      previous[stop] = node;
      load += loads.hopefulDemands[stop];
      node = stop;
    }
    next[node] = depot;
    previous[depot + index] = node;
  }
}
