// One node of the routing tree: price, shrink, cut, and branch once cuts stop paying.
import { range } from '../../arrays.js';
import type { Row } from '../../generation/column.js';
import { reducedCost } from '../../generation/duals.js';
import { generateColumns, type Certificate, type Generated } from '../../generation/generate-columns.js';
import { solveMasterAsMip } from '../../generation/master-mip.js';
import { Master, type MasterSnapshot, type MasterSolution } from '../../generation/master.js';
import { PricedDetours } from '../../generation/priced-detours.js';
import type { Pricer } from '../../generation/pricer.js';
import { solveRoot } from '../../generation/root.js';
import { Stabilizer } from '../../generation/stabilizer.js';
import { Wentges } from '../../generation/wentges.js';
import type { TreeNode } from '../../tree/branch-and-bound.js';
import { rankSplits } from '../../tree/strong-branching.js';
import { separateCapacityCuts } from '../cuts/capacity-cuts.js';
import { Flows } from '../cuts/flows.js';
import { InflowRow } from '../cuts/inflow-row.js';
import { RankOneCut } from '../cuts/rank-one-cut.js';
import { separateRankOneCuts } from '../cuts/rank-one-separation.js';
import { offerRoutes } from '../heuristic/annealing.js';
import { unlessTooHard } from '../pricing/labeller.js';
import { isElementary, Memory } from '../pricing/memory.js';
import { LabelRules, usesOnly, type ArcSet } from '../pricing/network.js';
import { NgPricer } from '../pricing/ng-pricer.js';
import { RoutePool } from '../pricing/route-pool.js';
import { usefulArcs } from './arc-fixing.js';
import { enumerateRoutes } from '../pricing/enumeration.js';
import type { RoutingTree } from './routing-tree.js';
import { candidateSplits } from './splits.js';

const E = (k: string, d: number): number => Number(process.env[k] ?? d);
const LOG = E('LOG', 0);
export interface RoutingNode extends TreeNode {
  depth: number;
  /** The parent's last master, and the row that makes this child. */
  snapshot?: MasterSnapshot;
  branch?: Row;
  arcs?: ArcSet;
  pool?: RoutePool;
  /** While the node is explored. */
  master?: Master;
  /** The gaps below which fixing and enumeration are worth another try. */
  gapToFix: number;
  gapToEnumerate: number;
}

/** Once exact pricing takes this much work, no more rank-1 cuts are added; at the second, the last ones are taken back. */
const HARD_PRICING = E('SOFTW', 1.5e8);
const TOO_HARD_PRICING = E('HARDW', 1.5e9);
const LARGEST_MEMORY = E('NGMAX', 16);
/** A round of cuts that closes less than this share of the gap is weak, and a few weak rounds end the cutting. */
const WEAK_ROUND = E('WEAK', 0.03);
const WEAK_ROUNDS = E('WEAKN', 2);
const CAPACITY_CUTS_A_ROUND = E('RCCN', 30);
const RANK_ONE_CUTS_A_ROUND = E('R1N', 60);
const MOST_PATHS = E('PATHS', 1e6);
const MOST_ROUTES = E('ROUTES', 2e5);

export class NodeWork {
  private readonly master: Master;
  private readonly labelling: NgPricer;
  private lastRankOneCuts: Row[] = [];

  constructor(
    private readonly tree: RoutingTree,
    private readonly node: RoutingNode,
    private readonly stepped: () => void,
  ) {
    this.master = new Master(tree.shape, tree.engine, tree.search, node.snapshot);
    node.master = this.master;
    this.labelling = new NgPricer(tree.finder, tree.routes, tree.memory, tree.search);
    this.labelling.arcs = node.arcs;
  }

  explore(): RoutingNode[] | 'unresolved' {
    try {
      if (this.node.branch) this.master.addRows([this.node.branch]);
      else this.startRoot();
      return this.cutAndBranch();
    } finally {
      this.master.dispose();
    }
  }

  private get gap(): number {
    return this.tree.search.cutoff - this.node.bound;
  }

  private startRoot(): void {
    const { search, startColumns, isRootSolved, centre, between } = this.tree;
    const { master } = this;
    if (isRootSolved) return void master.addColumns(startColumns);
    const { certificate } = solveRoot({
      search,
      master,
      pricer: this.labelling,
      pricedDetours: () => this.pricedDetours(master),
      startColumns,
      centre,
      between: (duals) => {
        between(duals);
        this.giveHeuristicATurn();
      },
    });
    this.raiseBound(certificate?.bound ?? 0);
  }

  private cutAndBranch(): RoutingNode[] | 'unresolved' {
    const { node, master } = this;
    const { search } = this.tree;
    let weakRounds = 0;
    for (let gapBefore = Infinity; ;) {
      const { outcome, solution, certificate } = this.generate(master, Infinity);
      if (LOG)
        console.error(
          `${(search.options.timeLimit - search.host.secondsLeft()).toFixed(2)}s d${node.depth} ${outcome} lp ${solution.objective.toFixed(2)} ub ${search.cost} rows ${master.rows.filter((r) => r instanceof InflowRow).length}+${master.rows.filter((r) => r instanceof RankOneCut).length} cols ${master.columnCount} arcs ${node.arcs?.reduce((a, b) => a + b, 0)} pool ${node.pool?.alive.length} ex ${(this.labelling.exactWork / 1e6).toFixed(0)} solves ${search.counters.masterSolves} work ${(search.work / 1e9).toFixed(2)}`,
        );
      if (this.gap < 0) return [];
      if (outcome !== 'converged' || !certificate) {
        if (this.lastRankOneCuts.length === 0) return 'unresolved';
        master.removeRows(this.lastRankOneCuts.splice(0));
        weakRounds = Infinity;
        continue;
      }
      const flows = new Flows(this.tree.instance, solution.support);
      const chains = flows.chains();
      if (chains) {
        if (this.rejectOverloads(chains)) continue;
        offerRoutes(this.tree.instance, search, chains);
        return this.gap < 0 ? [] : 'unresolved';
      }
      this.giveHeuristicATurn();
      if (this.gap < 0) return [];
      const gap = search.plan ? this.gap : 0.05 * node.bound - node.bound + solution.objective;
      if (gap > (1 - WEAK_ROUND) * gapBefore) weakRounds++;
      gapBefore = gap;

      master.removeRows(
        master.idleRows(solution.duals).filter((row) => !(row instanceof InflowRow && row.isBranching)),
      );
      const hadPool = node.pool !== undefined;
      if (search.plan) search.timed('tree', () => this.shrink(certificate));
      this.stepped();
      if (node.pool && !hadPool) {
        [weakRounds, gapBefore] = [0, Infinity];
        continue;
      }
      if (weakRounds < WEAK_ROUNDS && search.timed('cuts', () => this.cut(solution, flows))) continue;
      const children = search.timed('tree', () => this.branch(solution, flows));
      if (children) return children;
    }
  }

  private raiseBound(bound: number): void {
    this.node.bound = Math.max(this.node.bound, bound);
    this.stepped();
  }

  private giveHeuristicATurn(): void {
    this.tree.improver.takeTurn(this.tree.instance.customerCount > 120 ? 0.5 : E('SHARE', 0.15));
  }

  /** @param levels How many of the pricer's levels to use: with fewer than all, nothing is proved. */
  private generate(master: Master, levels: number): Generated {
    const { search, shape } = this.tree;
    const full: Pricer = this.node.pool ?? this.labelling;
    this.labelling.effort = this.lastRankOneCuts.length > 0 ? TOO_HARD_PRICING : Infinity;
    const usesDetours = search.options.stabilization === 'detour' && !this.node.pool && E('TDET', 1);
    return generateColumns({
      search,
      master,
      pricer: { levels: Math.min(levels, full.levels), price: (...query) => full.price(...query) },
      stabilizer: usesDetours ? this.pricedDetours(master) : new Stabilizer(master),
      smoothing: new Wentges(this.node.pool || !E('TWENT', 0) ? 'off' : search.options.wentges, shape.groups),
      cutoff: () => search.cutoff,
      onPriced: (_solution, _duals, bound) => master === this.master && this.raiseBound(bound),
    });
  }

  private pricedDetours(master: Master): PricedDetours {
    const { detours } = this.tree;
    detours.arcs = this.node.arcs;
    return new PricedDetours(master, detours, E('TROUNDS', 1));
  }

  /** Whole edges can still make a route that is too heavy, out of parts of routes that are not. */
  private rejectOverloads(chains: number[][]): boolean {
    const { instance } = this.tree;
    const heavy = chains.filter((chain) => !instance.loads.fits(chain, 0));
    this.master.addRows(heavy.map((chain) => new InflowRow(chain, instance.size, 2, Infinity, true)));
    return heavy.length > 0;
  }

  /** Drops what no better plan can use: arcs, or routes of the pool. Starts the pool once all routes can be listed. */
  private shrink({ duals, least, bound }: Certificate): void {
    const { node, master, labelling } = this;
    const { instance, search, finder, memory, routes } = this.tree;
    // A plan with a route of reduced cost c̄ costs at least bound + c̄ − least.
    const threshold = search.cutoff - bound + least[0] + master.tolerance;
    if (node.pool) {
      node.pool = node.pool.below(duals, threshold);
      master.removeColumns((column) => reducedCost(column, duals) >= threshold);
      return;
    }
    if (threshold > node.gapToFix || threshold > E('FIXGAP', 0.04) * bound) return;
    node.gapToFix = E('FIXR', 0.85) * threshold;
    unlessTooHard(() => {
      const sweep = finder.fullSweep({ duals, memory, arcs: node.arcs, threshold, effort: TOO_HARD_PRICING });
      const arcs = (labelling.arcs = node.arcs = usefulArcs(instance, sweep, threshold, search));
      master.removeColumns(({ customers }) => !usesOnly(instance, arcs, customers));
      if (threshold > node.gapToEnumerate || sweep.backward.count > MOST_PATHS / E('PRED', 10)) return;
      node.gapToEnumerate = E('ENR', 0.75) * threshold;
      const rules = new LabelRules(instance, new Memory(instance, 'all'), duals);
      const t0 = performance.now();
      const mostPaths = Math.min(MOST_PATHS, E('PMIN', 3e4) + search.work / E('PW', 3000));
      const list = enumerateRoutes(instance, search, {
        ...sweep,
        rules,
        threshold,
        mostPaths,
        mostRoutes: MOST_ROUTES,
      });
      if (LOG)
        console.error(
          `   enum labels ${sweep.backward.count} gap ${threshold.toFixed(2)} limit ${mostPaths | 0} -> ${list?.starts.length} ${(performance.now() - t0).toFixed(0)}ms`,
        );
      if (list) this.startPool(new RoutePool(instance, routes, search, list));
    });
  }

  private startPool(pool: RoutePool): void {
    const { master } = this;
    const { size, customerCount } = this.tree.instance;
    this.node.pool = pool;
    this.lastRankOneCuts = [];
    master.removeColumns(({ customers }) => !isElementary(customers));
    const limited = master.rows.filter((row) => row instanceof RankOneCut);
    master.removeRows(limited);
    const everyone = range(customerCount);
    master.addRows(
      limited
        .filter(({ members }) => members.length > 1)
        .map(({ members, shares, denominator }) => new RankOneCut(members, shares, denominator, everyone, size)),
    );
  }

  /** Capacity cuts first, since they leave pricing as easy as it was. True if the master changed. */
  private cut(solution: MasterSolution, flows: Flows): boolean {
    const { master, node } = this;
    const { instance, search, memory } = this.tree;
    const before = solution.objective;
    let changed = false;
    for (let round = 0, last = before; round < 50; round++, last = solution.objective) {
      const cuts = separateCapacityCuts(instance, flows, CAPACITY_CUTS_A_ROUND);
      search.work += (30 * instance.customerCount ** 3) / 10;
      if (cuts.length === 0) break;
      changed = true;
      master.addRows(cuts);
      if (master.rows.some((row) => row instanceof RankOneCut)) break;
      solution = this.generate(master, 1).solution;
      if (solution.usesArtificial || solution.objective > search.cutoff) return true;
      master.removeRows(
        master.idleRows(solution.duals).filter((row) => !(row instanceof InflowRow && row.isBranching)),
      );
      flows = new Flows(instance, solution.support);
      if (solution.objective - last < 0.005 * Math.min(this.gap, 0.05 * last)) break;
    }
    if (solution.objective - before > 0.2 * Math.min(this.gap, 0.05 * before)) return true;
    if (!node.pool && this.labelling.exactWork > HARD_PRICING) return changed;

    const { support } = solution;
    if (
      !node.pool &&
      support.filter(({ column }) => memory.forbidCycles(column.customers, LARGEST_MEMORY)).length > 0
    ) {
      master.removeColumns(({ customers }) => !memory.allows(customers));
      changed = true;
    }
    const found = separateRankOneCuts(instance, support, {
      forLabels: !node.pool,
      most: node.pool ? E('R1P', 100) : RANK_ONE_CUTS_A_ROUND,
      random: search.random,
    });
    search.work += 2e5 * instance.customerCount;
    const present = new Map(master.rows.filter((row) => row instanceof RankOneCut).map((cut) => [cut.key, cut]));
    master.removeRows(found.flatMap(({ key }) => present.get(key) ?? []));
    const cuts = found.map((cut) => {
      const memory = new Set([...cut.memory, ...(present.get(cut.key)?.memory ?? [])]);
      return new RankOneCut(cut.members, cut.shares, cut.denominator, [...memory], instance.size);
    });
    master.addRows(cuts);
    if (!node.pool && cuts.length > 0) this.lastRankOneCuts = cuts;
    return changed || cuts.length > 0;
  }

  private branch(solution: MasterSolution, flows: Flows): RoutingNode[] | 'unresolved' | undefined {
    const { master, node } = this;
    const { instance, search, engine, shape, clusters } = this.tree;
    if (node.depth === 0 && (!search.plan || E('MIP', 0))) {
      const chosen = solveMasterAsMip(master, solution.duals, engine, search)?.map(({ customers }) => customers);
      if (chosen?.every((route) => instance.loads.fits(route, 0))) offerRoutes(instance, search, chosen);
      if (this.gap < 0) return [];
    }
    master.keepBest(E('SBK', 4) * instance.customerCount, master.solve().duals);
    const { objective } = master.solve();
    const snapshot = master.snapshot();
    const gap = Math.min(this.gap, 0.1 * objective) + master.tolerance;
    const count = Math.max(E('SBMIN', 8), E('SB1', 24) / (1 + node.depth / 2));
    const candidates = candidateSplits(instance, flows, clusters, count);
    if (candidates.length === 0) return 'unresolved';
    let ranked = rankSplits(
      candidates,
      (split) => master.estimateWith(split, E('PIV', 100)).map((value) => value - objective),
      gap,
    );
    const finalists = node.pool ? 1 : E('SB2', 3);
    if (finalists > 1) {
      const priced = (row: Row): number => {
        const trial = new Master(shape, engine, search, snapshot);
        try {
          trial.addRows([row]);
          return this.generate(trial, 1).solution.objective - objective;
        } finally {
          trial.dispose();
        }
      };
      ranked = rankSplits(ranked.slice(0, finalists), (split) => split.map(priced), gap);
    }
    if (LOG)
      console.error(
        `   branch on ${ranked[0][0].members.length} at ${flows.inflow(ranked[0][0].members).toFixed(2)} ${(search.options.timeLimit - search.host.secondsLeft()).toFixed(2)}s`,
      );
    return ranked[0].map((branch) => ({ ...node, master: undefined, depth: node.depth + 1, snapshot, branch }));
  }
}
