// q-paths (Christofides, Mingozzi and Toth 1981): the cheapest walks from one end that may repeat a customer, but
// never go straight back to the one before.
import { range, sortByKey } from '../../tools/arrays.js';
import type { Network } from '../network/network.js';

const NO_NODE = -1;
const NEIGHBOURS_FIRST = 4;

/** Groups of nearby customers, by farthest-point sampling. */
function clustersOf(network: Network): Int32Array[] {
  const { customerCount } = network;
  const count = Math.ceil(Math.sqrt(customerCount));
  const distance = new Float64Array(customerCount).fill(Infinity);
  const clusterOf = new Int32Array(customerCount);
  for (let cluster = 0, centre = 0; cluster < count; cluster++) {
    let farthest = 0;
    for (let u = 0; u < customerCount; u++) {
      const cost = network.cost(centre, u);
      if (cost < distance[u]) {
        distance[u] = cost;
        clusterOf[u] = cluster;
      }
      if (distance[u] > distance[farthest]) farthest = u;
    }
    centre = farthest;
  }
  const members = range(count).map((): number[] => []);
  clusterOf.forEach((cluster, u) => members[cluster].push(u));
  return members.filter((list) => list.length > 0).map((list) => Int32Array.from(list));
}

/**
 * By load and last customer: the best walk, and the best that arrives from another customer. Every arc counts, yet
 * few are read: whole clusters are skipped when even their best walk and shortest arc cannot win.
 */
export class Walks {
  readonly best: Float64Array;
  readonly second: Float64Array;
  readonly bestFrom: Int32Array;
  readonly secondFrom: Int32Array;
  /** Called for each load. */
  between: (() => void) | undefined;
  private readonly clusters: Int32Array[];
  private readonly keys: Float64Array[];
  /**
   * The distance from that end, taken out of walks and put into arcs: what is left varies little within a cluster.
   * It is that of the shortest path, which no walk undercuts, so its rounding error is no more than the walk's own.
   */
  private readonly radius: Float64Array;
  /** By customer and cluster: the least radius + arc from a member. */
  private readonly approach: Float64Array;
  private readonly clusterBest: Float64Array;

  constructor(
    private readonly network: Network,
    private readonly weights: Int32Array,
    private readonly limit: number,
    private readonly backward: boolean,
  ) {
    const { customerCount, paths } = network;
    const cells = (limit + 1) * customerCount;
    this.best = new Float64Array(cells);
    this.second = new Float64Array(cells);
    this.bestFrom = new Int32Array(cells);
    this.secondFrom = new Int32Array(cells);
    this.clusters = clustersOf(network);
    this.keys = this.clusters.map((members) => new Float64Array(members.length));
    this.clusterBest = new Float64Array(this.clusters.length);
    this.radius = backward ? paths.homeward : paths.outward;
    this.approach = new Float64Array(customerCount * this.clusters.length).fill(Infinity);
    for (let to = 0, cell = 0; to < customerCount; to++) {
      for (const members of this.clusters) {
        let least = Infinity;
        for (const from of members) if (from !== to) least = Math.min(least, this.radius[from] + this.arc(from, to));
        this.approach[cell++] = least;
      }
    }
  }

  compute(prizes: Float64Array): void {
    const { weights, limit, best, second, bestFrom } = this;
    const { customerCount, source } = this.network;
    best.fill(Infinity);
    second.fill(Infinity);
    for (let u = 0; u < customerCount; u++) {
      best[weights[u] * customerCount + u] = this.arc(source, u) - prizes[u];
      bestFrom[weights[u] * customerCount + u] = source;
    }
    for (let load = 1; load < limit; load++) {
      this.between?.();
      if (!this.rankClusters(load * customerCount)) continue;
      for (let to = 0; to < customerCount; to++) if (load + weights[to] <= limit) this.reach(load, to, prizes[to]);
    }
  }

  /** Adds `weight` to the visits of each customer before `last` on one of its two walks. */
  countVisits(load: number, last: number, useSecond: boolean, weight: number, visits: Float64Array): void {
    const { customerCount, source } = this.network;
    for (;;) {
      const from = (useSecond ? this.secondFrom : this.bestFrom)[load * customerCount + last];
      if (from === source) return;
      visits[from] += weight;
      load -= this.weights[last];
      useSecond = this.bestFrom[load * customerCount + from] === last;
      last = from;
    }
  }

  private arc(from: number, to: number): number {
    return this.backward ? this.network.cost(to, from) : this.network.cost(from, to);
  }

  private rankClusters(row: number): boolean {
    let any = false;
    for (let cluster = 0; cluster < this.clusters.length; cluster++) {
      const members = this.clusters[cluster];
      const keys = this.keys[cluster];
      for (let index = 0; index < members.length; index++)
        keys[index] = this.best[row + members[index]] - this.radius[members[index]];
      sortByKey(members, keys, members.length);
      this.clusterBest[cluster] = keys[0];
      any ||= keys[0] < Infinity;
    }
    return any;
  }

  private reach(load: number, to: number, prize: number): void {
    const { best, second, bestFrom, clusters, clusterBest, approach } = this;
    const { customerCount, neighbours } = this.network;
    const row = load * customerCount;
    const near = neighbours[to];
    let first = Infinity;
    let next = Infinity;
    let firstFrom = NO_NODE;
    let nextFrom = NO_NODE;
    // The nearest neighbours come first, as cluster −1, since they set a bar that most clusters fail.
    for (let cluster = -1; cluster < clusters.length; cluster++) {
      const reach = cluster < 0 ? 0 : approach[to * clusters.length + cluster];
      if (cluster >= 0 && clusterBest[cluster] + reach >= next) continue;
      const count = cluster < 0 ? Math.min(NEIGHBOURS_FIRST, near.length) : clusters[cluster].length;
      for (let index = 0; index < count; index++) {
        if (cluster >= 0 && this.keys[cluster][index] + reach >= next) break;
        const from = cluster < 0 ? near[index] : clusters[cluster][index];
        if (from === to || from === firstFrom) continue;
        const cost = (bestFrom[row + from] === to ? second[row + from] : best[row + from]) + this.arc(from, to);
        if (cost < first) {
          next = first;
          nextFrom = firstFrom;
          first = cost;
          firstFrom = from;
        } else if (cost < next) {
          next = cost;
          nextFrom = from;
        }
      }
    }
    const cell = (load + this.weights[to]) * customerCount + to;
    best[cell] = first - prize;
    second[cell] = next - prize;
    bestFrom[cell] = firstFrom;
    this.secondFrom[cell] = nextFrom;
  }
}
