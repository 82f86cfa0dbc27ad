import type { Row } from '../../generation/column.js';
import type { Duals } from '../../generation/duals.js';
import { generateColumns, type Generated } from '../../generation/generate-columns.js';
import { Master, type MasterSnapshot } from '../../generation/master.js';
import { PricedDetours, type DetourSchedule } from '../../generation/priced-detours.js';
import type { Pricer } from '../../generation/pricer.js';
import { Stabilizer } from '../../generation/stabilizer.js';
import { Wentges } from '../../generation/wentges.js';
import { InflowRow } from '../cuts/inflow-row.js';
import { RankOneCut } from '../cuts/rank-one-cut.js';
import { NgPricer } from '../pricing/ng-pricer.js';
import type { RoutingNode, TreeParts } from './routing-node.js';

/** Detours do not see rank-1 cuts, so a search of the whole master would mostly find routes that those rule out. */
const DETOURS: DetourSchedule = { rounds: 1, beforeExact: false };

/** The LP of a node while it is explored: its master, and the pricer for its arcs or its pool. */
export class NodeLp {
  readonly master: Master;
  readonly labelling: NgPricer;

  constructor(
    readonly tree: TreeParts,
    readonly node: RoutingNode,
    snapshot: MasterSnapshot | undefined,
    branch: Row | undefined,
  ) {
    this.master = new Master(tree.shape, tree.engine, tree.search, snapshot);
    if (branch) this.master.addRows([branch]);
    this.labelling = new NgPricer(tree, node);
  }

  get rankOneCuts(): RankOneCut[] {
    return this.master.rows.filter((row) => row instanceof RankOneCut);
  }

  /** What is left to prove at this value of the LP. With no good plan yet, a guess. */
  gapFrom(value: number): number {
    return Math.min(this.tree.search.cutoff - value, 0.05 * value) + this.master.tolerance;
  }

  pricedDetours(): PricedDetours {
    const { detours } = this.tree;
    detours.arcs = this.node.arcs;
    return new PricedDetours(this.master, detours, DETOURS);
  }

  /** Column generation to the end. `onBound` hears of each bound on the way. */
  solve(onBound: (bound: number) => void): Generated {
    const generated = this.generate(this.node.pool ?? this.labelling, onBound);
    const { solution, outcome } = generated;
    if (outcome === 'converged' && this.tree.network.axis.hasLegs) this.node.prices = solution.duals.customers;
    return generated;
  }

  /** With the cheapest pricing alone, which proves nothing but shows where the LP is heading. */
  solveRoughly(): Generated {
    return this.generate(
      this.node.pool ?? { levels: 1, price: (duals, _, tolerance) => this.labelling.priceRoughly(duals, tolerance) },
    );
  }

  dropIdleCuts(duals: Duals): void {
    this.master.removeRows(this.master.idleRows(duals).filter((row) => !(row instanceof InflowRow && row.isPermanent)));
  }

  private generate(pricer: Pricer, onBound?: (bound: number) => void): Generated {
    const { master, node } = this;
    const { search, shape } = this.tree;
    const usesDetours = search.options.stabilization === 'detour' && !node.pool;
    return generateColumns({
      search,
      master,
      pricer,
      stabilizer: usesDetours ? this.pricedDetours() : new Stabilizer(master),
      // After a few new rows the duals are already close, and smoothing only costs calls.
      smoothing: new Wentges('off', shape.groups),
      boxCentre: node.pool ? undefined : node.prices,
      cutoff: () => search.cutoff,
      onPriced: (_solution, _duals, bound) => onBound?.(bound),
    });
  }
}
