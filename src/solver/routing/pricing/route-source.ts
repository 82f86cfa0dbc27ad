// What the tree asks of labelling. `RouteFinder` answers for any network, and `load/` far faster for the plainest.
import type { Duals } from '../../generation/duals.js';
import { KernelFull } from '../../kernel/kernel.js';
import type { Resource } from '../network/resource.js';
import type { ArcChoice } from './arcs.js';
import type { FoundRoute } from './best-joins.js';
import type { Memory } from './memory.js';
import type { RouteList } from '../network/route-list.js';

export interface Query extends ArcChoice {
  duals: Duals;
  memory: Memory;
  /** Only routes of a lower reduced cost matter. */
  threshold: number;
  /** A heuristic limits the labels in a bucket. */
  beam?: number;
  /** A side rule not to carry this time. */
  dropped?: Resource;
  /** The most work to spend before throwing TooHard. */
  effort?: number;
}

export interface ListLimits {
  mostPaths: number;
  mostRoutes: number;
}

/** What is left of a network below a threshold. */
export interface Narrowed extends ArcChoice {
  /** Its elementary routes, each set of customers in its cheapest order, if they were few enough. */
  list?: RouteList;
}

export interface RouteSource {
  /** The largest denominator of a rank-1 cut that its labels can carry. */
  readonly largestDenominator: number;
  /** Up to `count` routes below the threshold, best first. With no beam or degree, the first is the best of all. */
  bestRoutes(query: Query, count: number): FoundRoute[];
  /** @param limitsAfter Says, for the paths that it is likely to take at least, whether and how far to try a list. */
  narrow(query: Query, limitsAfter: (paths: number) => ListLimits | undefined): Narrowed;
}

/** Thrown when labelling would pass its limits on memory or effort. */
export class TooHard extends Error {}

export function unlessTooHard<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof TooHard || error instanceof KernelFull) return undefined;
    throw error;
  }
}
