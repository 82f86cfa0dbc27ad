// Branch and cut on edges (Lysgaard, Letchford and Eglese 2004) or on arcs (Fischetti, Toth and Vigo 1994). Long routes
// make pricing hard and capacity matter little, which is where this bound is at its best.
import type { Plan } from '../../../model/plan.js';
import type { Engine } from '../../lp/engine.js';
import type { Search } from '../../search/search.js';
import { range } from '../../tools/arrays.js';
import type { NodeSolver, TreeNode } from '../../tree/node.js';
import { rankSplits, type Split } from '../../tree/strong-branching.js';
import { overloadCuts, separateCapacityCuts } from '../cuts/capacity-cuts.js';
import { classSets, splitsFor, type SplitSources } from '../cuts/class-splits.js';
import { InflowRow } from '../cuts/inflow-row.js';
import { clusters } from '../cuts/splits.js';
import type { Fleet, Tour } from '../network/fleet.js';
import { EdgeLp, type EdgeParts, type EdgeProgram, type EdgeSolution } from './edge-lp.js';
import type { LinkRow } from './link-rows.js';
import { Links } from './links.js';
import { separateReachCuts } from './reach-cuts.js';
import { directionSplits, pathCuts, useRowsOf } from './route-cuts.js';
import { Traffic, type UsedArc } from './traffic.js';

const FIRST_NEIGHBOURS = 6;
const CUTS_A_PASS = 40;
/** A pass of cuts that closes less than this share of the gap is weak, and so many in a row end the cutting. */
const WEAK_PASS = 0.005;
const WEAK_PASSES = { root: 10, below: 2 };
const CANDIDATES = 8;
const PIVOTS = 30;
/** Each open node lists the links left to it. */
const MOST_LISTED_LINKS = 2e7;
const MOST_OPEN_NODES = 2000;

export interface EdgeNode extends TreeNode {
  program: EdgeProgram;
  /** The row that makes this child. */
  branch?: LinkRow;
}

export interface EdgeStart {
  fleet: Fleet;
  search: Search;
  engine: Engine;
  /** Gives the heuristic a turn, if it is due one. It may start from a solution that cuts no longer move. */
  improvePlan(arcs?: UsedArc[]): void;
  /** Whether column generation has the prices to report. */
  isAside?: boolean;
}

/** How many routes there are, how many of each type, and how many skips of each kind. */
function countRows(fleet: Fleet): InflowRow[] {
  const { customerCount, size, networks, variantCount, neededRoutes, mostRoutes, sole } = fleet;
  const row = (least: number, most: number, counts: (variant: number) => boolean): InflowRow => {
    const weights = sole ? undefined : range(variantCount).map((variant) => Number(counts(variant)));
    return new InflowRow(range(customerCount), size, least, most, { isPermanent: true, weights });
  };
  const groups = sole ? [] : fleet.groups(true);
  return [
    row(neededRoutes, mostRoutes, (variant) => variant < networks.length),
    ...groups.map(({ least, most }, group) => row(least, most, (variant) => fleet.groupOf(variant) === group)),
  ];
}

export class EdgeTree implements NodeSolver<EdgeNode> {
  readonly mostOpenNodes: number;
  /** The root's last, all of whose rows hold for every plan. */
  rootSolution: EdgeSolution | undefined;
  private readonly parts: EdgeParts;
  private readonly sources: SplitSources;
  private readonly useRows: LinkRow[];

  constructor(private readonly start: EdgeStart) {
    const { fleet } = start;
    const links = new Links(fleet);
    this.parts = { ...start, links, reducedCosts: new Float64Array(links.count) };
    this.mostOpenNodes = Math.min(MOST_OPEN_NODES, MOST_LISTED_LINKS / links.count);
    this.sources = { fleet, clusters: clusters(fleet.guide), classSets: classSets(fleet) };
    this.useRows = useRowsOf(fleet);
  }

  root(): EdgeNode {
    const { fleet, links, search } = this.parts;
    const planned = search.plan ? links.of(fleet.toursOf(search.plan)).filter((link) => link >= 0) : [];
    const columns = [...new Set([...links.likeliest(FIRST_NEIGHBOURS), ...planned])];
    return { bound: 0, program: { open: range(links.count), columns, rows: countRows(fleet) } };
  }

  explore(node: EdgeNode, stepped: () => void): EdgeNode[] | 'unresolved' {
    const { search } = this.start;
    const lp = new EdgeLp(this.parts, node.program);
    try {
      if (node.branch) lp.addRows([node.branch]);
      const solution = this.cut(lp, node, stepped);
      if (solution) this.start.improvePlan(solution.traffic.arcs);
      if (node.bound > search.cutoff) return [];
      return (solution && search.timed('tree', () => this.branch(lp, node, solution))) ?? 'unresolved';
    } finally {
      lp.dispose();
    }
  }

  excludes({ program, branch }: EdgeNode, plan: Plan): string | undefined {
    const { fleet, links } = this.parts;
    const used = links.of(fleet.toursOf(plan));
    const open = new Set(program.open);
    if (used.some((link) => !open.has(link))) return 'one of its links is fixed';
    const traffic = new Traffic(fleet, links, used, new Float64Array(used.length).fill(1));
    const broken = [...program.rows, ...(branch ? [branch] : [])].find((row) => traffic.breaks(row, 0));
    return broken && `it breaks a row of kind ${broken.constructor.name}`;
  }

  /** Adds cuts while they pay. Returns a solution to branch on, if there is one. */
  private cut(lp: EdgeLp, node: EdgeNode, stepped: () => void): EdgeSolution | undefined {
    const { fleet, search, improvePlan } = this.start;
    for (let weakPasses = 0; ;) {
      const solution = lp.solve();
      if (!solution) return undefined;
      if (!node.branch) this.rootSolution = solution;
      if (!node.branch && !this.start.isAside) search.reportPrices(solution.prices());
      if (!node.branch && lp.open.length === this.parts.links.count) search.raiseBound(solution.bound);
      const gain = solution.bound - node.bound;
      node.bound = Math.max(node.bound, solution.bound);
      weakPasses = gain > WEAK_PASS * Math.min(search.cutoff - node.bound, 0.02 * node.bound) ? 0 : weakPasses + 1;
      if (node.bound <= search.cutoff) lp.fixLinks(search.cutoff - solution.bound);
      // Dropping rows only after a gain rules out a cycle of dropping and finding the same ones.
      if (weakPasses === 0) lp.removeRows(solution.idleRows());
      node.program = { ...node.program, open: lp.open, rows: lp.rows };
      stepped();
      improvePlan();

      const chains = this.chainsOf(solution);
      if (chains?.every((chain) => fleet.allows(chain))) fleet.offer(search, chains);
      if (node.bound > search.cutoff) return undefined;
      const isTailingOff = weakPasses >= WEAK_PASSES[node.branch ? 'below' : 'root'];
      if (isTailingOff && solution.traffic.flows.isFractional) return solution;
      const cuts = search.timed('cuts', () => this.separate(lp, solution.traffic, chains));
      if (cuts.length === 0) return solution;
      search.enter('cuts');
      lp.addRows(cuts);
    }
  }

  private chainsOf({ usesArtificial, traffic }: EdgeSolution): Tour[] | undefined {
    return usesArtificial ? undefined : traffic.shares.settled(traffic.flows);
  }

  /** The strongest kind that has any. */
  private separate(lp: EdgeLp, traffic: Traffic, chains: Tour[] = []): LinkRow[] {
    const { fleet, search } = this.start;
    const kinds = [
      () => this.useRows.filter((row) => !lp.rows.includes(row) && traffic.breaks(row, 1e-6)),
      () => (fleet.sole && fleet.neededRoutes > 1 ? [] : separateReachCuts(fleet, traffic.arcs, search)),
      () => separateCapacityCuts(fleet, traffic.flows, CUTS_A_PASS, search),
      () => separateReachCuts(fleet, traffic.arcs, search),
      () => overloadCuts(fleet, chains),
      () => (this.parts.links.isUndirected ? [] : pathCuts(fleet, chains, traffic)),
    ];
    for (const find of kinds) {
      const cuts = find();
      if (cuts.length > 0) return cuts;
    }
    return [];
  }

  private branch(lp: EdgeLp, node: EdgeNode, solution: EdgeSolution): EdgeNode[] | undefined {
    const { fleet, search } = this.start;
    const { traffic, objective, usesArtificial } = solution;
    // Its traffic does not add up, so a split of it might change nothing.
    if (usesArtificial) return undefined;
    const chains = this.chainsOf(solution);
    const splits: Split<LinkRow>[] = chains
      ? directionSplits(fleet, chains, traffic)
      : splitsFor(this.sources, traffic.flows, traffic.shares, CANDIDATES);
    const program = lp.snapshot();
    const gainsOf = (split: Split<LinkRow>): number[] =>
      lp.estimateWith(split, PIVOTS).map((value) => value - objective);
    const [best] = rankSplits(splits, gainsOf, search.cutoff - node.bound);
    return best?.map((branch) => ({ bound: node.bound, program, branch }));
  }
}
