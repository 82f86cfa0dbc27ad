// Label setting in order of the axis: extends paths from one end and drops those that another dominates.
import type { Search } from '../../search/search.js';
import { grown, sortByKey } from '../../tools/arrays.js';
import type { Layout } from '../network/layout.js';
import type { Network } from '../network/network.js';
import type { Arcs } from './arcs.js';
import type { LabelRules } from './label-rules.js';
import { Labels, NONE } from './labels.js';
import { TooHard } from './route-source.js';

/** Together these hold one direction to about 200 MB. */
const MOST_LABEL_WORDS = 20_000_000;
const MOST_WAITING = 5_000_000;
/** A heuristic drops a label that ranks below this many for each place in its beam, whatever they have used. */
const RANKS_A_BEAM = 3;
const STEPS_BETWEEN_CHECKS = 1_000_000;

export interface Sweep {
  arcs: Arcs;
  rules: LabelRules;
  /** The resources to carry beside the axis. */
  sides: Layout | undefined;
  /** Labels kept for each customer and bucket: 1 ignores all but cost, and Infinity is exact. */
  beam: number;
  /** Only routes that cost less than this matter. */
  threshold: number;
  /** The value of `search.work` at which to give up. */
  workLimit: number;
}

export class Labeller {
  readonly labels: Labels;
  private sweep!: Sweep;
  private nextBucket = 0;
  /** Extensions that wait for their bucket, as linked lists by bucket and customer. */
  private readonly firstWaiting: Int32Array;
  private readonly waitingInBucket: Int32Array;
  private waitingCost = new Float64Array(1024);
  private waitingUse = new Float64Array(1024);
  private waitingParent = new Int32Array(1024);
  private nextWaiting = new Int32Array(1024);
  private waitingUsed = 0;
  private firstFree = NONE;
  private batch = new Int32Array(256);
  private batchCosts = new Float64Array(256);
  /** For a heuristic: the cost that a label must beat at each customer. */
  private readonly record: Float64Array;
  /**
   * By customer and bucket: the cheapest extension into an earlier bucket that remembers nothing. It dominates every
   * dearer one, which so need not wait. Undefined where side rules would also have a say.
   */
  private ceilings: Float64Array | undefined;
  /** Where customers close: the last bucket from which each can be visited, and by bucket the bits that still matter. */
  private readonly lastBuckets: Int32Array | undefined;
  private liveBits: Int32Array | undefined;

  constructor(
    private readonly network: Network,
    private readonly search: Search,
    backward: boolean,
  ) {
    this.labels = new Labels(network, backward);
    this.firstWaiting = new Int32Array(this.labels.buckets * network.size);
    this.waitingInBucket = new Int32Array(this.labels.buckets);
    this.record = new Float64Array(network.size);
    if (!network.axis.hasLegs) return;
    const { closes } = backward ? network.axis.mirroredWindows() : network.axis;
    this.lastBuckets = Int32Array.from(closes, (close) => this.labels.bucketOf(close));
  }

  /** The last bucket that is settled. */
  get reached(): number {
    return this.nextBucket - 1;
  }

  /** For labels, and for those that wait. */
  get room(): number {
    return this.labels.cost.length + this.nextWaiting.length / 4;
  }

  begin(sweep: Sweep): void {
    this.sweep = sweep;
    this.labels.reset(sweep.rules, sweep.sides);
    this.liveBits = this.lastBuckets && sweep.rules.liveBits(this.lastBuckets, this.labels.buckets);
    const hasCeilings = sweep.arcs.legs !== undefined && sweep.sides === undefined;
    this.ceilings = hasCeilings
      ? (this.ceilings ?? new Float64Array(this.firstWaiting.length)).fill(Infinity)
      : undefined;
    this.firstWaiting.fill(NONE);
    this.waitingInBucket.fill(0);
    this.record.fill(Infinity);
    this.waitingUsed = this.nextBucket = 0;
    this.firstFree = NONE;
    this.extend(0, undefined);
  }

  /**
   * Settles the labels of the buckets up to `lastBucket`.
   *
   * @param completion The `arrival` table of the other direction, to drop labels that cannot get home cheaply enough.
   */
  advance(lastBucket: number, extend: boolean, completion?: Float64Array): void {
    const { labels, firstWaiting, waitingInBucket } = this;
    const { customerCount, size } = this.network;
    for (; this.nextBucket <= lastBucket; this.nextBucket++) {
      const bucket = this.nextBucket;
      // A small customer may leave a label in the bucket that it came from.
      while (waitingInBucket[bucket] > 0) {
        waitingInBucket[bucket] = 0;
        for (let node = 0; node < customerCount; node++) {
          if (firstWaiting[bucket * size + node] === NONE) continue;
          const firstNew = labels.count;
          this.settle(bucket * size + node, node, completion);
          if (extend) for (let label = firstNew; label < labels.count; label++) this.extend(label, completion);
          if (labels.steps > STEPS_BETWEEN_CHECKS) this.account();
        }
      }
    }
    this.account();
  }

  /** Books the effort so far, and ends the sweep if it or the solve must stop. */
  account(): void {
    const { labels, search } = this;
    search.work += labels.steps;
    labels.steps = 0;
    search.checkpoint();
    if (search.work > this.sweep.workLimit || labels.count * labels.wordsEach > MOST_LABEL_WORDS) throw new TooHard();
  }

  private extend(label: number, completion: Float64Array | undefined): void {
    const { labels, firstWaiting, record, ceilings } = this;
    const { size, axis } = this.network;
    const { sizes, limit } = axis;
    const { arcs, rules, threshold, beam } = this.sweep;
    const { legs } = arcs;
    const { bits, buckets, arrival, stretches } = labels;
    const at = label * rules.words;
    const used = labels.used[label];
    const from = labels.node[label];
    const hasCuts = rules.words > rules.memoryWords;
    const first = arcs.first[from];
    const end = arcs.first[from + 1];
    let start = used;
    let startBucket = labels.bucketOf(used);
    labels.steps += 8 * (end - first);
    for (let arc = first; arc < end; arc++) {
      if (legs !== undefined) {
        start = used + legs.use[arc];
        if (start < legs.opens[arc]) start = legs.opens[arc];
        if (start > legs.closes[arc]) continue;
        startBucket = labels.bucketOf(start);
      }
      const next = arcs.head[arc];
      const nextUsed = start + sizes[next];
      if (nextUsed > limit || (bits[at + (next >> 5)] & (1 << next)) !== 0) continue;
      let cost = labels.cost[label] + arcs.cost[arc];
      if (
        completion !== undefined &&
        cost + completion[next * buckets + labels.bucketOf(limit - nextUsed)] >= threshold
      )
        continue;
      if (stretches !== undefined && !stretches.allowsVisit(label, next)) continue;
      if (cost < arrival[next * buckets + startBucket]) arrival[next * buckets + startBucket] = cost;
      if (cost >= record[next]) continue;
      const bucket = labels.bucketOf(nextUsed);
      if (ceilings !== undefined) {
        const row = next * buckets;
        if (cost >= ceilings[row + bucket]) continue;
        if (rules.forgetsAll(bits, at, from, next))
          for (let later = bucket + 1; later < buckets && ceilings[row + later] > cost; later++)
            ceilings[row + later] = cost;
      }
      if (hasCuts) cost += rules.visitPenalty(bits, at, from, next);

      const cell = bucket * size + next;
      let entry = firstWaiting[cell];
      if (beam > 1 || entry === NONE) {
        entry = this.newEntry();
        this.nextWaiting[entry] = firstWaiting[cell];
        firstWaiting[cell] = entry;
        this.waitingInBucket[bucket] = 1;
      } else if (cost >= this.waitingCost[entry]) continue;
      this.waitingCost[entry] = cost;
      this.waitingUse[entry] = nextUsed;
      this.waitingParent[entry] = label;
    }
  }

  private newEntry(): number {
    const entry = this.firstFree;
    if (entry !== NONE) {
      this.firstFree = this.nextWaiting[entry];
      return entry;
    }
    if (this.waitingUsed === this.nextWaiting.length) {
      if (this.waitingUsed >= MOST_WAITING) throw new TooHard();
      const length = Math.min(MOST_WAITING, 2 * this.waitingUsed);
      this.waitingCost = grown(this.waitingCost, length);
      this.waitingUse = grown(this.waitingUse, length);
      this.waitingParent = grown(this.waitingParent, length);
      this.nextWaiting = grown(this.nextWaiting, length);
    }
    return this.waitingUsed++;
  }

  /** Turns the extensions that wait in one cell into labels, cheapest first so that none kept is later dominated. */
  private settle(cell: number, node: number, completion: Float64Array | undefined): void {
    const { labels } = this;
    const { beam, threshold } = this.sweep;
    const { limit } = this.network.axis;
    let count = 0;
    labels.reserve(1);
    // A freed entry keeps its numbers until labels are next extended.
    for (let entry = this.firstWaiting[cell], next; entry !== NONE; entry = next) {
      const cost = this.waitingCost[entry];
      next = this.nextWaiting[entry];
      this.nextWaiting[entry] = this.firstFree;
      this.firstFree = entry;
      if (cost >= this.record[node]) continue;
      if (
        completion !== undefined &&
        cost + completion[node * labels.buckets + labels.bucketOf(limit - this.waitingUse[entry])] >= threshold
      )
        continue;
      if (beam === Infinity && labels.isDominated(this.draft(entry, node))) continue;
      if (count === this.batch.length) {
        this.batch = grown(this.batch, 2 * count);
        this.batchCosts = grown(this.batchCosts, 2 * count);
      }
      this.batch[count] = entry;
      this.batchCosts[count++] = cost;
    }
    this.firstWaiting[cell] = NONE;

    sortByKey(this.batch, this.batchCosts, count);
    labels.reserve(count);
    const firstNew = labels.count;
    for (let next = 0; next < count && labels.count - firstNew < beam; next++) {
      const label = this.draft(this.batch[next], node);
      if (beam === Infinity ? this.isDominatedInBatch(firstNew, label) : beam > 1 && labels.isDominated(label))
        continue;
      labels.keepNext();
      if (beam < Infinity) this.record[node] = labels.costOfRank(node, 1 + (beam - 1) * RANKS_A_BEAM);
      if (labels.steps > 10 * STEPS_BETWEEN_CHECKS) this.account();
    }
  }

  private isDominatedInBatch(firstNew: number, label: number): boolean {
    const { rules, bits, cost, used, stretches } = this.labels;
    this.labels.steps += 4 * (label - firstNew) + 20;
    for (let other = firstNew; other < label; other++) {
      if (
        used[other] <= used[label] &&
        rules.dominates(bits, other * rules.words, bits, label * rules.words, cost[label] - cost[other]) &&
        (stretches === undefined || stretches.dominates(other, label))
      )
        return true;
    }
    return false;
  }

  /** Writes a label just past the end, where the next one overwrites it unless it is kept. */
  private draft(entry: number, node: number): number {
    const { labels, liveBits } = this;
    const { rules, count, bits } = labels;
    const { words } = rules;
    const parent = this.waitingParent[entry];
    labels.cost[count] = this.waitingCost[entry];
    labels.used[count] = this.waitingUse[entry];
    labels.node[count] = node;
    labels.parent[count] = parent;
    rules.visit(bits, parent * words, labels.node[parent], node, bits, count * words);
    if (liveBits !== undefined) {
      const live = labels.bucketOf(labels.used[count]) * words;
      for (let word = 0; word < words; word++) bits[count * words + word] &= liveBits[live + word];
    }
    labels.stretches?.extend(count, labels.stretches, parent, node);
    labels.steps += 12;
    return count;
  }
}
