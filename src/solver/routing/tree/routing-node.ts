import type { Row } from '../../generation/column.js';
import type { Master, MasterShape, MasterSnapshot, MasterSolution } from '../../generation/master.js';
import type { Centre } from '../../generation/wentges.js';
import type { Engine } from '../../lp/engine.js';
import type { Search } from '../../search/search.js';
import type { TreeNode } from '../../tree/node.js';
import type { SplitSources } from '../cuts/class-splits.js';
import type { MixedCapacityCuts } from '../cuts/mixed-capacity-cuts.js';
import type { FleetDetours } from '../detours/fleet-detours.js';
import type { Fleet } from '../network/fleet.js';
import type { ArcWindows } from '../pricing/arc-windows.js';
import type { ArcSet } from '../pricing/arcs.js';
import type { FleetColumns } from '../pricing/fleet-columns.js';
import type { NgParts } from '../pricing/ng-pricer.js';
import type { RoutePool } from '../pricing/route-pool.js';
import type { SideRules } from '../pricing/side-rules.js';

/** What a node leaves of one network. */
export interface Remains {
  arcs?: ArcSet;
  windows?: ArcWindows;
  pool?: RoutePool;
  /** The gaps below which fixing and enumeration are worth another try. */
  gapToFix: number;
  gapToEnumerate: number;
}

export interface RoutingNode extends TreeNode {
  depth: number;
  /** The parent's last master, and the row that makes this child. */
  snapshot?: MasterSnapshot;
  branch?: Row;
  /** While the node is explored. */
  master?: Master;
  /** By network. */
  remains: Remains[];
  /** The last optimal duals, near which the next are sought. */
  optimum?: Centre;
}

export interface SolvedMaster {
  master: Master;
  solution: MasterSolution;
}

export interface TreeStart {
  fleet: Fleet;
  family: FleetColumns;
  search: Search;
  engine: Engine;
  /** Gives the heuristic a turn, if it is due one. It may start from a solution of the master. */
  improvePlan(solved?: SolvedMaster): void;
  /** Gives other ways to a bound a turn. It hears the bound that the tree is about to have. */
  betweenPricing(value: number): void;
}

export interface NetworkParts extends NgParts {
  /** Under time, columns may break the other rules, as they may repeat customers, until a solution makes use of it. */
  sides: SideRules | undefined;
}

/** What all the nodes share. */
export interface TreeParts extends TreeStart, SplitSources {
  shape: MasterShape;
  /** By network. */
  pricing: NetworkParts[];
  /** The work that has gone into fixing arcs and listing routes. */
  narrowingWork: number;
  detours: FleetDetours;
  mixedCuts: MixedCapacityCuts;
}
