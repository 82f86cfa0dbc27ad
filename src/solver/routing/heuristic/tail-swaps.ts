// 2-opt* (Potvin and Rousseau 1995): two routes exchange their tails. Under windows this keeps each tail on time,
// where moving its customers one by one would not. It also splits a route, and joins two.
import type { Random } from '../../tools/random.js';
import type { Network } from '../network/network.js';
import type { StringRemovals } from './string-removals.js';
import type { WorkingPlan, WorkingRoute } from './working-plan.js';

const SUCCESSORS_TRIED = 12;

export class TailSwaps {
  private readonly moved: Int32Array;
  private bestChange = 0;
  private bestOther: WorkingRoute | undefined;
  private bestKept = 0;

  constructor(
    private readonly network: Network,
    private readonly plan: WorkingPlan,
    private readonly moves: StringRemovals,
    private readonly random: Random,
  ) {
    this.moved = new Int32Array(network.customerCount);
  }

  /** Tries the best swap after a random customer. One that adds up to `stake` too much gets a step to mend it. */
  step(allowance: number, stake: number): void {
    const { network, plan, moves } = this;
    const u = this.random.below(network.customerCount);
    const route = plan.routeOf[u];
    const kept = plan.positionOf[u] + 1;
    const successors = network.likelyArcs.after[u];
    this.bestChange = allowance + stake * this.random.next();
    this.bestOther = undefined;
    for (let rank = 0; rank < successors.length && rank < SUCCESSORS_TRIED; rank++) {
      const v = successors[rank];
      if (plan.routeOf[v] !== route) this.consider(route, kept, plan.routeOf[v], plan.positionOf[v]);
    }
    if (kept < route.length && plan.used < plan.mostRoutes) this.consider(route, kept, plan.emptyRoute(), 0);
    if (!this.bestOther) return;
    const before = moves.penalisedCost();
    this.swap(route, kept, this.bestOther, this.bestKept);
    const added = moves.penalisedCost() - before;
    if (added <= allowance) plan.accept();
    else moves.step(allowance - added, false, u);
  }

  /** Each route keeps so many customers, the first at least one. */
  private consider(route: WorkingRoute, kept: number, other: WorkingRoute, otherKept: number): void {
    const { network, plan } = this;
    const { penalty } = this.moves;
    const { source, sink, lead } = network;
    const last = route.stops[kept - 1];
    const first = kept < route.length ? route.stops[kept] : sink;
    const otherLast = otherKept > 0 ? other.stops[otherKept - 1] : source;
    const otherFirst = otherKept < other.length ? other.stops[otherKept] : sink;
    const isEmptied = otherLast === source && first === sink;
    let change = network.cost(last, otherFirst) + network.cost(otherLast, first);
    change -= network.cost(last, first) + network.cost(otherLast, otherFirst) + penalty * (route.excess + other.excess);
    if (change >= this.bestChange || (isEmptied && plan.used <= network.leastRoutes)) return;
    change += penalty * route.profile!.excessAcross(kept, other.profile!, other.length - otherKept);
    if (change >= this.bestChange) return;
    change += penalty * other.profile!.excessAcross(otherKept, route.profile!, route.length - kept);
    if (change >= this.bestChange) return;
    const usage = this.usageOf(route, kept) + other.usage - this.usageOf(other, otherKept);
    change += penalty * (lead.excessOf(usage) + lead.excessOf(route.usage + other.usage - usage));
    if (change >= this.bestChange) return;
    this.bestChange = change;
    this.bestOther = other;
    this.bestKept = otherKept;
  }

  private usageOf({ stops }: WorkingRoute, count: number): number {
    let usage = 0;
    for (let position = 0; position < count; position++) usage += this.network.lead.hopefulSizes[stops[position]];
    return usage;
  }

  private swap(route: WorkingRoute, kept: number, other: WorkingRoute, otherKept: number): void {
    const { plan, moved } = this;
    let count = 0;
    while (route.length > kept) moved[count++] = plan.remove(route, route.length - 1);
    const ownCount = count;
    while (other.length > otherKept) moved[count++] = plan.remove(other, other.length - 1);
    while (count > 0) {
      const target = count > ownCount ? route : other;
      plan.insert(target, target.length, moved[--count]);
    }
  }
}
