// When the tree tries a sweep in place of branching, and how wide.
import type { Search } from '../../search/search.js';
import { Ration } from '../ration.js';
import { UNASSIGNED } from '../reassignment.js';
import type { Relaxation } from '../relaxation.js';
import { FREE, type Restrictions } from '../restrictions.js';
import type { Sweep } from './sweep.js';

/** The share of the work that may go to sweeps that fail to close their node. */
const SHARE = 0.25;
/** A sweep may visit one state for so much of the work so far, within these limits. */
const WORK_FOR_A_STATE = 300;
const [FEWEST_STATES, MOST_STATES] = [3e4, 1e7];
/** Once it has dropped a state it can hardly close the node, and goes on this many times narrower for a plan. */
const NARROWING = 20;
const MOST_PAIRS = 50_000;
const RETREAT = 0.8;

export class NodeSweeps {
  private readonly ration: Ration;
  /** Gaps below this have been closed, and are always worth a try. */
  private reach = 0;

  constructor(
    private readonly sweep: Sweep,
    private readonly relaxation: Relaxation,
    private readonly search: Search,
  ) {
    this.ration = new Ration(search, SHARE);
  }

  /** @param bound The node's. */
  isDue({ status, pairs }: Restrictions, bound: number): boolean {
    const isWorthIt = this.search.cutoff - bound < this.reach || this.ration.isDue;
    return isWorthIt && pairs.length <= MOST_PAIRS && !status.includes(FREE);
  }

  /** A bound, at least the one given, for the node that the relaxation has taken on. */
  raiseBound(prices: Float64Array, given: number): number {
    const { relaxation, ration, search } = this;
    const states = Math.max(FEWEST_STATES, Math.min(MOST_STATES, search.work / WORK_FOR_A_STATE));
    const width = states / relaxation.settled.filter((f) => f === UNASSIGNED).length;
    let bound = given;
    const isClosed = ration.spend(() => {
      bound = Math.max(bound, this.sweep.run(prices, { first: width, later: width / NARROWING }));
      return bound > search.cutoff;
    });
    const gap = search.cutoff - given;
    this.reach = isClosed ? Math.max(this.reach, gap) : Math.min(this.reach, RETREAT * gap);
    return bound;
  }
}
