import type { Column, Row } from '../../generation/column.js';
import type { Duals } from '../../generation/duals.js';
import { generateColumns, type Generated } from '../../generation/generate-columns.js';
import { Master, type MasterSnapshot } from '../../generation/master.js';
import { PricedDetours, WITH_EACH_CALL, type DetourSchedule } from '../../generation/priced-detours.js';
import type { Pricer } from '../../generation/pricer.js';
import { Stabilizer } from '../../generation/stabilizer.js';
import { Wentges, type Centre } from '../../generation/wentges.js';
import { total } from '../../tools/arrays.js';
import { InflowRow } from '../cuts/inflow-row.js';
import { RankOneCut } from '../cuts/rank-one-cut.js';
import type { Pace } from '../network/fleet.js';
import { keepsToArcs } from '../pricing/arcs.js';
import { fleetPricer } from '../pricing/fleet-pricer.js';
import { NgPricer } from '../pricing/ng-pricer.js';
import type { RoutingNode, TreeParts } from './routing-node.js';

/** Detours do not see rank-1 cuts, so a search of the whole master would mostly find routes that those rule out. */
const DETOURS: Record<Pace, DetourSchedule> = { byTime: { rounds: 1, beforeExact: false }, byLoad: WITH_EACH_CALL };
/** The share of the gap that may stay between master and bound. The last steps are slow, and the next cuts undo them. */
const SLACK = 0.04;

/** The LP of a node while it is explored: its master, and for each network the pricer for its arcs or its pool. */
export class NodeLp {
  readonly master: Master;
  /** By network. */
  readonly labelling: NgPricer[];
  /** Whether a solve may stop a little short of the LP's value. */
  isHasty = true;

  constructor(
    readonly tree: TreeParts,
    readonly node: RoutingNode,
    snapshot: MasterSnapshot | undefined,
    branch: Row | undefined,
  ) {
    this.master = new Master(tree.shape, tree.engine, tree.search, snapshot);
    if (branch) this.master.addRows([branch]);
    this.labelling = tree.pricing.map((parts, variant) => new NgPricer(parts, node.remains[variant]));
  }

  /** By network: whether its routes are listed. */
  get listed(): boolean[] {
    return this.node.remains.map(({ pool }) => pool !== undefined);
  }

  get isAllListed(): boolean {
    return !this.listed.includes(false);
  }

  /** Of the last exact call, in the networks that are still labelled. */
  get exactWork(): number {
    return total(this.labelling.map(({ exactWork }, variant) => (this.node.remains[variant].pool ? 0 : exactWork)));
  }

  get pricer(): Pricer {
    return this.pricerWith((labelling) => labelling);
  }

  get rankOneCuts(): RankOneCut[] {
    return this.master.rows.filter((row) => row instanceof RankOneCut);
  }

  /** What is left to prove at this value of the LP. With no good plan yet, a guess. */
  gapFrom(value: number): number {
    return Math.min(this.tree.search.cutoff - value, 0.05 * value) + this.master.tolerance;
  }

  pricedDetours(): PricedDetours {
    const { detours, fleet } = this.tree;
    detours.restrictions = this.node.remains;
    return new PricedDetours(this.master, detours, DETOURS[fleet.pace]);
  }

  /** Column generation. `onBound` hears of each bound on the way. */
  solve(onBound: (bound: number) => void): Generated {
    this.admitBestPlan();
    const generated = this.generate(this.pricer, onBound);
    const { solution, outcome } = generated;
    if (outcome === 'converged') this.node.optimum = { duals: solution.duals, value: solution.objective };
    return generated;
  }

  /** With the cheapest pricing alone, which proves nothing but shows where the LP is heading. */
  solveRoughly(): Generated {
    return this.generate(
      this.pricerWith((labelling) => ({
        levels: 1,
        price: (duals, _, tolerance) => labelling.priceRoughly(duals, tolerance),
      })),
    );
  }

  dropIdleCuts(duals: Duals): void {
    this.master.removeRows(this.master.idleRows(duals).filter((row) => !(row instanceof InflowRow && row.isPermanent)));
  }

  /** New rows can leave the master with no solution but an artificial one, whose duals are wild. */
  private admitBestPlan(): void {
    const { search, family, fleet } = this.tree;
    const isOpen = ({ variant, customers }: Column): boolean => {
      const remains = this.node.remains.at(variant);
      return !remains || (!remains.pool && keepsToArcs(fleet.networks[variant], remains, customers));
    };
    if (search.plan) this.master.addColumns(family.of(search.plan).filter(isOpen));
  }

  /** The last optimal duals, for the rows that are still there. */
  private get centre(): Centre | undefined {
    const { optimum } = this.node;
    const present = new Set(this.master.rows);
    const rows = new Map([...(optimum?.duals.rows ?? [])].filter(([row]) => present.has(row)));
    return (
      optimum && {
        duals: { ...optimum.duals, rows },
        value: rows.size === optimum.duals.rows.size ? optimum.value : -Infinity,
      }
    );
  }

  private pricerWith(byLabels: (labelling: NgPricer) => Pricer): Pricer {
    const pricers = this.node.remains.map(({ pool }, variant) => pool ?? byLabels(this.labelling[variant]));
    return fleetPricer(this.tree.family, pricers);
  }

  private generate(pricer: Pricer, onBound?: (bound: number) => void): Generated {
    const { master, node } = this;
    const { search, shape, fleet } = this.tree;
    const { isAllListed } = this;
    const usesDetours = search.options.stabilization === 'detour' && !isAllListed;
    // Under time a box steadies the duals better than smoothing, and a list is too cheap to read to need either.
    const steadying = isAllListed ? 'none' : fleet.hasLegs ? 'box' : 'smoothing';
    return generateColumns({
      search,
      master,
      pricer,
      stabilizer: usesDetours ? this.pricedDetours() : new Stabilizer(master),
      smoothing: new Wentges(steadying === 'smoothing' ? 'auto' : 'off', shape.groups, this.centre),
      boxCentre: steadying === 'box' ? node.optimum?.duals.customers : undefined,
      cutoff: () => search.cutoff,
      slack: (objective) => (this.isHasty && !isAllListed ? SLACK * this.gapFrom(objective) : 0),
      onPriced: (_solution, _duals, bound) => onBound?.(bound),
    });
  }
}
