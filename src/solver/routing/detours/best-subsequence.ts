// The cheapest route that takes some of a row of customers in their order, and keeps every rule. This is labelling on a
// line, so it needs no memory against cycles.
import type { Network } from '../network/network.js';
import { StretchTable } from '../network/stretch-table.js';

/** A route passes over at most this many in a row. */
const LONGEST_SKIP = 5;
/** The paths kept to each customer. */
const WIDTH = 2;

export class BestSubsequence {
  /** Of the last route found. */
  cost = 0;
  steps = 0;
  /** Row k + 1 has the paths that end at the k-th customer, cheapest first, and row 0 the source. */
  private readonly counts: Int32Array;
  private readonly costs: Float64Array;
  private readonly used: Float64Array;
  private readonly parents: Int32Array;
  private readonly stretches: StretchTable | undefined;

  constructor(private readonly network: Network) {
    const { size, resources } = network;
    this.counts = new Int32Array(size);
    this.costs = new Float64Array(size * WIDTH + 1);
    this.used = new Float64Array(size * WIDTH + 1);
    this.parents = new Int32Array(size * WIDTH + 1);
    const sides = resources.layoutOf((resource) => resource !== resources.timed);
    this.stretches = sides && new StretchTable(sides, 'source');
  }

  /** Empty if there is none. */
  find(row: Int32Array, length: number, arcCosts: Float64Array): number[] {
    const { counts, costs, used, parents, stretches } = this;
    const { size, source, sink, resources } = this.network;
    const axis = resources.timed!.axis!;
    let best = 0;
    this.cost = Infinity;
    counts[0] = 1;
    for (let place = 1; place <= length; place++) {
      const u = row[place - 1];
      counts[place] = 0;
      // Any customer may be the first, and so the source is always tried.
      for (let before = 0; before < place; before = before > 0 ? before + 1 : Math.max(1, place - LONGEST_SKIP)) {
        const from = before > 0 ? row[before - 1] : source;
        const arc = arcCosts[from * size + u];
        const leg = axis.leg(from, u);
        for (let path = before * WIDTH; path < before * WIDTH + counts[before]; path++) {
          const start = Math.max(axis.opens[u], used[path] + leg);
          if (start <= axis.closes[u] && (stretches === undefined || stretches.allowsVisit(path, u)))
            this.keep(place, costs[path] + arc, start + axis.sizes[u], path);
        }
      }
      for (let path = place * WIDTH; path < place * WIDTH + counts[place]; path++) {
        stretches?.extend(path, stretches, parents[path], u);
        const cost = costs[path] + arcCosts[u * size + sink];
        if (cost >= this.cost || used[path] + axis.leg(u, sink) > axis.limit) continue;
        if (stretches === undefined || stretches.allowsVisit(path, sink)) [this.cost, best] = [cost, path];
      }
    }
    this.steps += 8 * length * LONGEST_SKIP * WIDTH;
    const route: number[] = [];
    for (let path = best; path > 0; path = parents[path]) route.push(row[Math.floor(path / WIDTH) - 1]);
    return route.reverse();
  }

  /** Unless another is as cheap and as early. Of too many, the dearest goes. */
  private keep(place: number, cost: number, use: number, parent: number): void {
    const { costs, used, parents } = this;
    const first = place * WIDTH;
    const end = first + this.counts[place];
    let at = first;
    for (; at < end && costs[at] <= cost; at++) if (used[at] <= use) return;
    // The new path goes in here, and pushes on each dearer one that it does not beat.
    const earliest = use;
    for (let read = at; at < first + WIDTH; at++) {
      while (read < end && used[read] >= earliest) read++;
      const nextCost = costs[read];
      const nextUse = used[read];
      const nextParent = parents[read];
      costs[at] = cost;
      used[at] = use;
      parents[at] = parent;
      this.counts[place] = at - first + 1;
      if (read++ >= end) return;
      cost = nextCost;
      use = nextUse;
      parent = nextParent;
    }
  }
}
