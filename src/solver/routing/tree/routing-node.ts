import type { Row } from '../../generation/column.js';
import type { Master, MasterShape, MasterSnapshot } from '../../generation/master.js';
import type { Engine } from '../../lp/engine.js';
import type { Search } from '../../search/search.js';
import type { TreeNode } from '../../tree/node.js';
import type { Cluster } from '../cuts/splits.js';
import type { RouteDetours } from '../detours/route-detours.js';
import type { Network } from '../network/network.js';
import type { ArcWindows } from '../pricing/arc-windows.js';
import type { ArcSet } from '../pricing/arcs.js';
import type { Memory } from '../pricing/memory.js';
import type { RouteFinder } from '../pricing/route-finder.js';
import type { RoutePool } from '../pricing/route-pool.js';
import type { Routes } from '../pricing/routes.js';

export interface RoutingNode extends TreeNode {
  depth: number;
  /** The parent's last master, and the row that makes this child. */
  snapshot?: MasterSnapshot;
  branch?: Row;
  /** While the node is explored. */
  master?: Master;
  arcs?: ArcSet;
  windows?: ArcWindows;
  pool?: RoutePool;
  /** The gaps below which fixing and enumeration are worth another try. */
  gapToFix: number;
  gapToEnumerate: number;
}

export interface TreeStart {
  network: Network;
  routes: Routes;
  search: Search;
  engine: Engine;
  /** Gives the heuristic a turn, if it is due one. */
  improvePlan(): void;
}

/** What all the nodes share. */
export interface TreeParts extends TreeStart {
  shape: MasterShape;
  finder: RouteFinder;
  detours: RouteDetours;
  /** It only grows, which loses no elementary route. */
  memory: Memory;
  clusters: Cluster[];
}
