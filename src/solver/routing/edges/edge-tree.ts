// Branch and cut on edges (Lysgaard, Letchford and Eglese 2004). Long routes make pricing hard and capacity matter
// little, which is where this bound is at its best.
import type { Plan } from '../../../model/plan.js';
import type { Route } from '../../../model/problem.js';
import type { Engine } from '../../lp/engine.js';
import type { Search } from '../../search/search.js';
import { range, total } from '../../tools/arrays.js';
import { branchAndBound } from '../../tree/branch-and-bound.js';
import type { NodeSolver, TreeNode } from '../../tree/node.js';
import { rankSplits } from '../../tree/strong-branching.js';
import { overloadCuts, separateCapacityCuts } from '../cuts/capacity-cuts.js';
import { InflowRow } from '../cuts/inflow-row.js';
import { candidateSplits, clusters, type Cluster } from '../cuts/splits.js';
import type { Fleet } from '../network/fleet.js';
import type { Network } from '../network/network.js';
import { EdgeLp, type Edge, type EdgeProgram, type EdgeSolution } from './edge-lp.js';

const FIRST_NEIGHBOURS = 6;
const CUTS_A_PASS = 40;
/** A pass of cuts that closes less than this share of the gap is weak, and so many in a row end the cutting. */
const WEAK_PASS = 0.005;
const WEAK_PASSES = { root: 10, below: 2 };
const CANDIDATES = 8;
const PIVOTS = 30;
/** Progress is reviewed after the root, at this many nodes, and at each doubling from there. */
const SECOND_REVIEW = 8;
/** Each open node lists the edges left to it. */
const MOST_LISTED_EDGES = 2e7;
const MOST_OPEN_NODES = 2000;

interface EdgeNode extends TreeNode {
  program: EdgeProgram;
  /** The row that makes this child. */
  branch?: InflowRow;
}

export interface EdgeStart {
  fleet: Fleet;
  /** Its sole one. */
  network: Network;
  search: Search;
  engine: Engine;
  improvePlan(): void;
  /** The search gives up when less than this share of the gap closes between two reviews. */
  leastProgress: number;
}

class EdgeTree implements NodeSolver<EdgeNode> {
  readonly mostOpenNodes: number;
  private readonly clusters: Cluster[];
  private explored = 0;
  private nextReview = 2;
  private boundAtReview: number;
  private hasGivenUp = false;

  constructor(private readonly start: EdgeStart) {
    this.mostOpenNodes = Math.min(MOST_OPEN_NODES, (2 * MOST_LISTED_EDGES) / start.network.size ** 2);
    this.clusters = clusters(start.network);
    this.boundAtReview = start.search.bound;
  }

  root(): EdgeNode {
    const { fleet, network, search } = this.start;
    const { customerCount, size, sink, neighbours } = network;
    const customers = range(customerCount);
    const near = customers.flatMap((u) =>
      [...neighbours[u].slice(0, FIRST_NEIGHBOURS), sink].map((v) => this.edge(u, v)),
    );
    const planned = search.plan?.kind === 'cvrp' ? this.edgesOf(search.plan.routes) : [];
    const program = {
      edges: customers.flatMap((u) => range(customerCount - u).map((step) => this.edge(u, u + 1 + step))),
      columns: [...new Set([...near, ...planned])],
      rows: [new InflowRow(customers, size, fleet.neededRoutes, fleet.mostRoutes, { isPermanent: true })],
    };
    return { bound: 0, program };
  }

  explore(node: EdgeNode, stepped: () => void): EdgeNode[] | 'unresolved' {
    const { network, search, engine } = this.start;
    if (this.givesUp(node.bound)) return 'unresolved';
    const lp = new EdgeLp(network, search, engine, node.program);
    try {
      if (node.branch) lp.addRows([node.branch]);
      const solution = this.cut(lp, node, stepped);
      if (node.bound > search.cutoff) return [];
      return (solution && search.timed('tree', () => this.branch(lp, node, solution))) ?? 'unresolved';
    } finally {
      lp.dispose();
    }
  }

  excludes({ program, branch }: EdgeNode, plan: Plan): string | undefined {
    if (plan.kind !== 'cvrp') return 'it is a location plan';
    const usable = new Set(program.edges);
    if (this.edgesOf(plan.routes).some((edge) => !usable.has(edge))) return 'one of its edges is fixed';
    const isBroken = (row: InflowRow): boolean => {
      const inflow = total(this.start.fleet.toursOf(plan).map((tour) => row.coefficient(tour)));
      return inflow < row.lower || inflow > row.upper;
    };
    return program.rows.some(isBroken) || (branch && isBroken(branch)) ? 'it breaks a row' : undefined;
  }

  private givesUp(bound: number): boolean {
    const { search, leastProgress } = this.start;
    if (!this.hasGivenUp && ++this.explored === this.nextReview) {
      this.hasGivenUp = bound - this.boundAtReview < leastProgress * (search.cutoff - this.boundAtReview);
      this.boundAtReview = bound;
      this.nextReview = Math.max(SECOND_REVIEW, 2 * this.nextReview);
    }
    return this.hasGivenUp;
  }

  /** Adds cuts while they pay. Returns a solution to branch on, if there is one. */
  private cut(lp: EdgeLp, node: EdgeNode, stepped: () => void): EdgeSolution | undefined {
    const { fleet, network, search, improvePlan } = this.start;
    for (let weakPasses = 0; ;) {
      const solution = lp.solve();
      if (!solution) return undefined;
      if (!node.branch) search.reportPrices(solution.prices());
      if (!node.branch && lp.edges.length === (network.size * network.customerCount) / 2)
        search.raiseBound(solution.bound);
      const gain = solution.bound - node.bound;
      node.bound = Math.max(node.bound, solution.bound);
      weakPasses = gain > WEAK_PASS * Math.min(search.cutoff - node.bound, 0.02 * node.bound) ? 0 : weakPasses + 1;
      if (node.bound <= search.cutoff) lp.fixEdges(search.cutoff - solution.bound);
      // Dropping rows only after a gain rules out a cycle of dropping and finding the same ones.
      if (weakPasses === 0) lp.removeRows(solution.idleRows());
      node.program = { ...node.program, edges: lp.edges, rows: lp.rows };
      stepped();
      improvePlan();
      if (node.bound > search.cutoff) return undefined;

      const chains = solution.usesArtificial
        ? undefined
        : solution.flows.chains()?.map((customers) => ({ variant: 0, customers }));
      const overloads = overloadCuts(fleet, chains ?? []);
      if (chains && overloads.length === 0) {
        fleet.offer(search, chains);
        return undefined;
      }
      const isTailingOff = weakPasses >= WEAK_PASSES[node.branch ? 'below' : 'root'];
      if (isTailingOff && solution.flows.isFractional) return solution;
      const cuts = search.timed('cuts', () => separateCapacityCuts(fleet, solution.flows, CUTS_A_PASS, search));
      if (cuts.length === 0) cuts.push(...overloads);
      if (cuts.length === 0) return solution;
      search.enter('cuts');
      lp.addRows(cuts);
    }
  }

  private branch(lp: EdgeLp, node: EdgeNode, { flows, objective }: EdgeSolution): EdgeNode[] | undefined {
    const { fleet, search } = this.start;
    const program = lp.snapshot();
    const [best] = rankSplits(
      candidateSplits(fleet, flows, this.clusters, CANDIDATES),
      (split) => lp.estimateWith(split, PIVOTS).map((value) => value - objective),
      search.cutoff - node.bound,
    );
    return best?.map((branch) => ({ bound: node.bound, program, branch }));
  }

  private edge(u: number, v: number): Edge {
    return Math.min(u, v) * this.start.network.size + Math.max(u, v);
  }

  private edgesOf(routes: Route[]): Edge[] {
    const { source, sink } = this.start.network;
    return routes.flatMap(({ customers: route }) =>
      [...route, sink].map((to, index) => this.edge(route[index - 1] ?? source, to)),
    );
  }
}

/** For a symmetric problem that has a plan. It returns once that is proved best, or the proof goes too slowly. */
export function searchEdgeTree(start: EdgeStart): void {
  start.search.enter('edges');
  const tree = new EdgeTree(start);
  branchAndBound([tree.root()], tree, start.search);
}
