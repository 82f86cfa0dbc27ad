// The stages of a proof in their order, and when each applies. The solve ends wherever the gap closes.
import type { Stage } from '../../model/result.js';
import type { SolverOptions } from '../search/solver-options.js';

export interface Situation extends SolverOptions {
  customers: number;
  hasPlan: boolean;
}

export interface RoutingSituation extends Situation {
  /** The fewest that a plan can have. */
  routes: number;
  /** The stops on the route of a typical customer, in the best plan. */
  routeLength: number;
  /** Whether one class serves everyone under budgets alone, so that capacity cuts stand for all its rules. */
  edgesTellAll: boolean;
  /** Those that branch and cut would have before any cut. */
  edgeRows: number;
}

export type Attack<Known, Name extends Stage = Stage> = readonly { stage: Name; applies(known: Known): boolean }[];

/** Up to this many customers, the root needs no stopgap bound and the heuristic no more time. */
export const TINY = 20;
/** Column generation takes long with more customers than this, or with more than SHORT_ROUTE on a route. */
export const SMALL = 100;
const SHORT_ROUTE = 18;
const PATIENCE = 3e8;
const WIDE_GAP = 0.03;
/** Above this many, a master is too slow to beat the ascent. */
export const LARGEST_FOR_TREE = 600;
/** Pricing needs a table of all the arcs. */
export const LARGEST_FOR_MASTER = 2000;
/** Up to this many, a location master takes milliseconds, and gives the tree exact duals to start from. */
const SMALL_LOCATION = 60;

const allowsEdges = ({ goal, pricing, edgeRows, hasPlan, customers }: RoutingSituation): boolean =>
  goal === 'optimal' && pricing === 'fast' && hasPlan && customers > TINY && edgeRows <= LARGEST_FOR_TREE;

/** With a few long routes, edges make a better model than routes. Their cuts come slowly on a larger problem. */
const suitsEdges = (s: RoutingSituation): boolean =>
  allowsEdges(s) && s.routeLength ** 2 >= (!s.edgesTellAll ? 8 : s.customers > SMALL ? 5 : 2.5) * s.customers;

/** On a small problem they are worth a try all the same, if column generation is slow and its gap is wide. */
export const edgesTakeTurns = (s: RoutingSituation, work: number, gap: number): boolean =>
  suitsEdges(s) || (allowsEdges(s) && s.edgesTellAll && s.customers <= SMALL && work > PATIENCE && gap > WIDE_GAP);

const wantsMaster = ({ goal, isStabilizationAsked }: Situation): boolean => goal === 'bound' || isStabilizationAsked;

/** A root that was asked for goes before the edges, and if it drags on it leaves them the end of the time. */
export const edgesWait = (s: RoutingSituation): boolean => suitsEdges(s) && s.isStabilizationAsked;

const rootIsSlow = (s: RoutingSituation): boolean =>
  s.customers > SMALL || (s.pricing === 'fast' && s.customers > SHORT_ROUTE * Math.max(1, s.routes)) || edgesWait(s);

export const ROUTING: Attack<RoutingSituation, Exclude<Stage, 'cuts' | 'enumeration'>> = [
  { stage: 'heuristic', applies: (s) => s.start === 'heuristic' },
  // On a small problem the edges are quicker than the ascent, and often leave it nothing to do.
  { stage: 'edges', applies: (s) => suitsEdges(s) && !edgesWait(s) && s.customers <= SMALL },
  { stage: 'ascent', applies: rootIsSlow },
  { stage: 'edges', applies: (s) => suitsEdges(s) && !edgesWait(s) && s.customers > SMALL },
  {
    stage: 'column-generation',
    applies: (s) => s.customers <= (wantsMaster(s) ? LARGEST_FOR_MASTER : LARGEST_FOR_TREE),
  },
  { stage: 'edges', applies: edgesWait },
  { stage: 'tree', applies: (s) => s.goal === 'optimal' && s.customers <= LARGEST_FOR_TREE },
];

/** At each node of the routing tree, its root first, these take turns with pricing. It branches when neither helps. */
export const AT_EACH_NODE = {
  /** Arcs are fixed, and the routes that are left are listed if they are few. In a wider gap too few arcs would go. */
  enumeration: (gap: number, bound: number): boolean => gap <= 0.04 * bound,
  /** A round is weak if it closes little of the gap. */
  cuts: (weakRounds: number): boolean => weakRounds < 2,
};

const needsLocationMaster = (s: Situation): boolean =>
  wantsMaster(s) || s.pricing !== 'fast' || s.start !== 'heuristic' || s.customers <= SMALL_LOCATION;

export const LOCATION: Attack<Situation, 'heuristic' | 'ascent' | 'column-generation' | 'tree'> = [
  { stage: 'heuristic', applies: (s) => s.start === 'heuristic' },
  // It finds the master's first duals and columns.
  { stage: 'ascent', applies: (s) => s.start === 'heuristic' && needsLocationMaster(s) },
  { stage: 'column-generation', applies: needsLocationMaster },
  // Each node is bounded by an ascent of its own, so this needs no master.
  { stage: 'tree', applies: (s) => s.goal === 'optimal' },
];
