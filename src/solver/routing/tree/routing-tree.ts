// Branch, cut and price for routing.
import type { Column } from '../../generation/column.js';
import { solveRoot, type RootStart } from '../../generation/root.js';
import { total } from '../../tools/arrays.js';
import { branchAndBound } from '../../tree/branch-and-bound.js';
import type { NodeSolver } from '../../tree/node.js';
import { clusters } from '../cuts/splits.js';
import { detoursFor } from '../detours/index.js';
import { keepsToArcs } from '../pricing/arcs.js';
import { Efforts } from '../pricing/efforts.js';
import { Memory } from '../pricing/memory.js';
import { RouteFinder } from '../pricing/route-finder.js';
import { SideRules } from '../pricing/side-rules.js';
import { exploreNode } from './explore-node.js';
import { NodeLp } from './node-lp.js';
import type { RoutingNode, TreeParts, TreeStart } from './routing-node.js';

const FIRST_NEIGHBOURS = 7;
const MOST_OPEN_NODES = 500;

export class RoutingTree {
  private readonly parts: TreeParts;
  private readonly root: RoutingNode = {
    bound: 0,
    depth: 0,
    gapToFix: Infinity,
    gapToEnumerate: Infinity,
    isCounted: true,
  };
  /** From the root's column generation until the search takes it over. */
  private rootLp: NodeLp | undefined;

  constructor(start: TreeStart) {
    const { network, routes, search } = start;
    const groups = [{ least: network.neededRoutes, most: network.mostRoutes }];
    const sides = network.axis.hasLegs ? new SideRules(network) : undefined;
    this.parts = {
      ...start,
      shape: { family: routes, groups, visits: 'exactly-once' },
      detours: detoursFor(network, routes, search),
      sides,
      finder: new RouteFinder(network, search, sides),
      memory: new Memory(network, FIRST_NEIGHBOURS),
      efforts: new Efforts(network),
      clusters: clusters(network),
    };
  }

  solveRoot(start: RootStart): void {
    const { search } = this.parts;
    this.openRoot((lp) => {
      const { master, labelling: pricer } = lp;
      const { certificate } = solveRoot({ ...start, search, master, pricer, pricedDetours: () => lp.pricedDetours() });
      this.root.bound = Math.max(0, certificate?.bound ?? 0);
    });
  }

  /** In place of `solveRoot`, where another master's column generation has been run and reported. */
  startFrom(columns: Column[]): void {
    this.openRoot((lp) => lp.master.addColumns(columns));
  }

  /** Does nothing if the engine failed at the root. */
  search(): void {
    const { parts, root } = this;
    const solver: NodeSolver<RoutingNode> = {
      mostOpenNodes: MOST_OPEN_NODES,
      explore: (node, stepped) => {
        const lp = this.rootLp ?? new NodeLp(parts, node, node.snapshot, node.branch);
        this.rootLp = undefined;
        return exploreNode(lp, stepped);
      },
      excludes: (node, plan) => (plan.kind === 'cvrp' ? excludes(parts, node, plan.routes) : 'it is a location plan'),
    };
    if (this.rootLp) branchAndBound([root], solver, parts.search);
  }

  dispose(): void {
    this.rootLp?.master.dispose();
  }

  private openRoot(fill: (lp: NodeLp) => void): void {
    this.parts.search.counters.nodes++;
    const lp = new NodeLp(this.parts, this.root, undefined, undefined);
    try {
      fill(lp);
    } catch (error) {
      lp.master.dispose();
      throw error;
    }
    this.rootLp = lp;
  }
}

function excludes({ network, routes }: TreeParts, node: RoutingNode, plan: number[][]): string | undefined {
  const unusable = plan.find((route) => (node.pool ? !node.pool.has(route) : !keepsToArcs(network, node, route)));
  if (unusable) return `${node.pool ? 'the pool lacks' : 'an arc is fixed on'} the route ${unusable.join(' ')}`;
  const columns = plan.map((route) => routes.column([...route]));
  const broken = [...((node.master ?? node.snapshot)?.rows ?? []), ...(node.branch ? [node.branch] : [])].find(
    (row) => {
      const activity = total(columns.map((column) => row.coefficient(column)));
      return activity < row.lower || activity > row.upper;
    },
  );
  return broken && `it breaks a row of kind ${broken.constructor.name}`;
}
