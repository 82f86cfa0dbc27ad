// Branch and bound on the Lagrangian of the location master. A child starts from its parent's duals.
import type { LocationPlan, Plan } from '../../model/plan.js';
import type { Search } from '../search/search.js';
import type { NodeSolver, TreeNode } from '../tree/node.js';
import type { Split } from './branching/branch.js';
import { splitOnAddress, splitOnRegion, splitOnTotal } from './branching/on-counts.js';
import { CustomerBranching } from './branching/on-customers.js';
import { splitOnFacilities } from './branching/on-facilities.js';
import { Fixing } from './fixing.js';
import type { LocationInstance } from './instance.js';
import { NodeAscent } from './node-ascent.js';
import { Relaxation } from './relaxation.js';
import { Restrictions } from './restrictions.js';
import { Rounding } from './rounding.js';
import { NodeSweeps } from './sweep/node-sweeps.js';
import { Sweep } from './sweep/sweep.js';

export interface LocationNode extends TreeNode {
  restrictions: Restrictions;
  /** π_u, then a multiplier for each region. */
  prices: Float64Array;
  depth: number;
  /** In the test mode: the mirror image of the witness that the branches so far have kept. */
  witness?: LocationPlan;
}

/** A node is bounded again when fixing removes this share of its pairs. */
const WORTH_REPEATING = 0.5;
const BYTES_FOR_NODES = 300e6;

export class LocationTree implements NodeSolver<LocationNode> {
  readonly mostOpenNodes: number;
  private readonly relaxation: Relaxation;
  private readonly ascent: NodeAscent;
  private readonly fixing: Fixing;
  private readonly rounding: Rounding;
  private readonly sweeps: NodeSweeps;
  private readonly customers: CustomerBranching;

  /** @param between Called between nodes. */
  constructor(
    private readonly instance: LocationInstance,
    private readonly search: Search,
    private readonly between: () => void,
  ) {
    const { groupCount: m, customerCount: n } = instance;
    const relaxation = (this.relaxation = new Relaxation(instance, search));
    this.ascent = new NodeAscent(instance, relaxation, search);
    this.fixing = new Fixing(instance, relaxation, search);
    this.sweeps = new NodeSweeps(new Sweep(instance, relaxation, this.fixing, search), relaxation, search);
    this.rounding = new Rounding(instance, relaxation, this.ascent.mean, search);
    this.customers = new CustomerBranching(instance, relaxation, this.ascent.mean);
    this.mostOpenNodes = BYTES_FOR_NODES / (2 * m * n + 8 * n + 1000);
  }

  root(prices: Float64Array): LocationNode {
    return { bound: 0, restrictions: Restrictions.none(this.instance), prices, depth: 0 };
  }

  explore(node: LocationNode, stepped: () => void): LocationNode[] | 'unresolved' {
    const { relaxation, search, instance, sweeps } = this;
    const { restrictions } = node;
    const prices = new Float64Array(instance.customerCount + restrictions.regions.length);
    prices.set(node.prices);
    node.prices = prices;
    let holdsEveryPlan = node.depth === 0;
    this.ascent.onBound = (bound) => {
      if (holdsEveryPlan) search.raiseBound(bound);
      if (bound <= node.bound) return;
      node.bound = bound;
      if (node.depth === 0) stepped();
    };
    this.between();
    for (let fixed = Infinity; fixed > WORTH_REPEATING;) {
      if (!relaxation.takeOn(restrictions)) return [];
      search.enter('ascent');
      const known = fixed === Infinity && node.depth > 0 ? node.bound : undefined;
      const bound = search.timed('pricing', () => this.ascent.raiseBound(prices, node.depth === 0, known));
      if (bound > search.cutoff) return [];
      this.rounding.takeTurn(bound, prices, node.depth === 0);
      if (bound > search.cutoff) return [];
      fixed = search.timed('tree', () => this.fixing.apply(restrictions, prices));
      holdsEveryPlan = false;
      stepped();
    }
    const { branches, mirror } = this.split(restrictions);
    if (sweeps.isDue(restrictions, node.bound)) {
      if (!relaxation.takeOn(restrictions)) return [];
      node.bound = search.timed('tree', () => sweeps.raiseBound(prices, node.bound));
      if (node.bound > search.cutoff) return [];
    }
    const given = node.witness ?? search.host.witness?.plan;
    const witness = given?.kind === 'sscflp' ? (mirror?.(given) ?? given) : undefined;
    return branches.map(({ bound = 0, restrict }) => {
      const child = { ...this.copy(node), bound: Math.max(node.bound, bound), depth: node.depth + 1, witness };
      restrict(child.restrictions);
      return child;
    });
  }

  copy(node: LocationNode): LocationNode {
    return { ...node, restrictions: node.restrictions.copy() };
  }

  excludes({ restrictions, witness }: LocationNode, plan: Plan): string | undefined {
    if (plan.kind !== 'sscflp') return 'it is a routing plan';
    const { instance } = this;
    const costOf = ({ assignments }: LocationPlan): number => instance.checkedCost(instance.facilitiesOf(assignments));
    if (witness && costOf(witness) > (1 + 1e-12) * costOf(plan)) return 'its mirror image is no such plan';
    return restrictions.excludes(witness ?? plan);
  }

  private split(restrictions: Restrictions): Split {
    const { instance, fixing } = this;
    const { mean } = this.ascent;
    return (
      splitOnTotal(instance, restrictions, mean) ??
      splitOnRegion(instance, restrictions, mean) ??
      splitOnFacilities(instance, restrictions, mean, fixing) ??
      splitOnAddress(instance, this.relaxation, mean) ??
      // With nothing left to choose, the one plan is met when the node is taken on again.
      this.customers.split(restrictions) ?? { branches: [{ restrict() {} }] }
    );
  }
}
