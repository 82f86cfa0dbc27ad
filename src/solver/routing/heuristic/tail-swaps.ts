// 2-opt* (Potvin and Rousseau 1995): two routes exchange their tails. Under windows this keeps each tail on time,
// where moving its customers one by one would not. It also splits a route, and joins two.
import type { Random } from '../../tools/random.js';
import type { Fleet } from '../network/fleet.js';
import { NOBODY } from '../network/stretch-table.js';
import type { StringRemovals } from './string-removals.js';
import type { WorkingPlan } from './working-plan.js';
import type { WorkingRoute } from './working-route.js';

const SUCCESSORS_TRIED = 12;

export class TailSwaps {
  private readonly moved: Int32Array;
  private bestChange = 0;
  private bestOther: WorkingRoute | undefined;
  private bestKept = 0;

  constructor(
    private readonly fleet: Fleet,
    private readonly plan: WorkingPlan,
    private readonly moves: StringRemovals,
    private readonly random: Random,
  ) {
    this.moved = new Int32Array(fleet.customerCount);
  }

  /** Tries the best swap after a random customer. One that adds up to `stake` too much gets a step to mend it. */
  step(allowance: number, stake: number, aim: number | undefined): void {
    const { fleet, plan, moves } = this;
    const u = aim ?? this.random.below(fleet.customerCount);
    const route = plan.routeOf[u];
    const { network } = route;
    if (route.length === 0) return moves.step(allowance, false, u);
    const kept = plan.positionOf[u] + 1;
    const successors = network.resources.timed ? network.likelyArcs.after[u] : network.neighbours[u];
    this.bestChange = allowance + stake * this.random.next();
    this.bestOther = undefined;
    for (let rank = 0; rank < successors.length && rank < SUCCESSORS_TRIED; rank++) {
      const v = successors[rank];
      if (plan.routeOf[v] !== route && plan.positionOf[v] !== NOBODY)
        this.consider(route, kept, plan.routeOf[v], plan.positionOf[v]);
    }
    if (kept < route.length && plan.counts.spare(network.type) > 0)
      this.consider(route, kept, plan.emptyRoute(network), 0);
    if (!this.bestOther) return;
    const before = moves.penalisedCost();
    this.swap(route, kept, this.bestOther, this.bestKept);
    const added = moves.penalisedCost() - before;
    if (added <= allowance) plan.accept();
    else moves.step(allowance - added, false, u);
  }

  /** Each route keeps so many customers, the first at least one. */
  private consider(route: WorkingRoute, kept: number, other: WorkingRoute, otherKept: number): void {
    const isEmptied = otherKept === 0 && kept === route.length;
    if (isEmptied && this.plan.counts.surplus(other.network.type) <= 0) return;
    const isAlike = route.network === other.network && route.profile !== undefined;
    const change = isAlike
      ? this.changeWithin(route, kept, other, otherKept)
      : this.changeAcross(route, kept, other, otherKept);
    if (change >= this.bestChange) return;
    this.bestChange = change;
    this.bestOther = other;
    this.bestKept = otherKept;
  }

  /** In one network. Like the next, it stops counting once the change cannot be the best. */
  private changeWithin(route: WorkingRoute, kept: number, other: WorkingRoute, otherKept: number): number {
    const { network } = route;
    const penalty = this.moves.penalty * route.weight;
    const { source, sink, lead } = network;
    const last = route.stops[kept - 1];
    const first = kept < route.length ? route.stops[kept] : sink;
    const otherLast = otherKept > 0 ? other.stops[otherKept - 1] : source;
    const otherFirst = otherKept < other.length ? other.stops[otherKept] : sink;
    let change = network.cost(last, otherFirst) + network.cost(otherLast, first);
    change -= network.cost(last, first) + network.cost(otherLast, otherFirst) + penalty * (route.excess + other.excess);
    if (change >= this.bestChange) return change;
    change += penalty * route.profile!.excessAcross(kept, other.profile!, other.length - otherKept);
    if (change >= this.bestChange) return change;
    change += penalty * other.profile!.excessAcross(otherKept, route.profile!, route.length - kept);
    if (change >= this.bestChange) return change;
    const usage = this.usageOf(route, kept) + other.usage - this.usageOf(other, otherKept);
    return change + penalty * (lead.excessOf(usage) + lead.excessOf(route.usage + other.usage - usage));
  }

  /** A tail's summary holds only in its own network, so both routes are driven anew. */
  private changeAcross(route: WorkingRoute, kept: number, other: WorkingRoute, otherKept: number): number {
    const { moved } = this;
    const { penalty } = this.moves;
    const standing = route.cost + other.cost + penalty * (route.weight * route.excess + other.weight * other.excess);
    const otherCost = other.network.routeCost(moved, this.lineUp(other, otherKept, route, kept));
    const length = this.lineUp(route, kept, other, otherKept);
    let change = route.network.routeCost(moved, length) + otherCost - standing;
    if (change >= this.bestChange) return change;
    change += penalty * route.weight * route.network.excessOf(moved, length);
    if (change >= this.bestChange) return change;
    const otherLength = this.lineUp(other, otherKept, route, kept);
    return change + (otherLength > 0 ? penalty * other.weight * other.network.excessOf(moved, otherLength) : 0);
  }

  /** Writes a head and a tail into `moved`, and returns their length. */
  private lineUp(head: WorkingRoute, kept: number, tail: WorkingRoute, from: number): number {
    const { moved } = this;
    let length = 0;
    for (; length < kept; length++) moved[length] = head.stops[length];
    for (let position = from; position < tail.length; position++) moved[length++] = tail.stops[position];
    return length;
  }

  private usageOf({ stops, sizes }: WorkingRoute, count: number): number {
    let usage = 0;
    for (let position = 0; position < count; position++) usage += sizes[stops[position]];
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
