// Changes of whole stretches, which no removal of a few customers could make. Each joins a customer to a neighbour.
// Between routes it is 2-opt* (Potvin and Rousseau 1995). Within one, a stretch is reversed or, where the direction
// matters, two stretches trade places.
import type { Random } from '../../../tools/random.js';
import { NOBODY } from '../../network/stretch-table.js';
import type { LinkedPlan } from './linked-plan.js';
import type { NearTable } from './near-table.js';

const NEIGHBOURS_TRIED = 8;
/** A neighbour on the same route takes a walk along it, so only one is tried, in this share of the calls. */
const WITHIN_RATE = 0.3;

export class LegExchanges {
  private readonly moved: Int32Array;
  private count = 0;

  constructor(
    private readonly plan: LinkedPlan,
    private readonly near: NearTable,
    private readonly isSymmetric: boolean,
    private readonly random: Random,
  ) {
    this.moved = new Int32Array(plan.sizes.length);
  }

  /** Makes the best exchange that it finds at u, if that adds less than `most`. */
  make(u: number, most: number): boolean {
    const { plan, random, isSymmetric } = this;
    const { neighbours, width } = this.near;
    if (width === 0) return false;
    this.count = 0;
    const onward = isSymmetric && random.next() < 0.5 ? plan.previous : plan.next;
    const v = neighbours[u * width + random.below(Math.min(width, NEIGHBOURS_TRIED))];
    if (plan.routeOf[v] !== plan.routeOf[u] || v === onward[u] || random.next() > WITHIN_RATE)
      return this.swapTails(u, onward, most);
    return isSymmetric ? this.reverse(u, v, onward, most) : this.swapStretches(u, v, most);
  }

  /** The tail of u's route, read `onward`, changes places with a neighbour and the rest of its route either way. */
  private swapTails(u: number, onward: Int32Array, most: number): boolean {
    const { plan, moved } = this;
    const { neighbours, width } = this.near;
    const { routeOf, next, previous, room, penalty } = plan;
    const route = routeOf[u];
    const cutOff = onward[u];
    const tail = this.usageFrom(cutOff, onward);
    let best = NOBODY;
    let bestWay = next;
    for (let rank = 0; rank < NEIGHBOURS_TRIED && rank < width; rank++) {
      const v = neighbours[u * width + rank];
      const other = routeOf[v];
      if (other === route) continue;
      const relief = penalty * (plan.excessAt(room[route]) + plan.excessAt(room[other]));
      const joined = plan.between(u, v) - plan.between(u, cutOff) - relief;
      for (let side = 0; side < (this.isSymmetric ? 2 : 1); side++) {
        const way = side === 0 ? next : previous;
        const left = side === 0 ? previous[v] : next[v];
        let change = joined + plan.between(left, cutOff) - plan.between(left, v);
        if (change >= most) continue;
        const gained = this.usageFrom(v, way) - tail;
        change += penalty * (plan.excessAt(room[route] - gained) + plan.excessAt(room[other] + gained));
        if (change >= most) continue;
        most = change;
        best = v;
        bestWay = way;
      }
    }
    if (best === NOBODY) return false;
    const other = routeOf[best];
    const own = this.take(cutOff, route, onward);
    const all = this.take(best, other, bestWay);
    for (let index = 0; index < all; index++) {
      const target = index < own ? other : route;
      plan.insert(moved[index], (index < own ? bestWay : onward) === next ? previous[target] : target);
    }
    return true;
  }

  /** 2-opt: u goes on to v, and what followed u to what followed v. */
  private reverse(u: number, v: number, onward: Int32Array, most: number): boolean {
    const { plan, moved } = this;
    const added = plan.between(u, v) + plan.between(onward[u], onward[v]);
    if (added - plan.between(u, onward[u]) - plan.between(v, onward[v]) >= most) return false;
    const first = this.leadsTo(u, v, onward) ? u : v;
    const end = onward[first === u ? v : u];
    const count = this.take(onward[first], end, onward);
    for (let index = 0; index < count; index++)
      plan.insert(moved[index], onward === plan.next ? first : plan.previous[first]);
    return true;
  }

  /** Cuts the ring after u, before v and at the best third place, and drives its three stretches in the other order. */
  private swapStretches(u: number, v: number, most: number): boolean {
    const { plan } = this;
    const { next, previous, leg } = plan;
    const passedFirst = next[u];
    const passedLast = previous[v];
    const opened = plan.between(u, v) - leg[u] - leg[passedLast];
    let cut = NOBODY;
    for (let w = v; w !== u; w = next[w]) {
      const change = opened + plan.between(w, passedFirst) + plan.between(passedLast, next[w]) - leg[w];
      if (change >= most) continue;
      most = change;
      cut = w;
    }
    if (cut === NOBODY) return false;
    // The node of the route must stay, so a stretch without it is the one that moves.
    const movesPassed = this.leadsTo(u, v, next);
    const count = movesPassed ? this.take(passedFirst, v, next) : this.take(v, next[cut], next);
    for (let index = count - 1; index >= 0; index--) plan.insert(this.moved[index], movesPassed ? cut : u);
    return true;
  }

  /** Whether v comes after u, before their route ends. */
  private leadsTo(u: number, v: number, way: Int32Array): boolean {
    const route = this.plan.routeOf[u];
    while (u !== v && u !== route) u = way[u];
    return u === v;
  }

  /** Of the customers from a node to the end of its route. */
  private usageFrom(node: number, way: Int32Array): number {
    const { sizes } = this.plan;
    let usage = 0;
    for (; node < sizes.length; node = way[node]) usage += sizes[node];
    return usage;
  }

  /** Removes the customers from `first` up to `end`, adds them to `moved`, and returns how many that holds. */
  private take(first: number, end: number, way: Int32Array): number {
    for (let u = first; u !== end; u = way[u]) this.plan.remove((this.moved[this.count++] = u));
    return this.count;
  }
}
