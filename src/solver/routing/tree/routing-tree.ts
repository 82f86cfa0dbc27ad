// Branch, cut and price for routing: what all the nodes share.
import type { Column } from '../../generation/column.js';
import type { Duals } from '../../generation/duals.js';
import type { MasterShape } from '../../generation/master.js';
import type { Improver } from '../../improver.js';
import type { Engine } from '../../lp/engine.js';
import type { Search } from '../../search.js';
import { branchAndBound } from '../../tree/branch-and-bound.js';
import type { RoutingInstance } from '../instance.js';
import { Memory } from '../pricing/memory.js';
import { RouteFinder } from '../pricing/route-finder.js';
import type { Routes } from '../routes.js';
import { NodeWork, type RoutingNode } from './node-work.js';
import { clusters } from './splits.js';

const FIRST_NEIGHBOURS = Number(process.env.TNG ?? 7);
const MOST_OPEN_NODES = 500;

export interface RoutingStart {
  instance: RoutingInstance;
  routes: Routes;
  search: Search;
  engine: Engine;
  improver: Improver;
  startColumns: Column[];
  /** Whether the root's column generation has already been run and reported. */
  isRootSolved: boolean;
  centre?: Duals;
  between(duals: Duals): void;
}

export interface RoutingTree extends RoutingStart {
  shape: MasterShape;
  finder: RouteFinder;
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
    finder: new RouteFinder(instance, search),
    memory: new Memory(instance, FIRST_NEIGHBOURS),
    clusters: clusters(instance),
  };
  const root: RoutingNode = { bound: 0, depth: 0, gapToFix: Infinity, gapToEnumerate: Infinity };
  branchAndBound(
    root,
    { mostOpenNodes: MOST_OPEN_NODES, explore: (node, raised) => new NodeWork(tree, node, raised).explore() },
    search,
  );
}
