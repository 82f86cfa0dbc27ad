// A bound at any size, with no LP. Given prizes λ, let r_u be the least (cost − prizes) per unit of load of any
// q-route through u. Then π_u = λ_u + w_u r_u is dual feasible (Baldacci, Christofides and Mingozzi 2008).
// The load here is the network's lead, and the other resources are relaxed.
import type { Duals } from '../../generation/duals.js';
import type { Centre } from '../../generation/wentges.js';
import type { Search } from '../../search/search.js';
import { range, total } from '../../tools/arrays.js';
import { ascend, ROUNDING_MARGIN, type Lagrangian } from '../../tools/subgradient-ascent.js';
import type { Network } from '../network/network.js';
import { Walks } from './walks.js';

/** Loads are scaled down to about this many steps for each stop of a typical route, within the limit on cells. */
const STEPS_A_STOP = 12;
const MOST_CELLS = 4_000_000;
/** Where rounding keeps less of the load than this, as with very unequal sizes, steps are refined while cheap. */
const GOOD_FILL = 0.95;
const CHEAP_CELLS = 100_000;
const MISSING = 10;

/** Small whole weights, none zero, and a limit that every feasible route respects. */
interface Weighting {
  weights: Int32Array;
  limit: number;
  /** How many routes the weights fill. The bound shrinks with what rounding loses here. */
  fill: number;
}

function weighting({ lead, customerCount }: Network, steps: number): Weighting {
  const { sizes } = lead;
  const scale = Math.min(1, steps / lead.limit);
  const weights = Int32Array.from(sizes, (size) => Math.max(1, Math.floor(size * scale + 1e-9)));
  // The fractional knapsack bounds the weight of any route.
  let limit = 0;
  let room = lead.limit;
  for (const u of range(customerCount).sort((a, b) => sizes[a] / weights[a] - sizes[b] / weights[b])) {
    limit += sizes[u] <= room ? weights[u] : (weights[u] * room) / sizes[u];
    if ((room -= sizes[u]) < 0) break;
  }
  limit = Math.floor(limit + 1e-6);
  return { weights, limit, fill: total(weights) / limit };
}

function smallWeights(network: Network): Weighting {
  const { lead, customerCount } = network;
  const trueFill = lead.total / lead.limit;
  const stops = Math.min(customerCount, customerCount / trueFill || customerCount);
  for (let steps = Math.min(STEPS_A_STOP * stops, MOST_CELLS / customerCount / 2); ; steps *= 2) {
    const best = [1, 1.1, 1.2, 1.3]
      .map((stretch) => weighting(network, stretch * steps))
      .reduce((a, b) => (b.fill > a.fill ? b : a));
    const isCoarse = best.fill < GOOD_FILL * trueFill;
    if (!isCoarse || 2 * steps * customerCount > CHEAP_CELLS) return best;
  }
}

export class WalkBound implements Lagrangian {
  /** The dual feasible solution of the best bound so far. */
  best: Centre | undefined;
  private readonly out: Walks;
  private readonly back: Walks;
  private readonly ratios: Float64Array;
  private readonly visits: Float64Array;
  /** By load, for the customer at hand: the best way home within that load, and the best from another neighbour. */
  private readonly homes: Int32Array;
  private readonly otherHomes: Int32Array;
  /** The best route found by `leastExcess`: each half as 2 × load, plus 1 for the second-best walk. */
  private outHalf = 0;
  private backHalf = 0;

  static create(network: Network, search: Search, leastRoutes: number): WalkBound | undefined {
    const { weights, limit } = smallWeights(network);
    return limit * network.customerCount <= MOST_CELLS
      ? new WalkBound(network, search, leastRoutes, weights, limit)
      : undefined;
  }

  private constructor(
    private readonly network: Network,
    private readonly search: Search,
    private readonly leastRoutes: number,
    private readonly weights: Int32Array,
    private readonly limit: number,
  ) {
    this.out = new Walks(network, weights, limit, false);
    this.back = network.hasSymmetricCosts ? this.out : new Walks(network, weights, limit, true);
    this.ratios = new Float64Array(network.customerCount);
    this.visits = new Float64Array(network.customerCount);
    this.homes = new Int32Array(limit + 1);
    this.otherHomes = new Int32Array(limit + 1);
  }

  get workPerEvaluation(): number {
    const { customerCount, hasSymmetricCosts } = this.network;
    return (hasSymmetricCosts ? 1 : 2) * this.limit * customerCount * (60 + 8 * Math.sqrt(customerCount));
  }

  /** Turns any duals, however wild, into a valid bound. */
  boundFrom({ customers, groups }: Duals): void {
    const multipliers = Float64Array.from([...customers, groups[0]]);
    this.evaluate(multipliers, new Float64Array(multipliers.length));
  }

  /** @param between Called after each evaluation, and during a long one. */
  improve(evaluations: number, between: () => void): void {
    const { network, search } = this;
    const { source, neighbours, lead } = network;
    const { trips } = network.paths;
    if (network.table === undefined) this.out.between = this.back.between = between;
    // The first prize of a customer: its legs to two neighbours, and its share of a trip to the ends.
    const start = Float64Array.from(range(network.size), (u) => {
      if (u === source) return 0;
      const near = neighbours[u].slice(0, 2).map((v) => {
        const [there, back] = [network.cost(u, v), network.cost(v, u)];
        // A leg that is many times the way by the ends is a missing road, in one direction or both.
        const around = trips[u] + trips[v];
        return there + back > MISSING * around ? Math.min(there, back, around / 2) : (there + back) / 2;
      });
      return (total(near) / 2) * 0.8 + (trips[u] * lead.sizes[u]) / Math.max(1, lead.limit);
    });
    const target = (best: number): number =>
      Math.max(best + 0.01 * Math.abs(best), Math.min(search.cost, 1.3 * Math.abs(best) + 1));
    const settings = {
      evaluations,
      firstStep: 0.5,
      smallestStep: 0.002,
      patience: 4,
      freshness: 0.5,
      target,
      cutoff: () => search.cutoff,
    };
    ascend({ evaluate: (multipliers, slope) => this.evaluate(multipliers, slope), absorb: between }, start, settings);
  }

  /** The multipliers are λ_u, then the fleet's. */
  evaluate(multipliers: Float64Array, slope: Float64Array): number {
    const { network, search, weights, ratios, visits, out, back } = this;
    const { customerCount, source } = network;
    search.checkpoint();
    search.work += this.workPerEvaluation;
    out.compute(multipliers);
    if (back !== out) back.compute(multipliers);

    const fleetDual = multipliers[source];
    const duals = new Float64Array(customerCount);
    let routes = 0;
    visits.fill(0);
    for (let u = 0; u < customerCount; u++) {
      ratios[u] = this.leastRatio(u, multipliers[u] - fleetDual);
      duals[u] = multipliers[u] + weights[u] * ratios[u];
      const share = weights[u] / ((this.outHalf >> 1) + (this.backHalf >> 1) - weights[u]);
      routes += share;
      visits[u] += share;
      out.countVisits(this.outHalf >> 1, u, (this.outHalf & 1) === 1, share, visits);
      back.countVisits(this.backHalf >> 1, u, (this.backHalf & 1) === 1, share, visits);
    }
    for (let u = 0; u < customerCount; u++) slope[u] = 1 - visits[u];
    const free = Math.min(network.mostRoutes, Math.max(this.leastRoutes, routes));
    // With no fleet limit a negative fleet dual never pays, and its steep slope would stall the ascent.
    const limited = fleetDual < 0 && network.mostRoutes < customerCount;
    slope[source] = (fleetDual > 0 ? this.leastRoutes : limited ? network.mostRoutes : free) - routes;

    const fleetTerm = fleetDual * (fleetDual > 0 ? this.leastRoutes : network.mostRoutes);
    const size = total(multipliers.map(Math.abs)) + total(duals.map(Math.abs)) + Math.abs(fleetTerm);
    const value = total(duals) + fleetTerm - ROUNDING_MARGIN * size;
    search.raiseBound(value);
    if (value > (this.best?.value ?? -Infinity)) {
      this.best = { value, duals: { customers: duals, groups: Float64Array.of(fleetDual), rows: new Map() } };
    }
    return value;
  }

  /** Dinkelbach's method: the ratio is least once no route has cost − ratio × load below zero. */
  private leastRatio(u: number, offset: number): number {
    const weight = this.weights[u];
    let ratio = this.ratios[u];
    for (let round = 0; ; round++) {
      const excess = this.leastExcess(u, ratio) + offset + ratio * weight;
      if (round > 0 && (excess > -1e-9 * Math.abs(offset) || round > 20)) return ratio + Math.min(0, excess) / weight;
      ratio += excess / ((this.outHalf >> 1) + (this.backHalf >> 1) - weight);
    }
  }

  /** The least cost − ratio × load over two walks that meet at u and do not share their last step. */
  private leastExcess(u: number, ratio: number): number {
    const { out, back, homes, otherHomes, limit } = this;
    const { customerCount, source } = this.network;
    const weight = this.weights[u];
    let home = 0;
    let other = 0;
    let homeValue = Infinity;
    let otherValue = Infinity;
    let homeFrom = -1;
    for (let load = weight; load <= limit; load++) {
      const cell = load * customerCount + u;
      for (let rank = 0; rank < 2; rank++) {
        const value = (rank === 0 ? back.best[cell] : back.second[cell]) - ratio * load;
        if (value >= otherValue) break;
        const from = rank === 0 ? back.bestFrom[cell] : back.secondFrom[cell];
        if (value < homeValue) {
          if (from !== homeFrom) {
            other = home;
            otherValue = homeValue;
          }
          home = 2 * load + rank;
          homeValue = value;
          homeFrom = from;
        } else if (from !== homeFrom) {
          other = 2 * load + rank;
          otherValue = value;
        }
      }
      homes[load] = home;
      otherHomes[load] = other;
    }

    let least = Infinity;
    for (let half = 2 * weight; half <= 2 * limit + 1; half++) {
      const cell = (half >> 1) * customerCount + u;
      const cost = half & 1 ? out.second[cell] : out.best[cell];
      if (cost === Infinity) continue;
      const from = half & 1 ? out.secondFrom[cell] : out.bestFrom[cell];
      const room = limit + weight - (half >> 1);
      let way = homes[room];
      let wayCell = (way >> 1) * customerCount + u;
      if (from !== source && from === (way & 1 ? back.secondFrom[wayCell] : back.bestFrom[wayCell])) {
        way = otherHomes[room];
        wayCell = (way >> 1) * customerCount + u;
      }
      const value = cost + (way & 1 ? back.second[wayCell] : back.best[wayCell]) - ratio * ((half >> 1) + (way >> 1));
      if (value >= least) continue;
      least = value;
      this.outHalf = half;
      this.backHalf = way;
    }
    return least;
  }
}
