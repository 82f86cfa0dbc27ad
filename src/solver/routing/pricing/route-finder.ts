// Bidirectional labelling (Righini and Salani 2006): paths from both ends meet at half the lead's limit.
import type { Duals } from '../../generation/duals.js';
import type { Search } from '../../search/search.js';
import type { Network } from '../network/network.js';
import { Arcs, type ArcSet } from './arcs.js';
import { LabelRules } from './label-rules.js';
import { Labeller, type Sweep } from './labeller.js';
import { NONE, type Labels } from './labels.js';
import type { Memory } from './memory.js';
import { reducedArcCosts } from './reduced-arc-costs.js';

export interface FoundRoute {
  reducedCost: number;
  customers: number[];
}

export interface Query {
  duals: Duals;
  memory: Memory;
  arcs?: ArcSet;
  /** Only routes of a lower reduced cost matter. */
  threshold: number;
  /** A heuristic limits the labels in a bucket and the arcs out of a customer. */
  beam?: number;
  degree?: number;
  /** The most work to spend before throwing TooHard. */
  effort?: number;
}

/** All the labels that can lie on a route below the threshold, in both directions. */
export interface FullSweep {
  forward: Labels;
  backward: Labels;
  arcs: Arcs;
}

/** The best joins so far; its threshold falls as it fills. */
class BestJoins {
  private joins: { cost: number; head: number; tail: number }[] = [];

  constructor(
    private readonly count: number,
    public threshold: number,
  ) {}

  add(cost: number, head: number, tail: number): void {
    if (cost < this.threshold && this.joins.push({ cost, head, tail }) >= 2 * this.count) this.trim();
  }

  routes(heads: Labels, tails: Labels): FoundRoute[] {
    this.trim();
    return this.joins.map(({ cost, head, tail }) => ({
      reducedCost: cost,
      customers: heads.trace(head).reverse().concat(tails.trace(tail)),
    }));
  }

  private trim(): void {
    this.joins = this.joins.sort((a, b) => a.cost - b.cost).slice(0, this.count);
    if (this.joins.length === this.count) this.threshold = this.joins[this.count - 1].cost;
  }
}

export class RouteFinder {
  private readonly forward: Labeller;
  private readonly backward: Labeller;
  private readonly lastBucket: number;
  private readonly middleBucket: number;

  constructor(
    private readonly network: Network,
    private readonly search: Search,
  ) {
    this.forward = new Labeller(network, search, false);
    // In a symmetric network, the paths to the sink are those from the source.
    this.backward = network.symmetric ? this.forward : new Labeller(network, search, true);
    this.lastBucket = this.forward.labels.buckets - 1;
    this.middleBucket = this.forward.labels.bucketOf(network.lead.limit / 2);
  }

  /** Up to `count` routes below the threshold, best first. With no beam or degree, the first is the best of all. */
  bestRoutes(query: Query, count: number): FoundRoute[] {
    const [sweep] = this.sweepHalves(query);
    const heads = this.forward.labels;
    const tails = this.backward.labels;
    const firstPastHalf = heads.count;
    this.forward.advance(this.lastBucket, false, tails.arrival);

    const { arcs } = sweep;
    const best = new BestJoins(count, query.threshold);
    for (let head = 1; head < firstPastHalf; head++) best.add(heads.closedCost(head, arcs), head, 0);
    for (let head = heads.count - 1; head >= firstPastHalf; head--) {
      const node = heads.node[head];
      const cost = heads.cost[head];
      const room = this.network.lead.limit - heads.used[head];
      if (cost + tails.arrival[node * tails.buckets + tails.bucketOf(room)] >= best.threshold) continue;
      // One route for each head makes the columns differ more than the overall best would.
      let least = Math.min(best.threshold, heads.closedCost(head, arcs));
      let bestTail = 0;
      for (let arc = arcs.first[node]; arc < arcs.first[node + 1]; arc++) {
        const sofar = cost + arcs.cost[arc];
        const tail = tails.bestJoin(arcs.head[arc], room, heads, head, least - sofar, false);
        if (tail !== NONE) {
          least = sofar + tails.joinCost;
          bestTail = tail;
        }
      }
      best.add(least, head, bestTail);
      if ((head & 255) === 0) this.backward.account();
    }
    return best.routes(heads, tails);
  }

  fullSweep(query: Query): FullSweep {
    const [{ arcs }] = this.sweepHalves(query);
    const forward = this.forward.labels;
    const backward = this.backward.labels;
    const forwardArrival = forward.arrival.slice();
    const backwardArrival = backward.arrival.slice();
    this.finishSweep(this.forward, backwardArrival);
    if (backward !== forward) this.finishSweep(this.backward, forwardArrival);
    return { forward, backward, arcs };
  }

  /**
   * The best routes under a memory that has grown since the last full sweep, whose labels bound the way home
   * (Martinelli, Pecin and Poggi 2014). It is itself a full sweep, so calls alternate in direction.
   */
  tightenedRoutes(query: Query, backward: boolean, count: number): FoundRoute[] {
    const [labeller, other] = backward ? [this.backward, this.forward] : [this.forward, this.backward];
    const completion = other.labels.arrival.slice();
    const sweep = this.sweeps(query)[backward ? 1 : 0];
    labeller.begin(sweep);
    labeller.advance(this.lastBucket, true, completion);
    const { labels } = labeller;
    labels.seal(this.lastBucket);
    const best = new BestJoins(count, query.threshold);
    for (let head = 1; head < labels.count; head++) best.add(labels.closedCost(head, sweep.arcs), head, 0);
    const routes = best.routes(labels, labels);
    if (backward) for (const { customers } of routes) customers.reverse();
    return routes;
  }

  private finishSweep(labeller: Labeller, completion: Float64Array): void {
    const { arrival } = labeller.labels;
    for (let cell = 0; cell < arrival.length; cell++) if (arrival[cell] === -Infinity) arrival[cell] = Infinity;
    labeller.advance(this.lastBucket, true, completion);
    labeller.labels.seal(this.lastBucket);
  }

  private sweepHalves(query: Query): Sweep[] {
    const sweeps = this.sweeps(query);
    [...new Set([this.forward, this.backward])].forEach((labeller, direction) => {
      labeller.begin(sweeps[direction]);
      labeller.advance(this.middleBucket, true);
      labeller.labels.seal(this.middleBucket);
    });
    return sweeps;
  }

  private sweeps({
    duals,
    memory,
    arcs,
    threshold,
    beam = Infinity,
    degree = Infinity,
    effort = Infinity,
  }: Query): Sweep[] {
    const { network, search } = this;
    const costs = reducedArcCosts(network, duals);
    search.work += 10 * costs.length;
    const shared = { rules: new LabelRules(network, memory, duals), beam, threshold, workLimit: search.work + effort };
    const forward = { ...shared, arcs: new Arcs(network, costs, arcs, false, degree) };
    return [forward, network.symmetric ? forward : { ...shared, arcs: new Arcs(network, costs, arcs, true, degree) }];
  }
}
