// Bidirectional labelling (Righini and Salani 2006): paths from both ends meet half way along the axis.
import type { Search } from '../../search/search.js';
import type { Network } from '../network/network.js';
import type { Shift } from '../network/shift.js';
import { usefulArcs, type FullSweep } from './arc-fixing.js';
import { Arcs } from './arcs.js';
import { BestJoins, type FoundRoute } from './best-joins.js';
import { enumerateRoutes } from './enumeration.js';
import { LabelRules } from './label-rules.js';
import { Labeller, type Sweep } from './labeller.js';
import { NONE } from './labels.js';
import { Memory } from './memory.js';
import { reducedArcCosts } from './reduced-arc-costs.js';
import { unlessTooHard, type ListLimits, type Narrowed, type Query, type RouteSource } from './route-source.js';
import { SideRules } from './side-rules.js';

/** The buckets that one direction advances before the other may have a turn. */
const STRIDE = 4;
/** A finder with room for more labels than this gives it up when another sweeps, so memory does not grow by network. */
const LABELS_KEPT = 100_000;
const PATHS_A_LABEL = 4;

/** In each search, the finder that swept last. */
const latest = new WeakMap<Search, RouteFinder>();

export class RouteFinder implements RouteSource {
  readonly largestDenominator = 2;
  private forward!: Labeller;
  private backward!: Labeller;
  private readonly lastBucket: number;
  /** A heuristic meets wilder duals, so what it must carry says little of what exact pricing must. */
  private readonly sides: Record<'rough' | 'exact', SideRules>;

  constructor(
    private readonly network: Network,
    private readonly search: Search,
    /** If given, its routes keep just these side rules, and the caller adds to them. Otherwise they keep all. */
    private readonly givenSides?: SideRules,
  ) {
    this.startAfresh();
    this.lastBucket = this.forward.labels.buckets - 1;
    this.sides = { rough: new SideRules(network), exact: new SideRules(network) };
  }

  bestRoutes(query: Query, count: number): FoundRoute[] {
    return this.allowedRoutes(query, () => {
      const { shift } = this.network.resources;
      const isByShifts = shift?.windows.axis === this.network.axis && this.sidesFor(query).carries(shift);
      return isByShifts ? this.joinWithinShifts(query, count, shift) : this.joinHalves(query, count);
    });
  }

  narrow(query: Query, limitsAfter: (paths: number) => ListLimits | undefined): Narrowed {
    const { network, search } = this;
    const { duals, threshold } = query;
    const sweep = this.fullSweep(query);
    const choice = usefulArcs(network, sweep, threshold, search);
    const limits = limitsAfter(PATHS_A_LABEL * sweep.backward.count);
    if (!limits) return choice;
    const rules = new LabelRules(network, new Memory(network, 'all'), duals);
    return { ...choice, list: enumerateRoutes(network, search, { ...sweep, ...limits, rules, threshold }) };
  }

  /** It relaxes a shift, which over a whole day would take too many labels. */
  fullSweep(query: Query): FullSweep {
    const [{ arcs }, { arcs: backwardArcs }] = this.sweepHalves({ ...query, dropped: this.network.resources.shift });
    this.finishSweeps();
    return { forward: this.forward.labels, backward: this.backward.labels, arcs, backwardArcs };
  }

  /**
   * The best routes under a memory that has grown since the last full sweep, whose labels bound the way home
   * (Martinelli, Pecin and Poggi 2014). It is itself a full sweep, so calls alternate in direction.
   */
  tightenedRoutes(query: Query, backward: boolean, count: number): FoundRoute[] {
    const [labeller, other] = backward ? [this.backward, this.forward] : [this.forward, this.backward];
    const completion = other.labels.arrival.slice();
    return this.allowedRoutes(query, () => {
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
    });
  }

  private startAfresh(): void {
    const { network, search } = this;
    this.forward = new Labeller(network, search, false);
    // In a symmetric network, the paths to the sink are those from the source.
    this.backward = network.symmetric ? this.forward : new Labeller(network, search, true);
  }

  private sidesFor({ beam }: Query): SideRules {
    return this.givenSides ?? (beam === undefined ? this.sides.exact : this.sides.rough);
  }

  /** Searches again under each relaxed rule that the best route breaks. */
  private allowedRoutes(query: Query, find: () => FoundRoute[]): FoundRoute[] {
    const sides = this.sidesFor(query);
    while (sides.relaxesAny) {
      const found = query.effort === undefined || query.effort === Infinity ? unlessTooHard(find) : find();
      if (found && this.givenSides) return found;
      // A relaxed rule may be just what would have kept the labels few.
      const broken = found ? (found.length > 0 ? sides.brokenBy(found[0].customers) : []) : this.network.resources.all;
      if (found && broken.length === 0) return found.filter(({ customers }) => sides.brokenBy(customers).length === 0);
      sides.carry(broken);
    }
    return find();
  }

  /**
   * Over a whole day, labels would grow to a whole shift before the two directions met. So each part of the day is
   * priced alone. A heuristic takes parts that are just a shift long, and need not carry it.
   */
  private joinWithinShifts(query: Query, count: number, shift: Shift): FoundRoute[] {
    const { search } = this;
    const workLimit = search.work + (query.effort ?? Infinity);
    const isRough = query.beam !== undefined;
    const found = new Map<string, FoundRoute>();
    let best: FoundRoute[] = [];
    for (const horizon of isRough ? shift.safeHorizons(search.random.next()) : shift.coveringHorizons()) {
      const threshold = best[count - 1]?.reducedCost ?? query.threshold;
      const part = {
        ...query,
        horizon,
        threshold,
        effort: workLimit - search.work,
        dropped: isRough ? shift : undefined,
      };
      for (const route of shift.within(horizon, () => this.joinHalves(part, count)))
        found.set(route.customers.join(), route);
      best = [...found.values()].sort((a, b) => a.reducedCost - b.reducedCost).slice(0, count);
    }
    return best;
  }

  private joinHalves(query: Query, count: number): FoundRoute[] {
    const [{ arcs }] = this.sweepHalves(query);
    const heads = this.forward.labels;
    const tails = this.backward.labels;
    const firstPastHalf = heads.count;
    this.forward.advance(this.lastBucket, false, tails.arrival);

    const best = new BestJoins(count, query.threshold);
    for (let head = 1; head < firstPastHalf; head++) best.add(heads.closedCost(head, arcs), head, 0);
    for (let head = heads.count - 1; head >= firstPastHalf; head--) {
      if (tails.hopeOf(heads, head) >= best.threshold) continue;
      // One route for each head makes the columns differ more than the overall best would.
      const tail = tails.bestOnward(heads, head, arcs, best.threshold);
      if (tail !== NONE) best.add(tails.joinCost, head, tail);
      if ((head & 255) === 0) this.backward.account();
    }
    return best.routes(heads, tails);
  }

  private finishSweep(labeller: Labeller, completion: Float64Array): void {
    labeller.labels.unseal();
    labeller.advance(this.lastBucket, true, completion);
    labeller.labels.seal(this.lastBucket);
  }

  private sweepHalves(query: Query): Sweep[] {
    const sweeps = this.sweeps(query);
    const [{ arcs, sides, beam, threshold }] = sweeps;
    const isHard = arcs.legs && sides && beam === Infinity && threshold < Infinity;
    // Without the load, a cycle that takes no time would never end.
    this.runHalves(sweeps, isHard && this.network.axis.weightless.length === 0 ? this.waysHome(sweeps) : []);
    return sweeps;
  }

  /** For each direction, the bounds of a sweep that carries no side rule. It is cheap, and rules out most arcs. */
  private waysHome(sweeps: Sweep[]): Float64Array[] {
    const { forward, backward } = this;
    this.runHalves(
      sweeps.map((sweep) => ({ ...sweep, sides: undefined })),
      [],
    );
    this.finishSweeps();
    return [backward.labels.arrival.slice(), forward.labels.arrival.slice()];
  }

  private finishSweeps(): void {
    const { forward, backward } = this;
    this.finishSweep(forward, backward.labels.arrival.slice());
    if (backward !== forward) this.finishSweep(backward, forward.labels.arrival);
  }

  /** Where the two differ, they meet wherever they have had equal trouble (Tilk, Rothenbächer, Gschwind and Irnich 2017). */
  private runHalves(sweeps: Sweep[], completions: (Float64Array | undefined)[]): void {
    const { forward, backward, lastBucket } = this;
    forward.begin(sweeps[0]);
    if (backward === forward)
      forward.advance(forward.labels.bucketOf(this.network.axis.limit / 2), true, completions[0]);
    else {
      backward.begin(sweeps[1]);
      forward.advance(0, true, completions[0]);
      backward.advance(0, true, completions[1]);
      for (let left = lastBucket; left > 0; left -= STRIDE) {
        const side = forward.labels.count <= backward.labels.count ? 0 : 1;
        const labeller = side === 0 ? forward : backward;
        labeller.advance(labeller.reached + Math.min(left, STRIDE), true, completions[side]);
      }
      backward.labels.seal(backward.reached);
    }
    forward.labels.seal(forward.reached);
  }

  private sweeps(query: Query): Sweep[] {
    const { duals, memory, threshold, beam = Infinity, effort = Infinity } = query;
    const { network, search } = this;
    const other = latest.get(search);
    if (other && other !== this && other.forward.room + other.backward.room > LABELS_KEPT) other.startAfresh();
    latest.set(search, this);
    const costs = reducedArcCosts(network, duals);
    search.work += 10 * costs.length;
    const rules = new LabelRules(network, memory, duals);
    const shared = {
      rules,
      sides: this.sidesFor(query).layoutWithout(query.dropped),
      beam,
      threshold,
      workLimit: search.work + effort,
    };
    const forward = { ...shared, arcs: new Arcs(network, costs, query, false) };
    return [forward, network.symmetric ? forward : { ...shared, arcs: new Arcs(network, costs, query, true) }];
  }
}
