// Rounded capacity cuts: routes enter a set of customers at least ⌈its size / the limit⌉ times, for each packing.
import type { Search } from '../../search/search.js';
import { range } from '../../tools/arrays.js';
import { scramble } from '../../tools/random.js';
import type { Fleet, Tour } from '../network/fleet.js';
import { routesFor, type Packing } from '../network/packings.js';
import type { Flows } from './flows.js';
import { InflowRow } from './inflow-row.js';

const LEAST_VIOLATION = 0.01;
/** Sets that share more than this part of their customers are much the same cut. */
const ALIKE = 0.85;
const TABU_TENURE = 4;
const TABU_STEPS = 12;
/** A few moves seldom take a set further than this. */
const MOST_SLACK = 0.9;

/** A set of customers that keeps its inflow and its use of a budget up to date as members come and go. */
export class GrowingSet {
  readonly inside: Uint8Array;
  /** For each customer, its traffic with the members. */
  readonly ties: Float64Array;
  inflow = 0;
  used = 0;
  count = 0;
  key = 0;
  toggles = 0;

  constructor(
    private readonly sizes: Float64Array,
    private readonly flows: Flows,
  ) {
    this.inside = new Uint8Array(sizes.length);
    this.ties = new Float64Array(sizes.length);
  }

  clear(): void {
    this.inside.fill(0);
    this.ties.fill(0);
    this.inflow = this.used = this.count = this.key = 0;
  }

  toggle(u: number): void {
    const sign = this.inside[u] ? -1 : 1;
    this.inside[u] += sign;
    this.inflow += sign * (1 - this.ties[u]);
    this.used += sign * this.sizes[u];
    this.count += sign;
    this.toggles++;
    this.key ^= scramble(u + 1);
    for (const v of this.flows.adjacent[u]) this.ties[v] += sign * this.flows.between(u, v);
  }

  /** The outsider most tied to the set, with size worth `perSize`; −1 if none is tied at all. */
  closest(perSize: number): number {
    let best = -1;
    let bestScore = 0;
    for (let u = 0; u < this.ties.length; u++) {
      if (this.inside[u] || this.ties[u] < 1e-6) continue;
      const score = this.ties[u] + perSize * this.sizes[u];
      if (score > bestScore) {
        best = u;
        bestScore = score;
      }
    }
    return best;
  }

  members(): number[] {
    return range(this.inside.length).filter((u) => this.inside[u]);
  }
}

/** For each chain that is too much for its network, the cut that it be entered twice, or by a network that holds it. */
export function overloadCuts({ networks, size, variantCount, sole }: Fleet, chains: Tour[]): InflowRow[] {
  const holds = (variant: number, customers: number[]): boolean =>
    networks.at(variant)?.resources.hold(customers) ?? customers.length === 1;
  return chains
    .filter(({ variant, customers }) => !holds(variant, customers))
    .map(({ customers }) => {
      const weights = sole ? undefined : range(variantCount).map((variant) => (holds(variant, customers) ? 2 : 1));
      return new InflowRow(customers, size, 2, Infinity, { isPermanent: true, weights });
    });
}

export interface ViolatedSet {
  members: number[];
  needed: number;
  weights?: number[];
  violation: number;
}

/** Grows a set from every customer, and searches around each size at which it needs one more route. */
function violatedSets(packing: Packing, flows: Flows, search: Search): ViolatedSet[] {
  const { sizes, limit } = packing;
  const customerCount = sizes.length;
  const set = new GrowingSet(sizes, flows);
  const found = new Map<number, ViolatedSet>();
  const searched = new Set<number>();
  const movedAt = new Int32Array(customerCount);

  const consider = (): void => {
    const needed = routesFor(packing, set.used);
    const violation = needed - set.inflow;
    if (violation > LEAST_VIOLATION && !found.has(set.key))
      found.set(set.key, { members: set.members(), needed, violation });
  };

  /** Tabu search for the least inflow among sets that need as many routes. It leaves the set as it was. */
  const searchAround = (): void => {
    const floor = (routesFor(packing, set.used) - 1) * limit;
    const moves: number[] = [];
    movedAt.fill(-TABU_TENURE);
    for (let step = 0; step < TABU_STEPS; step++) {
      let best = -1;
      let bestChange = Infinity;
      for (let u = 0; u < customerCount; u++) {
        if (step - movedAt[u] < TABU_TENURE) continue;
        if (set.inside[u] ? set.used - sizes[u] <= floor : set.ties[u] < 1e-6) continue;
        const change = set.inside[u] ? set.ties[u] - 1 : 1 - set.ties[u];
        if (change < bestChange) {
          best = u;
          bestChange = change;
        }
      }
      if (best < 0) break;
      set.toggle(best);
      moves.push(best);
      movedAt[best] = step;
      consider();
    }
    for (const u of moves) set.toggle(u);
  };

  for (const perSize of [1e-6 / (limit + 1), 1 / (limit + 1)]) {
    const grown = new Set<number>();
    for (let seed = 0; seed < customerCount; seed++) {
      set.clear();
      for (let next = seed; next >= 0; next = set.closest(perSize)) {
        const neededBefore = routesFor(packing, set.used);
        set.toggle(next);
        if (grown.has(set.key)) break;
        grown.add(set.key);
        consider();
        if (routesFor(packing, set.used) === neededBefore || searched.has(set.key)) continue;
        if (set.inflow > routesFor(packing, set.used) + MOST_SLACK) continue;
        searched.add(set.key);
        searchAround();
      }
    }
  }
  search.work += set.toggles * (20 + customerCount);
  return [...found.values()];
}

export function separateCapacityCuts(fleet: Fleet, flows: Flows, most: number, search: Search): InflowRow[] {
  const { packings } = fleet;
  return mostViolated(
    packings.flatMap((packing) => violatedSets(packing, flows, search)),
    fleet.size,
    most,
  );
}

export function mostViolated(sets: ViolatedSet[], size: number, most: number): InflowRow[] {
  const cuts: InflowRow[] = [];
  const ranked = sets.sort((a, b) => b.violation - a.violation || a.members.length - b.members.length);
  for (const { members, needed, weights } of ranked) {
    const isAlike = (cut: InflowRow): boolean => {
      const shared = members.reduce((count, u) => count + cut.inside[u], 0);
      return cut.lower === needed && shared > ALIKE * (members.length + cut.members.length - shared);
    };
    if (cuts.length === most) break;
    if (!cuts.some(isAlike)) cuts.push(new InflowRow(members, size, needed, Infinity, { weights }));
  }
  return cuts;
}
