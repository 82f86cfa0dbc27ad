// Branch, cut and price for routing: what all the nodes share.
import type { Column, Row } from '../../generation/column.js';
import type { Duals } from '../../generation/duals.js';
import type { Master, MasterShape, MasterSnapshot } from '../../generation/master.js';
import type { Centre } from '../../generation/wentges.js';
import type { Engine } from '../../lp/engine.js';
import type { Search } from '../../search/search.js';
import { total } from '../../tools/arrays.js';
import { branchAndBound, type NodeSolver, type TreeNode } from '../../tree/branch-and-bound.js';
import type { RoutingInstance } from '../network/network.js';
import { Memory } from '../pricing/memory.js';
import { usesOnly, type ArcSet } from '../pricing/arcs.js';
import { RouteFinder } from '../pricing/route-finder.js';
import type { RoutePool } from '../pricing/route-pool.js';
import { RouteDetours } from '../detours/route-detours.js';
import type { Routes } from '../pricing/routes.js';
import { exploreNode } from './explore-node.js';
import { clusters } from '../cuts/splits.js';

const FIRST_NEIGHBOURS = 7;
const MOST_OPEN_NODES = 500;

export interface RoutingNode extends TreeNode {
  depth: number;
  /** The parent's last master, and the row that makes this child. */
  snapshot?: MasterSnapshot;
  branch?: Row;
  /** While the node is explored. */
  master?: Master;
  arcs?: ArcSet;
  pool?: RoutePool;
  /** The gaps below which fixing and enumeration are worth another try. */
  gapToFix: number;
  gapToEnumerate: number;
}

export interface RoutingStart {
  instance: RoutingInstance;
  routes: Routes;
  search: Search;
  engine: Engine;
  /** Gives the heuristic a turn, if it is due one. */
  improvePlan(): void;
  startColumns: Column[];
  /** Whether the root's column generation has already been run and reported. */
  isRootSolved: boolean;
  centre?: Centre;
  between(duals: Duals): void;
}

export interface RoutingTree extends RoutingStart {
  shape: MasterShape;
  finder: RouteFinder;
  detours: RouteDetours;
  /** It only grows, which loses no elementary route, so all nodes share it. */
  memory: Memory;
  clusters: ReturnType<typeof clusters>;
}

export function searchRoutingTree(start: RoutingStart): void {
  const { instance, routes, search } = start;
  const tree: RoutingTree = {
    ...start,
    shape: {
      family: routes,
      groups: [{ least: instance.neededRoutes, most: instance.mostRoutes }],
      visits: 'exactly-once',
    },
    detours: new RouteDetours(instance, routes, search),
    finder: new RouteFinder(instance, search),
    memory: new Memory(instance, FIRST_NEIGHBOURS),
    clusters: clusters(instance),
  };
  const root: RoutingNode = { bound: 0, depth: 0, gapToFix: Infinity, gapToEnumerate: Infinity };
  const solver: NodeSolver<RoutingNode> = {
    mostOpenNodes: MOST_OPEN_NODES,
    explore: (node, stepped) => exploreNode(tree, node, stepped),
    excludes: (node, plan) => (plan.kind === 'cvrp' ? excludes(tree, node, plan.routes) : 'it is a location plan'),
  };
  branchAndBound([root], solver, search);
}

function excludes({ instance, routes }: RoutingTree, node: RoutingNode, plan: number[][]): string | undefined {
  const unusable = plan.find((route) =>
    node.pool ? !node.pool.has(route) : node.arcs && !usesOnly(instance, node.arcs, route),
  );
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
