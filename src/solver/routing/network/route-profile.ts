import { grown } from '../../tools/arrays.js';
import type { Axis } from './axis.js';
import type { Network } from './network.js';
import { slightExcess, type Resource } from './resource.js';
import { NOBODY, StretchTable } from './stretch-table.js';

interface EditedRoute {
  readonly stops: Int32Array;
  /** The number of its customers. */
  readonly length: number;
}

/** Heads and tails on an axis with legs: two numbers each, where summaries would take four (Nagata, Bräysy and Dullaert 2010). */
class AxisProfile {
  /** By head: when it leaves its last stop. By tail: the latest start at its first. */
  leaves = new Float64Array(16);
  latest = new Float64Array(16);
  private headLateness = new Float64Array(16);
  private tailLateness = new Float64Array(16);
  readonly axis: Axis;

  /** @param weight Puts its excess into the lead's unit. */
  constructor(
    private readonly resource: Resource,
    readonly weight: number,
  ) {
    this.axis = resource.axis!;
    this.latest[0] = this.axis.limit;
  }

  extendHead(row: number, last: number, u: number): void {
    if (row + 1 === this.leaves.length) this.grow();
    const { axis } = this;
    const start = Math.max(axis.opens[u], this.leaves[row] + axis.leg(last, u));
    const late = Math.max(0, start - axis.closes[u]);
    this.leaves[row + 1] = start - late + axis.sizes[u];
    this.headLateness[row + 1] = this.headLateness[row] + late;
  }

  extendTail(row: number, first: number, u: number): void {
    if (row + 1 === this.leaves.length) this.grow();
    const { axis } = this;
    const start = Math.min(axis.closes[u], this.latest[row] - axis.leg(u, first) - axis.sizes[u]);
    const late = Math.max(0, axis.opens[u] - start);
    this.latest[row + 1] = start + late;
    this.tailLateness[row + 1] = this.tailLateness[row] + late;
  }

  excess(head: number, last: number, between: number, first: number, tails: AxisProfile, tail: number): number {
    const { axis } = this;
    let time = this.leaves[head];
    let lateness = this.headLateness[head] + tails.tailLateness[tail];
    if (between !== NOBODY) {
      const start = Math.max(axis.opens[between], time + axis.legInto(between, last));
      const late = Math.max(0, start - axis.closes[between]);
      lateness += late;
      time = start - late + axis.sizes[between];
      last = between;
    }
    lateness += Math.max(0, time + axis.leg(last, first) - tails.latest[tail]);
    return this.weight * slightExcess(lateness, this.resource);
  }

  private grow(): void {
    [this.leaves, this.latest, this.headLateness, this.tailLateness] = [
      this.leaves,
      this.latest,
      this.headLateness,
      this.tailLateness,
    ].map((array) => grown(array, 2 * array.length));
  }
}

/**
 * The heads and tails of a route that is being edited, so that a change at any place is judged in constant time.
 * It leaves the lead to its caller.
 */
export class RouteProfile {
  firstPlace = 0;
  lastPlace = 0;
  /** Row k holds k customers. Each is worked out when it is first needed. */
  private readonly timed: AxisProfile | undefined;
  private readonly heads: StretchTable | undefined;
  private readonly tails: StretchTable | undefined;
  private readonly ends: number;
  private knownHeads = 0;
  private knownTails = 0;

  /** @param first The index of the route's first customer in its stops. */
  constructor(
    { resources, lead, source }: Network,
    private readonly route: EditedRoute,
    private readonly first: number,
  ) {
    const { timed } = resources;
    const rest = resources.layoutOf((resource) => resource !== lead && resource !== timed);
    this.timed = timed && new AxisProfile(timed, lead.typicalUse / timed.typicalUse);
    this.heads = rest && new StretchTable(rest, 'source');
    this.tails = rest && new StretchTable(rest, 'sink');
    this.ends = source;
  }

  /** The route has changed, but for so many customers at its start and at its end. */
  edited(before: number, after: number): void {
    this.knownHeads = Math.min(this.knownHeads, before);
    this.knownTails = Math.min(this.knownTails, after);
  }

  /** Of the route made of the first `before` customers, a customer or NOBODY, and the last `after`. */
  excessWith(before: number, between: number, after: number): number {
    return this.excessJoined(before, between, this, after);
  }

  /** Of the route made of the first `before` customers of this one, and the last `after` of another. */
  excessAcross(before: number, other: RouteProfile, after: number): number {
    return before + after > 0 ? this.excessJoined(before, NOBODY, other, after) : 0;
  }

  /**
   * Sets `firstPlace` and `lastPlace`: how many customers may come before u, if the excess that it causes by its own
   * window is to stay within so much.
   */
  narrowPlaces(u: number, excess: number): void {
    const { timed } = this;
    const { length } = this.route;
    this.firstPlace = 0;
    this.lastPlace = length;
    if (timed === undefined) return;
    if (this.knownHeads < length) this.extendHeads(length);
    if (this.knownTails < length) this.extendTails(length);
    const { leaves, latest, axis } = timed;
    const slack = excess / timed.weight;
    const lastLeave = axis.closes[u] + slack;
    const firstOnward = axis.opens[u] + axis.sizes[u] - slack;
    let [heads, tails] = [0, 0];
    for (let step = 1 << (31 - Math.clz32(length)); step > 0; step >>= 1) {
      if (heads + step <= length && leaves[heads + step] <= lastLeave) heads += step;
      if (tails + step <= length && latest[tails + step] >= firstOnward) tails += step;
    }
    this.firstPlace = Math.min(heads, length - tails);
    this.lastPlace = Math.max(heads, length - tails);
  }

  private excessJoined(before: number, between: number, other: RouteProfile, after: number): number {
    if (this.knownHeads < before) this.extendHeads(before);
    if (other.knownTails < after) other.extendTails(after);
    const { timed, heads } = this;
    const excess = timed?.excess(before, this.lastOf(before), between, other.firstOf(after), other.timed!, after) ?? 0;
    return heads === undefined ? excess : excess + heads.excessOfRoute(before, between, other.tails!, after);
  }

  private lastOf(head: number): number {
    return head === 0 ? this.ends : this.route.stops[this.first + head - 1];
  }

  private firstOf(tail: number): number {
    return tail === 0 ? this.ends : this.route.stops[this.first + this.route.length - tail];
  }

  private extendHeads(count: number): void {
    const { timed, heads } = this;
    for (let row = this.knownHeads; row < count; this.knownHeads = ++row) {
      timed?.extendHead(row, this.lastOf(row), this.lastOf(row + 1));
      heads?.extend(row + 1, heads, row, this.lastOf(row + 1));
    }
  }

  private extendTails(count: number): void {
    const { timed, tails } = this;
    for (let row = this.knownTails; row < count; this.knownTails = ++row) {
      timed?.extendTail(row, this.firstOf(row), this.firstOf(row + 1));
      tails?.extend(row + 1, tails, row, this.firstOf(row + 1));
    }
  }
}

/** Undefined where the lead decides alone. */
export const profileFor = (network: Network, route: EditedRoute, first = 0): RouteProfile | undefined =>
  network.resources.leadDecides ? undefined : new RouteProfile(network, route, first);
