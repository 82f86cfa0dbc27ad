// Branch and bound on the Lagrangian of the location master. An ascent on its duals costs a few knapsacks a step,
// far less than a master solve, and a child starts from its parent's duals.
import type { Plan } from '../../model/plan.js';
import type { Search } from '../search/search.js';
import { range, sumOver, total } from '../tools/arrays.js';
import { ascend, type Lagrangian } from '../tools/subgradient-ascent.js';
import type { NodeSolver, TreeNode } from '../tree/node.js';
import { Fixing } from './fixing.js';
import type { LocationInstance } from './instance.js';
import { Reassignment, UNASSIGNED } from './reassignment.js';
import { Relaxation } from './relaxation.js';
import { CLOSED, FREE, OPEN, Restrictions } from './restrictions.js';

export interface LocationNode extends TreeNode {
  restrictions: Restrictions;
  prices: Float64Array;
  depth: number;
}

const ROOT_ASCENT = { evaluations: 1000, firstStep: 0.5, smallestStep: 0.0005, patience: 12, freshness: 0.5 };
const NODE_ASCENT = { evaluations: 300, firstStep: 0.6, smallestStep: 0.02, patience: 4, freshness: 0.4 };
/** Where capacity is tight, raising all prices in proportion to demand hardly moves the bound, yet must go far. */
const VALLEY_LENGTH = 15;
/** A node is bounded again when fixing removes this share of its pairs. */
const WORTH_REPEATING = 0.5;
/** The share of the work that goes into turning relaxed solutions into plans. */
const HEURISTIC_SHARE = 0.15;
const SWEEPS = 100;
/** A plan this share above the bound is worth improving even with a facility too many. */
const POOR_PLAN = 0.015;
/** The ascent aims this share past the cutoff, or it would creep up to it and never cross. */
const OVERSHOOT = 0.0001;
/** A facility that is open less than this share of the time is not worth a branch. */
const LEAST_DOUBT = 0.05;
const BYTES_FOR_NODES = 300e6;

export class LocationTree implements NodeSolver<LocationNode>, Lagrangian {
  readonly mostOpenNodes: number;
  private readonly relaxation: Relaxation;
  private readonly fixing: Fixing;
  private readonly reassignment: Reassignment;
  /** Running means of y_f and of each candidate's x_fu, in units of `meanScale`: a guess at the LP solution. */
  private readonly meanOpen: Float64Array;
  private readonly meanServed: Float64Array;
  private meanScale = 1;
  private readonly slope: Float64Array;
  private heuristicWork = 0;
  /** A relaxed solution leaves almost no capacity spare, and on a large problem no plan is found that close. */
  private spareShare = 0.005;
  private readonly triesBySet = new Map<string, number>();
  private onBound: (bound: number) => void = () => {};

  /** @param between Called between nodes. */
  constructor(
    private readonly instance: LocationInstance,
    private readonly search: Search,
    private readonly between: () => void,
  ) {
    const { facilityCount: m, customerCount: n } = instance;
    this.relaxation = new Relaxation(instance, search);
    this.fixing = new Fixing(instance, this.relaxation, search);
    this.reassignment = new Reassignment(instance, search);
    this.meanOpen = new Float64Array(m);
    this.meanServed = new Float64Array(m * n);
    this.slope = new Float64Array(n);
    this.mostOpenNodes = BYTES_FOR_NODES / (2 * m * n + 8 * n + 1000);
  }

  root(prices: Float64Array): LocationNode {
    return { bound: 0, restrictions: Restrictions.none(this.instance), prices, depth: 0 };
  }

  explore(node: LocationNode, stepped: () => void): LocationNode[] | 'unresolved' {
    const { relaxation, search, instance } = this;
    const { restrictions } = node;
    const prices = (node.prices = node.prices.slice());
    let holdsEveryPlan = node.depth === 0;
    this.onBound = (bound) => {
      if (holdsEveryPlan) search.raiseBound(bound);
      if (bound <= node.bound) return;
      node.bound = bound;
      if (node.depth === 0) stepped();
    };
    this.between();
    for (let fixed = 1; fixed > WORTH_REPEATING;) {
      if (!relaxation.restrict(restrictions)) return [];
      if (!relaxation.settled.includes(UNASSIGNED)) {
        instance.offer(search, relaxation.settled);
        return [];
      }
      search.enter('ascent');
      const bound = search.timed('pricing', () => this.raiseBound(prices, node.depth === 0));
      if (bound > search.cutoff) return [];
      if (node.depth === 0 || this.heuristicWork < HEURISTIC_SHARE * search.work)
        search.timed('heuristic', () => this.roundToPlan(bound));
      if (bound > search.cutoff) return [];
      const exact = relaxation.evaluate(prices, this.slope, true);
      fixed = search.timed('tree', () => this.fixing.apply(restrictions, prices, exact));
      holdsEveryPlan = false;
      stepped();
    }
    return this.branchOnFacility(node) ?? this.branchOnAssignment(node);
  }

  copy(node: LocationNode): LocationNode {
    return { ...node, restrictions: node.restrictions.copy() };
  }

  excludes({ restrictions }: LocationNode, plan: Plan): string | undefined {
    return plan.kind === 'sscflp' ? restrictions.excludes(plan) : 'it is a routing plan';
  }

  evaluate(prices: Float64Array, slope: Float64Array): number {
    const value = this.relaxation.evaluate(prices, slope);
    // A relaxed solution that serves everyone once is a plan.
    if (value < Infinity && isZero(slope)) this.instance.offer(this.search, this.relaxedFacilities());
    return value;
  }

  absorb(weight: number, value: number): void {
    const { first, isOpen, picks, pickCounts } = this.relaxation;
    const { facilityCount } = this.instance;
    this.onBound(value);
    if (this.search.counters.nodes <= 1) this.search.counters.iterations++;
    this.search.checkpoint();
    this.meanScale *= 1 - weight;
    if (this.meanScale < 1e-100) {
      for (let f = 0; f < facilityCount; f++) this.meanOpen[f] *= this.meanScale;
      for (let index = 0; index < first[facilityCount]; index++) this.meanServed[index] *= this.meanScale;
      this.meanScale = 1;
    }
    const share = weight / this.meanScale;
    for (let f = 0; f < facilityCount; f++) {
      if (!isOpen[f]) continue;
      this.meanOpen[f] += share;
      for (let pick = 0; pick < pickCounts[f]; pick++) this.meanServed[picks[first[f] + pick]] += share;
    }
  }

  private raiseBound(prices: Float64Array, isRoot: boolean): number {
    const { search } = this;
    const target = (best: number): number => {
      const size = Math.abs(best) + 1e-3 * search.cutoff;
      return Math.min(search.cutoff, best + (isRoot ? 0.1 : 0.05) * size) + OVERSHOOT * size;
    };
    const demands = this.instance.demands.map((demand, u) => (this.relaxation.settled[u] === UNASSIGNED ? demand : 0));
    const scale = VALLEY_LENGTH / (Math.sqrt(total(demands.map((demand) => demand * demand))) || 1);
    const valley = demands.map((demand) => scale * demand);
    const settings = { ...(isRoot ? ROOT_ASCENT : NODE_ASCENT), target, cutoff: () => search.cutoff };
    // Far from the optimum the valley is not yet flat.
    if (isRoot) ascend(this, prices, { ...settings, smallestStep: 0.02 });
    return ascend(this, prices, settings, valley);
  }

  private relaxedFacilities(): Int32Array {
    const { first, isOpen, picks, pickCounts, candidates, settled } = this.relaxation;
    const facilityOf = settled.slice();
    isOpen.forEach((open, f) => {
      if (open) for (let pick = 0; pick < pickCounts[f]; pick++) facilityOf[candidates[picks[first[f] + pick]]] = f;
    });
    return facilityOf;
  }

  /** Anneals from the last relaxed solution, for longer each time that its set of facilities comes up. */
  private roundToPlan(bound: number): void {
    const { search, triesBySet } = this;
    const open = this.facilitiesToTry(search.cost > (1 + POOR_PLAN) * bound ? this.spareShare : 0);
    if (open.length === 0) return;
    const key = open.join();
    const tries = (triesBySet.get(key) ?? 0) + 1;
    if (triesBySet.size > 100_000) triesBySet.clear();
    triesBySet.set(key, tries);
    const before = search.work;
    const cost = this.reassignment.run(open, this.relaxedFacilities(), SWEEPS * Math.min(tries, 20));
    this.spareShare = cost < Infinity ? 0.7 * this.spareShare : Math.min(0.2, 2 * this.spareShare + 0.002);
    this.heuristicWork += search.work - before;
  }

  /** The relaxation's facilities, and those nearest to opening until this share of the demand is spare. */
  private facilitiesToTry(spare: number): number[] {
    const { facilityCount, capacities, totalDemand } = this.instance;
    const { isOpen } = this.relaxation;
    const open = range(facilityCount).filter((f) => isOpen[f]);
    const closed = range(facilityCount).filter((f) => !isOpen[f]);
    let missing = (1 + spare) * totalDemand - sumOver(open, capacities);
    for (const f of closed.sort((a, b) => this.meanOpen[b] - this.meanOpen[a])) {
      if (missing <= 0) break;
      open.push(f);
      missing -= capacities[f];
    }
    return open;
  }

  private child(node: LocationNode, bound: number, restrict: (restrictions: Restrictions) => void): LocationNode {
    const restrictions = node.restrictions.copy();
    restrict(restrictions);
    return { bound: Math.max(node.bound, bound), restrictions, prices: node.prices, depth: node.depth + 1 };
  }

  private branchOnFacility(node: LocationNode): LocationNode[] | undefined {
    const { capacities, facilityCount } = this.instance;
    let best = -1;
    let bestScore = 0;
    for (let f = 0; f < facilityCount; f++) {
      const open = this.meanOpen[f] * this.meanScale;
      const doubt = Math.min(open, 1 - open);
      const score = (Math.max(doubt, 0) + 1e-3 * open + 1e-9) * (capacities[f] + 1);
      if (node.restrictions.status[f] === FREE && score > bestScore && (doubt > LEAST_DOUBT || open > 0.5)) {
        best = f;
        bestScore = score;
      }
    }
    if (best < 0) return undefined;
    return [
      this.child(node, this.fixing.boundIfClosed[best], ({ status }) => (status[best] = CLOSED)),
      this.child(node, this.fixing.boundIfOpen[best], ({ status }) => (status[best] = OPEN)),
    ];
  }

  private branchOnAssignment(node: LocationNode): LocationNode[] {
    const { first, candidates } = this.relaxation;
    const { facilityCount, customerCount, demands } = this.instance;
    const allowed = new Set(node.restrictions.pairs);
    let facility = -1;
    let customer = -1;
    let bestScore = -1;
    for (let f = 0; f < facilityCount; f++) {
      for (let index = first[f]; index < first[f + 1]; index++) {
        const u = candidates[index];
        const served = this.meanServed[index] * this.meanScale;
        const score = (Math.max(0, Math.min(served, 1 - served)) + 1e-6) * (demands[u] + 1);
        if (score > bestScore && allowed.has(f * customerCount + u)) {
          facility = f;
          customer = u;
          bestScore = score;
        }
      }
    }
    if (facility < 0) return [];
    return [
      this.child(node, 0, (restrictions) => restrictions.keep((f, u) => u !== customer || f !== facility)),
      this.child(node, 0, (restrictions) => restrictions.keep((f, u) => u !== customer || f === facility)),
    ];
  }
}

function isZero(values: Float64Array): boolean {
  for (let index = 0; index < values.length; index++) if (values[index] !== 0) return false;
  return true;
}
