import { grown, total } from '../../tools/arrays.js';
import type { Layout } from '../network/layout.js';
import type { Network } from '../network/network.js';
import { NOBODY, StretchTable } from '../network/stretch-table.js';
import type { Arcs } from './arcs.js';
import type { LabelRules } from './label-rules.js';

/** Use of the axis is grouped into at most this many buckets, so no table is as long as its limit. */
const MOST_BUCKETS = 256;
/** Time has no natural step, so it gets about this many for the shortest leg and stay. */
const BUCKETS_A_STOP = 2;
export const NONE = -1;

/** The labels kept at one customer, dearest first: new labels tend to be the cheapest, and so land at the end. */
class Front {
  count = 0;
  costs = new Float64Array(16);
  ids = new Int32Array(16);
  /** Each label's memory folded into one word, which rules out most pairs in one test. */
  signatures = new Int32Array(16);
}

/** What a join must know of the paths from the other direction. */
export interface Paths {
  readonly node: Int32Array;
  readonly bits: Int32Array;
  readonly stretches: StretchTable | undefined;
}

/** Paths from the source, or backward from the sink. Label 0 is that end itself. */
export class Labels implements Paths {
  count = 0;
  cost = new Float64Array(1024);
  /** Of the axis, on leaving the last customer. */
  used = new Float64Array(1024);
  node = new Int32Array(1024);
  parent = new Int32Array(1024);
  bits = new Int32Array(1024);
  /** Under the side rules that this sweep carries. */
  stretches: StretchTable | undefined;
  rules!: LabelRules;
  readonly buckets: number;
  readonly fronts: Front[];
  /** Comparisons made, as a measure of effort. */
  steps = 0;
  /**
   * By customer and bucket: the cheapest way to arrive there, having used at most that much on the way.
   * Read from the other direction, it bounds the cost of getting home.
   */
  readonly arrival: Float64Array;
  /** What `arrival` held where `seal` has marked it unknown. */
  private readonly laterArrival: Float64Array;
  /** After `seal`, by customer and bucket: the cheapest label up to that bucket, and the bucket's own by rising cost. */
  private readonly cheapest: Float64Array;
  private readonly firstInBucket: Int32Array;
  private nextInBucket = new Int32Array(1024);
  private readonly bucketsPerUnit: number;
  /** The cost of the last join found: by `bestJoin` of its label, and by `bestOnward` of the whole route. */
  joinCost = 0;

  constructor(
    private readonly network: Network,
    private readonly backward: boolean,
  ) {
    const { size } = network;
    const { limit, hasLegs, leastUses } = network.axis;
    const stops = (limit * leastUses.length) / total(leastUses);
    const most = hasLegs ? Math.min(MOST_BUCKETS, Math.ceil(BUCKETS_A_STOP * stops) + 1 || 1) : MOST_BUCKETS;
    this.bucketsPerUnit = limit < most ? 1 : (most - 1) / limit;
    this.buckets = this.bucketOf(limit) + 1;
    this.fronts = Array.from({ length: size }, () => new Front());
    this.arrival = new Float64Array(size * this.buckets);
    this.laterArrival = new Float64Array(size * this.buckets);
    this.cheapest = new Float64Array(size * this.buckets);
    this.firstInBucket = new Int32Array(size * this.buckets);
  }

  /** The memory that a label takes. */
  get wordsEach(): number {
    return this.rules.words + 12 + (this.stretches ? 1 + 2 * this.stretches.layout.width : 0);
  }

  bucketOf(used: number): number {
    return (used * this.bucketsPerUnit) | 0;
  }

  reset(rules: LabelRules, sides: Layout | undefined): void {
    this.rules = rules;
    if (sides !== this.stretches?.layout)
      this.stretches = sides && new StretchTable(sides, this.backward ? 'sink' : 'source');
    this.count = 0;
    this.reserve(1);
    this.bits.fill(0, 0, rules.words);
    this.node[0] = this.network.source;
    this.count = 1;
    for (const front of this.fronts) front.count = 0;
    this.arrival.fill(Infinity);
  }

  reserve(extra: number): void {
    const needed = this.count + extra;
    if (needed > this.cost.length) {
      const length = Math.ceil(needed * 1.5);
      this.cost = grown(this.cost, length);
      this.used = grown(this.used, length);
      this.node = grown(this.node, length);
      this.parent = grown(this.parent, length);
    }
    if (needed * this.rules.words > this.bits.length) this.bits = grown(this.bits, this.cost.length * this.rules.words);
  }

  signature(label: number): number {
    const { words, memoryWords } = this.rules;
    let signature = 0;
    for (let word = 0; word < memoryWords; word++) signature |= this.bits[label * words + word];
    return signature;
  }

  /** The cost of the n-th cheapest label at a customer, if there are so many. */
  costOfRank(node: number, rank: number): number {
    const { count, costs } = this.fronts[node];
    return count >= rank ? costs[count - rank] : Infinity;
  }

  /** Whether a label in the front of its customer dominates this one, which need not be kept yet. */
  isDominated(label: number): boolean {
    const { count, costs, ids, signatures } = this.fronts[this.node[label]];
    const { rules, bits, used, stretches } = this;
    const cost = this.cost[label];
    const absent = ~this.signature(label);
    let place = count - 1;
    for (; place >= 0 && costs[place] <= cost; place--) {
      if ((signatures[place] & absent) !== 0) continue;
      const other = ids[place];
      this.steps += 4;
      if (
        used[other] <= used[label] &&
        rules.dominates(bits, other * rules.words, bits, label * rules.words, cost - costs[place]) &&
        (stretches === undefined || stretches.dominates(other, label))
      ) {
        this.steps += count - place;
        return true;
      }
    }
    this.steps += count - place;
    return false;
  }

  /** Keeps the label just past the end, and files it in its front. */
  keepNext(): void {
    const label = this.count++;
    const front = this.fronts[this.node[label]];
    if (front.count === front.ids.length) {
      front.costs = grown(front.costs, 2 * front.count);
      front.ids = grown(front.ids, 2 * front.count);
      front.signatures = grown(front.signatures, 2 * front.count);
    }
    const { costs, ids, signatures } = front;
    const cost = this.cost[label];
    let place = front.count++;
    for (; place > 0 && costs[place - 1] < cost; place--) {
      costs[place] = costs[place - 1];
      ids[place] = ids[place - 1];
      signatures[place] = signatures[place - 1];
    }
    costs[place] = cost;
    ids[place] = label;
    signatures[place] = this.signature(label);
  }

  /** Indexes the labels for joins. All of those up to `lastBucket` must have been extended; later arrivals are unknown. */
  seal(lastBucket: number): void {
    const { buckets, cheapest, firstInBucket, arrival, laterArrival } = this;
    if (this.nextInBucket.length < this.count) this.nextInBucket = new Int32Array(this.cost.length);
    firstInBucket.fill(NONE);
    for (let node = 0; node < this.network.customerCount; node++) {
      const { count, ids } = this.fronts[node];
      const row = node * buckets;
      for (let place = 0; place < count; place++) {
        const cell = row + this.bucketOf(this.used[ids[place]]);
        this.nextInBucket[ids[place]] = firstInBucket[cell];
        firstInBucket[cell] = ids[place];
      }
      let least = Infinity;
      let leastArrival = Infinity;
      for (let cell = row; cell <= row + lastBucket; cell++) {
        if (firstInBucket[cell] !== NONE && this.cost[firstInBucket[cell]] < least)
          least = this.cost[firstInBucket[cell]];
        if (arrival[cell] < leastArrival) leastArrival = arrival[cell];
        cheapest[cell] = least;
        arrival[cell] = leastArrival;
      }
      // An arc with a leg arrives in a later bucket than it left.
      for (let cell = row + lastBucket + 1; cell < row + buckets; cell++) {
        laterArrival[cell] = arrival[cell];
        arrival[cell] = -Infinity;
      }
    }
  }

  /** Lets the sweep go on. */
  unseal(): void {
    const { arrival, laterArrival } = this;
    for (let cell = 0; cell < arrival.length; cell++)
      if (arrival[cell] === -Infinity) arrival[cell] = laterArrival[cell];
  }

  /**
   * The label at `node` that best completes path `head` from the other direction, for less than `limit`; or NONE.
   *
   * @param room What the path and the arc to `node` leave of the axis.
   * @param any Whether the first such label will do.
   */
  bestJoin(node: number, room: number, heads: Paths, head: number, limit: number, any: boolean): number {
    const { rules, cost } = this;
    const { bits } = heads;
    const stretches = this.stretches?.layout === heads.stretches?.layout ? this.stretches : undefined;
    const at = head * rules.words;
    const row = node * this.buckets;
    let best = NONE;
    for (let cell = row + this.bucketOf(room); cell >= row && this.cheapest[cell] < limit; cell--) {
      this.steps++;
      for (
        let label = this.firstInBucket[cell];
        label !== NONE && cost[label] < limit;
        label = this.nextInBucket[label]
      ) {
        this.steps += 4;
        if (this.used[label] > room || rules.overlaps(bits, at, this.bits, label * rules.words)) continue;
        const joined =
          cost[label] + rules.sharedPenalty(bits, at, this.bits, label * rules.words, heads.node[head], node);
        if (joined >= limit) continue;
        if (stretches !== undefined && this.breaksSideRules(label, heads.stretches!, head)) continue;
        this.joinCost = limit = joined;
        best = label;
        if (any) return best;
      }
    }
    return best;
  }

  /** A lower bound on any route that begins with path `head` from the other direction. */
  hopeOf(heads: Labels, head: number): number {
    const room = this.network.axis.limit - heads.used[head];
    return heads.cost[head] + this.arrival[heads.node[head] * this.buckets + this.bucketOf(room)];
  }

  /** The label that best completes path `head` over any of its arcs, for less than `least` in all; or NONE. */
  bestOnward(heads: Labels, head: number, arcs: Arcs, least: number): number {
    const { legs } = arcs;
    const { limit } = this.network.axis;
    const node = heads.node[head];
    const cost = heads.cost[head];
    const used = heads.used[head];
    const closed = heads.closedCost(head, arcs);
    let best = closed < least ? 0 : NONE;
    least = Math.min(least, closed);
    for (let arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
      const start = legs === undefined ? used : used + legs.use[arc];
      if (legs !== undefined && start > legs.closes[arc]) continue;
      const sofar = cost + arcs.cost[arc];
      const tail = this.bestJoin(arcs.head[arc], limit - start, heads, head, least - sofar, false);
      if (tail === NONE) continue;
      least = sofar + this.joinCost;
      best = tail;
    }
    this.joinCost = least;
    return best;
  }

  /** The cost of a label with the arc to the far end; infinite if it may not end there. */
  closedCost(label: number, { home, homeRoom }: Arcs): number {
    const node = this.node[label];
    if (this.used[label] > homeRoom[node] || this.stretches?.allowsVisit(label, this.network.sink) === false)
      return Infinity;
    return this.cost[label] + home[node];
  }

  /** The customers of a label, last first. */
  trace(label: number): number[] {
    const customers: number[] = [];
    for (; label > 0; label = this.parent[label]) customers.push(this.node[label]);
    return customers;
  }

  private breaksSideRules(label: number, others: StretchTable, other: number): boolean {
    const own = this.stretches!;
    const isTail = this.backward || this.network.symmetric;
    return (
      (isTail ? others.excessOfRoute(other, NOBODY, own, label) : own.excessOfRoute(label, NOBODY, others, other)) > 0
    );
  }
}
